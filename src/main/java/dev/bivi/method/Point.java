package dev.bivi.method;

/** A point x with its mirror image ∇ω(x). In Euclidean geometry the two are one array. */
final class Point {
  final double[] primal;
  final double[] dual;

  Point(int dimension, boolean euclidean) {
    primal = new double[dimension];
    dual = euclidean ? primal : new double[dimension];
  }

  void copyFrom(Point other, Vectors vectors) {
    vectors.copy(other.primal, primal);
    if (dual != primal) {
      vectors.copy(other.dual, dual);
    }
  }
}
