package dev.bivi.method.geometry;

import dev.bivi.Operator;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;

/**
 * Finds out whether F's slope grows without bound toward a simplex's faces, as that of ln x does.
 * No Euclidean step is then short enough, while a KL step shrinks with the coordinate.
 */
public final class BoundarySlope {
  /** Coordinates are shrunk by this factor, by its square, and to zero. */
  private static final double SHRINKAGE = 1e-5;

  /** The second change over the first is 1e-5 for a bounded slope, and this for x to the 0.4. */
  private static final double STEEP = 1e-2;

  private static final double ROUNDING = 1e-13;

  private BoundarySlope() {}

  /** Takes at most six evaluations, and four vectors of scratch. */
  public static boolean isUnbounded(ShardedSet set, Operator operator, double[][] scratch) {
    double[] point = scratch[0];
    for (int parity = 0; parity < 2 && set.simplices > 0; parity++) {
      for (int depth = 1; depth <= 3; depth++) {
        for (Region region : set.regions) {
          shrink(region, parity, depth == 3 ? 0 : Exp.of(depth * Log.ln(SHRINKAGE)), point);
        }
        operator.apply(point, scratch[depth]);
      }
      for (Region region : set.regions) {
        for (int group = 0; region.isSimplex() && group < region.groups(); group++) {
          if (isSteep(region.start(group), region.start(group + 1), scratch)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Writes the centre, with every other coordinate of each simplex shrunk. */
  private static void shrink(Region region, int parity, double factor, double[] point) {
    region.interior(0, 0, point);
    if (!region.isSimplex() || !region.hasEntropy) {
      return;
    }
    for (int group = 0; group < region.groups(); group++) {
      int first = region.start(group);
      int end = region.start(group + 1);
      for (int i = first + parity; i < end && end - first > 1; i += 2) {
        point[i] = region.lower(i) + factor * (point[i] - region.lower(i));
      }
    }
    region.restore(point);
  }

  private static boolean isSteep(int first, int end, double[][] values) {
    double[] near = values[1];
    double[] nearer = values[2];
    double[] onFace = values[3];
    double largest = 0;
    double before = 0;
    for (int i = first; i < end; i++) {
      largest = Math.max(largest, Math.abs(near[i]));
      before = Math.max(before, Math.abs(nearer[i] - near[i]));
    }
    for (int i = first; i < end && Double.isFinite(largest); i++) {
      if (!(Math.abs(onFace[i] - nearer[i]) <= STEEP * before + ROUNDING * largest)) {
        return true;
      }
    }
    return false;
  }
}
