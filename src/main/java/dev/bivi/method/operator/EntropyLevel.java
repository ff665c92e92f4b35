package dev.bivi.method.operator;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.AtLeast;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.kernel.internal.loop.Sum;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.set.BoundedRegion;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;

/** The criterion f = Σ x ln(x / mass). */
public final class EntropyLevel extends UpperLevel {
  private static final double[] UNUSED = {};

  /** Σ mass ln mass, by which Σ x ln x exceeds f. */
  private final double massTerm;

  /** The greatest less the least value of f on the simplices. */
  public final double range;

  private final ShardedSet.Pass valuePass = this::shardValue;
  private final ShardedSet.Pass errorPass = this::shardError;
  private double[] point = UNUSED;
  private double[] pull = UNUSED;
  private double[] logs = UNUSED;
  private double[] best = UNUSED;
  private double pullWeight;

  EntropyLevel(ShardedSet set) {
    super(set);
    double term = 0;
    double spread = 0;
    for (Region region : set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        double unit = region.mass(group);
        term += unit * StrictMath.log(unit);
        spread += unit * StrictMath.log(region.start(group + 1) - region.start(group));
      }
    }
    massTerm = term;
    range = spread;
  }

  @Override
  public boolean hasValue() {
    return true;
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
  public double modulus() {
    return 0;
  }

  @Override
  public boolean isCertifiable() {
    return true;
  }

  @Override
  public boolean isStronglyConvex() {
    return true;
  }

  @Override
  public void finish(Dispatch ops, int from, int to, double[] x, double[] g) {
    logarithms(ops, from, to, x, g);
    for (int i = from; i < to; i++) {
      g[i] += 1;
    }
  }

  /** With f kept whole the maximum is the KL divergence from y to the softmax of −F/η. */
  @Override
  public double error(double[] y, double[] fx, double inverseEta, double[] g, double[] work) {
    point = y;
    pull = fx;
    pullWeight = inverseEta;
    logs = g;
    best = work;
    return set.sum(errorPass) - massTerm;
  }

  private double shardError(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    if (region instanceof BoundedRegion bounded) {
      return boundedError(bounded, ops, scratch);
    }
    int from = region.from;
    int to = region.to;
    double own = shardValue(shard, ops, scratch);
    for (int i = from; i < to; i++) {
      logs[i] = -pullWeight * pull[i] - 1;
    }
    region.exponentiate(ops, scratch, logs, Double.NEGATIVE_INFINITY, best);
    double massDifference = Sum.of(ops, best, from, to) - Sum.of(ops, point, from, to);
    return own - Dot.of(ops, point, logs, from, to) + massDifference;
  }

  /**
   * Under bounds the maximum splits by coordinate once each mass has a price. Any price gives a
   * bound from above, so the rounding of the best point cannot make it too small.
   */
  private double boundedError(BoundedRegion region, Dispatch ops, SimplexOps.Scratch scratch) {
    for (int i = region.from; i < region.to; i++) {
      logs[i] = -pullWeight * pull[i];
    }
    region.exponentiatePrimal(ops, scratch, logs, best);
    logarithms(ops, region.from, region.to, best, best);
    Combine.apply(ops, 1, best, -1, logs, best, region.from, region.to);
    double error = 0;
    for (int group = 0; group < region.groups(); group++) {
      double price = region.price(group, best);
      double mass = region.mass(group);
      error += mass * StrictMath.log(mass);
      for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
        double log = logs[i] + price;
        double z = region.clamp(i, Math.min(mass, StrictMath.exp(log)));
        error += z == point[i] ? 0 : xLogX(point[i]) - xLogX(z) - (point[i] - z) * (log + 1);
      }
    }
    return error;
  }

  private static double xLogX(double x) {
    return x > 0 ? x * StrictMath.log(x) : 0;
  }

  private static void logarithms(Dispatch ops, int from, int to, double[] x, double[] out) {
    AtLeast.apply(ops, x, Double.MIN_NORMAL, out, from, to);
    Log.apply(ops, out, out, from, to);
  }
}
