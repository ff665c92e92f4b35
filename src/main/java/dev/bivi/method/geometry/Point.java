package dev.bivi.method.geometry;

import dev.bivi.method.set.Vectors;

/** A point x with its mirror image ∇ω(x). In Euclidean geometry the two are one array. */
public final class Point {
  public final double[] primal;
  public final double[] dual;

  public Point(int dimension, boolean euclidean) {
    primal = new double[dimension];
    dual = euclidean ? primal : new double[dimension];
  }

  public void copyFrom(Point other, Vectors vectors) {
    vectors.copy(other.primal, primal);
    if (dual != primal) {
      vectors.copy(other.dual, dual);
    }
  }
}
