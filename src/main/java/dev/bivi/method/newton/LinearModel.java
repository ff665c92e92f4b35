package dev.bivi.method.newton;

import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.method.linear.Coupling;
import dev.bivi.method.linear.Entries;
import org.jspecify.annotations.Nullable;

/**
 * The one problem that Newton's method solves: value + Jx + entropy ln x, complementary to bounds
 * on each variable. A simplex enters as a row for its sum, whose multiplier is a free variable, so
 * a monotone operator gives a monotone model.
 */
final class LinearModel {
  /** The logarithm is taken this share of a unit above x, so that x may rest on 0. */
  static final double ABSENT = 1e-18;

  final Entries entries;
  final double[] value;
  final double[] lower;
  final double[] upper;
  final double[] entropy;

  /** The size of a modest move. */
  final double[] unit;

  /** Factors d that bring the entries of dJd near 1. They stand in where a point gives no scale. */
  final double[] balance;

  /** The rows in which F alone has an offset. */
  final boolean[] driven;

  /** The part of J that is not among the entries, if any. */
  @Nullable Coupling coupling;

  int order;

  /** The variables that are no multipliers, which come first. */
  int own;

  /** The size of ηH beside F's terms, or 1 if there is no H. */
  double share = 1;

  LinearModel(int capacity, Entries entries) {
    this.entries = entries;
    value = new double[capacity];
    lower = vector();
    upper = vector();
    entropy = vector();
    unit = vector();
    balance = vector();
    driven = new boolean[capacity];
  }

  double[] vector() {
    return new double[value.length];
  }

  void describe(int i, double offset, double least, double most, double length) {
    value[i] = offset;
    driven[i] = offset != 0;
    lower[i] = least;
    upper[i] = most;
    unit[i] = length;
  }

  double clamp(int i, double x) {
    return Math.max(lower[i], Math.min(x, upper[i]));
  }

  /** Tells whether a variable at x rests on the bound that a force pushes it toward. */
  boolean blocks(int i, double x, double force) {
    return x == (force > 0 ? lower[i] : upper[i]);
  }

  /** Returns what the logarithm is taken of. */
  double lifted(int i, double x) {
    return Math.max(x, 0) + ABSENT * unit[i];
  }

  /** Returns the slope of the logarithm's term. */
  double curvature(int i, double x) {
    return entropy[i] > 0 ? entropy[i] / lifted(i, x) : 0;
  }

  void evaluate(double[] x, double[] out) {
    for (int i = 0; i < order; i++) {
      out[i] = entropy[i] > 0 ? value[i] + entropy[i] * Log.ln(lifted(i, x[i])) : value[i];
    }
    addProduct(1, x, out);
  }

  /** Adds a factor times Jx. */
  void addProduct(double factor, double[] x, double[] out) {
    entries.addProduct(entries.count, factor, x, out);
    if (coupling != null) {
      coupling.addProduct(factor, x, out);
    }
  }

  /** Adds the sizes of the terms of Jx. */
  void addTerms(double[] x, double[] out) {
    entries.addTerms(entries.count, x, out);
    if (coupling != null) {
      coupling.addTerms(x, out);
    }
  }
}
