package dev.bivi.method.runtime;

/** Argument checks whose messages name the value and the cause. */
public final class Require {
  private Require() {}

  public static double positive(String what, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(
          what + " must be positive and finite, but is " + show(value));
    }
    return value;
  }

  public static double notNegative(String what, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(
          what + " must be finite and not negative, but is " + show(value));
    }
    return value;
  }

  public static void finite(String what, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException(what + "[" + i + "] is " + values[i]);
      }
    }
  }

  public static double[] finiteCopy(String what, double[] values) {
    double[] copy = values.clone();
    finite(what, copy);
    return copy;
  }

  public static void length(String what, int actual, int expected) {
    if (actual != expected) {
      throw new IllegalArgumentException(
          what + " has " + actual + " entries, but needs " + expected);
    }
  }

  /** Throws unless some number lies between each pair of bounds. */
  public static void ordered(double[] lower, double[] upper) {
    for (int i = 0; i < lower.length; i++) {
      if (!(upper[i] - lower[i] >= 0)) {
        throw new IllegalArgumentException(
            "no number lies between lower[%s] = %s and upper[%s] = %s"
                .formatted(i, lower[i], i, upper[i]));
      }
    }
  }

  /** Returns a finite copy of a matrix that has the given shape. */
  public static double[][] matrixCopy(String what, double[][] matrix, int rows, int columns) {
    if (matrix.length != rows) {
      throw new IllegalArgumentException(
          what + " has " + matrix.length + " rows, but needs " + rows);
    }
    double[][] copy = new double[rows][];
    for (int i = 0; i < rows; i++) {
      String row = what + "[" + i + "]";
      length(row, matrix[i].length, columns);
      copy[i] = finiteCopy(row, matrix[i]);
    }
    return copy;
  }

  private static String show(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
