package dev.bivi.method;

import dev.bivi.Operator;
import dev.bivi.kernel.internal.Primitives;
import java.util.Arrays;

/** The upper level at work: its operator H and, where H is a gradient, its criterion f. */
abstract class UpperLevel implements Operator {
  final Space space;
  final Vectors vectors;

  UpperLevel(Space space) {
    this.space = space;
    vectors = new Vectors(space);
  }

  static UpperLevel of(Criterion criterion, Space space) {
    if (criterion instanceof Criterion.Entropy) {
      return new EntropyLevel(space);
    }
    if (criterion instanceof Criterion.Quadratic quadratic) {
      return new QuadraticLevel(space, quadratic);
    }
    if (criterion instanceof Criterion.General general) {
      return new GeneralLevel(space, general);
    }
    return new GeneralLevel(space, new Criterion.General(UpperLevel::zero, null, 0));
  }

  private static void zero(double[] x, double[] out) {
    Arrays.fill(out, 0);
  }

  abstract boolean hasValue();

  /** Returns f(x), or NaN where there is no f. */
  abstract double value(double[] x, double[] work);

  /** Returns the modulus of strong convexity of f that is known. */
  abstract double modulus();

  /** Tells whether H is affine, once any ln x is taken out. */
  boolean isAffineBesideEntropy() {
    return true;
  }

  /** Does the part of H(x) that cannot be split into shards. {@link #finish} does the rest. */
  void prepare(double[] x, double[] g) {}

  /** Turns what {@link #prepare} left in {@code g} into H(x), on a range. */
  abstract void finish(Primitives ops, int from, int to, double[] x, double[] g);

  @Override
  public final void apply(double[] x, double[] out) {
    prepare(x, out);
    finish(space.machine.ops(), 0, x.length, x, out);
  }

  /** Tells whether {@link #error} is finite, so that it proves something. */
  boolean isCertifiable() {
    return space.bounded || modulus() > 0;
  }

  /** Tells whether {@link #error} shrinks as the square of the distance to the stage's solution. */
  boolean isStronglyConvex() {
    return modulus() > 0;
  }

  /**
   * Returns the maximum over z in X of f(y) − f(z) + ⟨F(y), y − z⟩ / η, or a bound from above. As F
   * is monotone, that is at least f(y) − f*. Without an f it is the gap of F/η + H.
   */
  double error(double[] y, double[] force, double inverseEta, double[] g, double[] work) {
    apply(y, g);
    vectors.add(g, inverseEta, force, g);
    double modulus = modulus();
    if (modulus == 0) {
      return vectors.gap(y, g);
    }
    vectors.add(y, -1 / modulus, g, work);
    vectors.project(work, work);
    vectors.add(y, -1, work, work);
    double error = vectors.dot(g, work) - modulus / 2 * vectors.dot(work, work);
    // A tiny modulus sends the projected point far out, where rounding can spoil it.
    return space.bounded && !(error >= 0) ? vectors.gap(y, g) : error;
  }
}
