package dev.bivi.method;

import dev.bivi.kernel.internal.Primitives;

/** The criteria norm, closest point and linear. */
final class QuadraticLevel extends UpperLevel {
  private final Criterion.Quadratic criterion;

  /** H at the origin. */
  private final double[] offset;

  QuadraticLevel(Space space, Criterion.Quadratic criterion) {
    super(space);
    this.criterion = criterion;
    double[] weights = criterion.weights();
    double[] centre = criterion.centre();
    offset = weights == null ? space.vector() : weights.clone();
    for (int i = 0; centre != null && i < offset.length; i++) {
      offset[i] -= criterion.modulus() * centre[i];
    }
  }

  @Override
  boolean hasValue() {
    return true;
  }

  @Override
  double value(double[] x, double[] work) {
    double[] weights = criterion.weights();
    double[] centre = criterion.centre();
    double squares =
        centre == null ? vectors.dot(x, x) : vectors.differenceDot(x, centre, x, centre);
    return modulus() / 2 * squares + (weights == null ? 0 : vectors.dot(weights, x));
  }

  @Override
  double modulus() {
    return criterion.modulus();
  }

  @Override
  void finish(Primitives ops, int from, int to, double[] x, double[] g) {
    ops.combine(1, offset, modulus(), x, g, from, to);
  }
}
