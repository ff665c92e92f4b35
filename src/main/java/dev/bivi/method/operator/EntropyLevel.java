package dev.bivi.method.operator;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.kernel.internal.loop.Subtract;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;

/** The criterion f = Σ x ln(x / mass). */
public final class EntropyLevel extends UpperLevel {
  private static final double[] UNUSED = {};

  /** A simplex of one coordinate has no range, but its term has rounding. */
  private static final double LEAST_RANGE = 1e-6;

  /** A variable that is 0 is pushed as if it had this share. */
  private static final double ABSENT_SHARE = 1e-9;

  /** Σ mass ln mass and any constant, by which Σ x ln x exceeds f. */
  private final double massTerm;

  /** The greatest less the least value of f on the simplices. */
  public final double range;

  private final ShardedSet.Pass valuePass = this::shardValue;
  private double[] point = UNUSED;
  private double[] logs = UNUSED;

  EntropyLevel(ShardedSet set, double excess) {
    super(set, true, 0);
    double term = excess;
    double spread = 0;
    for (Region region : set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        double unit = region.mass(group);
        term += unit * StrictMath.log(unit);
        spread +=
            unit
                * Math.max(
                    LEAST_RANGE, StrictMath.log(region.start(group + 1) - region.start(group)));
      }
    }
    massTerm = term;
    range = spread;
  }

  @Override
  public double value(double[] x, double[] work) {
    point = x;
    logs = work;
    return set.sum(valuePass) - massTerm;
  }

  private double shardValue(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    logarithms(ops, region.from, region.to, point, logs);
    return Dot.of(ops, point, logs, region.from, region.to);
  }

  @Override
  public void finish(Dispatch ops, int from, int to, double[] x, double[] g) {
    logarithms(ops, from, to, x, g);
    for (int i = from; i < to; i++) {
      g[i] += 1;
    }
  }

  @Override
  public void pushAt(double[] x, double[] out) {
    for (Region region : set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
          out[i] =
              x[i] > 0 && !region.isSimplex()
                  ? x[i]
                  : Math.max(x[i], ABSENT_SHARE * region.mass(group));
        }
      }
    }
    apply(out, out);
  }

  private static void logarithms(Dispatch ops, int from, int to, double[] x, double[] out) {
    Subtract.apply(ops, x, null, 0, Double.MIN_NORMAL, out, from, to);
    Log.apply(ops, out, out, from, to);
  }
}
