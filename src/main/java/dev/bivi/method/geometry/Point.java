package dev.bivi.method.geometry;

import dev.bivi.method.set.Vectors;

/** A point x with its mirror image ∇ω(x). In Euclidean geometry the two are one array. */
public final class Point {
  /** The side of a point that a reader needs. A geometry may make more. */
  public enum Form {
    BOTH,
    PRIMAL,
    /** The dual alone, and only up to a constant in each simplex. */
    DUAL
  }

  /** Stands in a field until a pass is given its point. */
  public static final Point NONE = new Point(0, true);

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
