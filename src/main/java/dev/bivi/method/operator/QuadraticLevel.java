package dev.bivi.method.operator;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.method.set.ShardedSet;

/** The criteria norm, closest point and linear. */
final class QuadraticLevel extends UpperLevel {
  private final Criterion.Quadratic criterion;

  private final double excess;

  /** H at the origin. */
  private final double[] offset;

  QuadraticLevel(ShardedSet set, Criterion.Quadratic criterion, double excess) {

    super(set, true, criterion.modulus());
    this.criterion = criterion;
    this.excess = excess;
    double[] weights = criterion.weights();
    double[] centre = criterion.centre();
    offset = weights == null ? set.vector() : weights.clone();
    for (int i = 0; centre != null && i < offset.length; i++) {
      offset[i] -= criterion.modulus() * centre[i];
    }
  }

  @Override
  public double value(double[] x, double[] work) {
    double[] weights = criterion.weights();
    double[] centre = criterion.centre();
    double squares =
        centre == null ? vectors.dot(x, x) : vectors.differenceDot(x, centre, x, centre);
    return modulus / 2 * squares + (weights == null ? 0 : vectors.dot(weights, x)) - excess;
  }

  @Override
  public void finish(Dispatch ops, int from, int to, double[] x, double[] g) {
    Combine.apply(ops, 1, offset, modulus, x, g, from, to);
  }
}
