package dev.bivi.method;

import dev.bivi.kernel.internal.Primitives;
import dev.bivi.kernel.internal.SimplexOps;

/** The criterion f = Σ x ln(x / mass). */
final class EntropyLevel extends UpperLevel {
  private static final double[] UNUSED = {};

  /** Σ mass ln mass, by which Σ x ln x exceeds f. */
  private final double massTerm;

  /** The greatest less the least value of f on the simplices. */
  final double range;

  private final Space.Pass valuePass = this::shardValue;
  private final Space.Pass errorPass = this::shardError;
  private double[] point = UNUSED;
  private double[] pull = UNUSED;
  private double[] logs = UNUSED;
  private double[] best = UNUSED;
  private double pullWeight;

  EntropyLevel(Space space) {
    super(space);
    double term = 0;
    double spread = 0;
    for (Region region : space.regions) {
      for (int group = 0; group < region.groups(); group++) {
        double unit = region.unit(group);
        term += unit * StrictMath.log(unit);
        spread += unit * StrictMath.log(region.start(group + 1) - region.start(group));
      }
    }
    massTerm = term;
    range = spread;
  }

  @Override
  boolean hasValue() {
    return true;
  }

  @Override
  double value(double[] x, double[] work) {
    point = x;
    logs = work;
    return space.sum(valuePass) - massTerm;
  }

  private double shardValue(int shard, Primitives ops, SimplexOps.Scratch scratch) {
    Region region = space.regions[shard];
    logarithms(ops, region.from, region.to, point, logs);
    return ops.dot(point, logs, region.from, region.to);
  }

  @Override
  double modulus() {
    return 0;
  }

  @Override
  boolean isCertifiable() {
    return true;
  }

  @Override
  boolean isStronglyConvex() {
    return true;
  }

  @Override
  void finish(Primitives ops, int from, int to, double[] x, double[] g) {
    logarithms(ops, from, to, x, g);
    for (int i = from; i < to; i++) {
      g[i] += 1;
    }
  }

  /** With f kept whole the maximum is the KL divergence from y to the softmax of −F/η. */
  @Override
  double error(double[] y, double[] force, double inverseEta, double[] g, double[] work) {
    point = y;
    pull = force;
    pullWeight = inverseEta;
    logs = g;
    best = work;
    return space.sum(errorPass) - massTerm;
  }

  private double shardError(int shard, Primitives ops, SimplexOps.Scratch scratch) {
    Region region = space.regions[shard];
    int from = region.from;
    int to = region.to;
    double own = shardValue(shard, ops, scratch);
    for (int i = from; i < to; i++) {
      logs[i] = -pullWeight * pull[i] - 1;
    }
    region.exponentiate(ops, scratch, logs, Double.NEGATIVE_INFINITY, best);
    double massDifference = ops.sum(best, from, to) - ops.sum(point, from, to);
    return own - ops.dot(point, logs, from, to) + massDifference;
  }

  private static void logarithms(Primitives ops, int from, int to, double[] x, double[] out) {
    ops.atLeast(x, Double.MIN_NORMAL, out, from, to);
    ops.log(out, out, from, to);
  }
}
