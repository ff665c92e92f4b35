package dev.bivi.method.operator;

import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.set.Vectors;
import java.util.Arrays;

/**
 * The norm in which a geometry is strongly convex. Under KL a simplex counts by the sum of its
 * moves, and a force on it by half its range, since a constant moves nothing. All else is
 * Euclidean.
 */
final class StepNorm {
  private final ShardedSet set;
  private final Vectors vectors;
  private final boolean entropic;

  StepNorm(ShardedSet set, boolean entropic) {
    this.set = set;
    this.entropic = entropic;
    vectors = new Vectors(set);
  }

  double distance(double[] a, double[] b) {
    if (!entropic) {
      return vectors.distance(a, b);
    }
    double squares = 0;
    for (Region region : set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        double sum = 0;
        for (int i = region.start(group); i < region.start(group + 1); i++) {
          sum += Math.abs(a[i] - b[i]);
        }
        squares += sum * sum;
      }
    }
    return Math.sqrt(squares);
  }

  /** Returns a force's dual norm, and turns it into the move of that length which it aids most. */
  double align(double[] force) {
    if (!entropic) {
      return vectors.norm(force);
    }
    double squares = 0;
    for (Region region : set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        double size =
            region.isSimplex() ? alignSimplex(force, first, region.start(group + 1)) : force[first];
        squares += size * size;
      }
    }
    return Math.sqrt(squares);
  }

  private static double alignSimplex(double[] force, int from, int to) {
    int most = from;
    int least = from;
    for (int i = from; i < to; i++) {
      most = force[i] > force[most] ? i : most;
      least = force[i] < force[least] ? i : least;
    }
    double size = (force[most] - force[least]) / 2;
    Arrays.fill(force, from, to, 0);
    force[most] = size / 2;
    force[least] = -size / 2;
    return size;
  }
}
