package dev.bivi.method.newton;

/**
 * A stage's operator on some of the coordinates, linearised at a base point: value + J(x − base),
 * plus {@code entropy} times ln x, between bounds and with fixed sums on simplices.
 */
final class LinearModel {
  final double[][] jacobian;
  final int[] coordinate;
  final double[] base;
  final double[] value;
  final double[] lower;
  final double[] upper;

  /** Each variable's slope, and the size of a modest move. */
  final double[] slope;

  final double[] unit;

  /** Each variable's simplex, counted among those of the model, or -1. */
  final int[] simplex;

  int size;
  int simplices;
  double entropy;

  /** The barrier, without units, below which a solve gains nothing. */
  double finalBarrier;

  LinearModel(int capacity) {
    jacobian = new double[capacity][capacity];
    coordinate = new int[capacity];
    base = new double[capacity];
    value = new double[capacity];
    lower = new double[capacity];
    upper = new double[capacity];
    slope = new double[capacity];
    unit = new double[capacity];
    simplex = new int[capacity];
  }
}
