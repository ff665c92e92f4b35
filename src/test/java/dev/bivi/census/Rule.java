package dev.bivi.census;

import dev.bivi.Selection;

/** No selection and the four built-in ones, each with its term of f for one coordinate. */
enum Rule {
  NONE,
  ENTROPY,
  NORM,
  CLOSEST,
  LINEAR;

  /** Keeps the entropy's slope finite at 0. */
  private static final double TINY = 1e-200;

  /** The numbers are the point of {@link #CLOSEST}, or the weights of {@link #LINEAR}. */
  Selection selection(double[] numbers) {
    return switch (this) {
      case NONE -> Selection.none();
      case ENTROPY -> Selection.maxEntropy();
      case NORM -> Selection.minNorm();
      case CLOSEST -> Selection.closestTo(numbers);
      case LINEAR -> Selection.linear(numbers);
    };
  }

  /** The entropy's term leaves out the mass, which adds a constant to f. */
  double term(double x, double number) {
    return switch (this) {
      case NONE -> 0;
      case ENTROPY -> x > 0 ? x * Math.log(x) : 0;
      case NORM -> x * x / 2;
      case CLOSEST -> (x - number) * (x - number) / 2;
      case LINEAR -> number * x;
    };
  }

  double slope(double x, double number) {
    return switch (this) {
      case NONE -> 0;
      case ENTROPY -> 1 + Math.log(Math.max(x, TINY));
      case NORM -> x;
      case CLOSEST -> x - number;
      case LINEAR -> number;
    };
  }

  double curvature(double x) {
    return this == ENTROPY ? 1 / Math.max(x, TINY) : isStrictlyConvex() ? 1 : 0;
  }

  boolean isStrictlyConvex() {
    return this != NONE && this != LINEAR;
  }

  /** Returns f(x) − f(z), term by term. */
  double excess(double[] x, double[] z, double[] numbers) {
    double excess = 0;
    for (int i = 0; i < x.length; i++) {
      excess += term(x[i], numbers[i]) - term(z[i], numbers[i]);
    }
    return excess;
  }
}
