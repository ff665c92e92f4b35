package dev.bivi;

/**
 * A geometry of your own: the three maps of a strongly convex Legendre function ω, on whole points.
 * Input and output are always distinct arrays, and the input must not change. A solve throws {@link
 * IllegalArgumentException} if it finds that the prox does not map onto the domain.
 */
public interface MirrorMap {
  /**
   * Computes ∇ω(x), which may be infinite on the boundary.
   *
   * @param x a feasible point
   * @param dual receives its mirror image
   */
  void toDual(double[] x, double[] dual);

  /**
   * Computes ∇ω*(dual), the inverse of {@link #toDual}.
   *
   * @param dual a mirror image
   * @param x receives the point, which need not be feasible
   */
  void toPrimal(double[] dual, double[] x);

  /**
   * Finds the x in the problem's domain that minimises ω(x) − ⟨dual, x⟩. For dual = ∇ω(w) − ξ that
   * is the paper's prox(w, ξ).
   *
   * @param dual a mirror image after a step
   * @param x receives the feasible point
   */
  void prox(double[] dual, double[] x);

  /**
   * Returns the modulus μ of strong convexity of ω, for the step bound and adaptive inertia.
   *
   * @return 1 unless overridden
   */
  default double modulus() {
    return 1;
  }
}
