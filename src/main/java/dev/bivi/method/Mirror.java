package dev.bivi.method;

import dev.bivi.kernel.internal.Primitives;
import dev.bivi.kernel.internal.SimplexOps;

/** A geometry on one region. A dual point is a mirror image ∇ω(x). */
abstract class Mirror {
  final Region region;
  final int from;
  final int to;

  Mirror(Region region) {
    this.region = region;
    from = region.from;
    to = region.to;
  }

  /** Fills in the dual of a feasible point, moving it inside the geometry's domain if need be. */
  abstract void enter(Primitives ops, SimplexOps.Scratch scratch, Point point);

  /** Writes ∇ω*(dual), which need not be feasible. */
  abstract void invert(Primitives ops, double[] dual, double[] out);

  /** Replaces a point, given by its dual alone, with its Bregman projection onto the region. */
  abstract void project(Primitives ops, SimplexOps.Scratch scratch, Point point);

  /**
   * Like {@link #project}, with {@code weight * rate} times Σ x ln x added to what is minimised.
   * The feasible point {@code near} is a guess at the result.
   */
  abstract void projectWithEntropy(
      Primitives ops,
      SimplexOps.Scratch scratch,
      Point point,
      double weight,
      double[] rate,
      double[] near);

  /** Returns the weighted Bregman distance between two points, or an estimate from below. */
  double distance(Primitives ops, double[] weight, Point a, double[] dual, double[] primal) {
    return ops.weightedDifferenceDot(weight, a.dual, dual, a.primal, primal, from, to) / 2;
  }

  /** Returns the factor that turns a Euclidean slope into this geometry's weight. */
  double weightFactor(int group, double typicalCoordinate) {
    return 1;
  }

  /** Returns the modulus μ of strong convexity of ω near the point x. */
  abstract double modulus(double[] x);
}
