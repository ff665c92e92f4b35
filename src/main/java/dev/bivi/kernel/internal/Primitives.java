package dev.bivi.kernel.internal;

/**
 * The flat loops of one back end. Stateless and thread-safe; every back end gives the same bits.
 *
 * <p>A loop works on [from, to), with the same index in every array, and {@code out} may be an
 * input. Nothing checks lengths and nothing allocates.
 */
public interface Primitives {
  /** Either "simd" or "scalar". */
  String name();

  /** The number of doubles in a vector; 1 for the scalar twin. */
  int lanes();

  /** Writes a x + b y. */
  void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to);

  /** Writes x + alpha (x − previous). */
  void inertia(double[] x, double[] previous, double alpha, double[] out, int from, int to);

  /** Writes keep base − step rate g. */
  void descend(
      double keep,
      double[] base,
      double step,
      double[] rate,
      double[] g,
      double[] out,
      int from,
      int to);

  /** Writes x y. */
  void multiply(double[] x, double[] y, double[] out, int from, int to);

  /** Moves v into its bounds, which may be infinite. NaN stays NaN. */
  void clamp(double[] v, double[] lower, double[] upper, double[] out, int from, int to);

  /** Raises v to the floor. NaN stays NaN. */
  void atLeast(double[] v, double floor, double[] out, int from, int to);

  /** Writes e^x. A result below 1e-307 may be 0. */
  default void exp(double[] x, double[] out, int from, int to) {
    // One doubling comes last, so that results up to the largest double stay finite.
    exponentials().exp(x, from, 1, -1, 2, null, 0, out, from, to - from);
  }

  /** Writes ln x, with the special values of {@link Math#log}. */
  default void log(double[] x, double[] out, int from, int to) {
    exponentials().log(x, out, from, to);
  }

  /** Returns Σ x. */
  default double sum(double[] x, int from, int to) {
    return reductions().sum(x, from, to);
  }

  /** Returns Σ x y. */
  default double dot(double[] x, double[] y, int from, int to) {
    return reductions().dot(x, y, from, to);
  }

  /** Returns Σ (a − b)(c − d). */
  default double differenceDot(double[] a, double[] b, double[] c, double[] d, int from, int to) {
    return reductions().differenceDot(a, b, c, d, from, to);
  }

  /** Returns Σ w (a − b)(c − d). */
  default double weightedDifferenceDot(
      double[] w, double[] a, double[] b, double[] c, double[] d, int from, int to) {
    return reductions().weightedDifferenceDot(w, a, b, c, d, from, to);
  }

  /** Returns Σ w (a − b)² / (2 max(a, b) + 1e-300). */
  default double entropyDistance(double[] w, double[] a, double[] b, int from, int to) {
    return reductions().entropyDistance(w, a, b, from, to);
  }

  /**
   * Adds weights[t] rows[indices[t]][i] to out[outAt + i], for each t below count in turn and i in
   * [from, to). The bits do not depend on how callers split either range.
   */
  default void accumulateRows(
      double[][] rows,
      int[] indices,
      double[] weights,
      int count,
      int from,
      int to,
      double[] out,
      int outAt) {
    denseRows().accumulate(rows, indices, weights, count, from, to, out, outAt);
  }

  /** The loops behind exp and log. */
  Exponentials exponentials();

  /** The loops behind the sums. */
  Reductions reductions();

  /** The loops behind the dense product. */
  DenseRows denseRows();

  /** The loops that apply one number to each block of a tile. */
  BlockLoops blockLoops();

  /** The loops that find a projection's threshold. */
  Thresholds thresholds();

  /** The loops around a power. */
  Powers powers();
}
