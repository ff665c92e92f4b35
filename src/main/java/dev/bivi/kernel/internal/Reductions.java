package dev.bivi.kernel.internal;

import static dev.bivi.kernel.internal.Fma.fma;

/**
 * Sums whose order depends on their length alone, whatever the vector width.
 *
 * <p>Each chunk of the range is summed in {@link #STRIDE} virtual lanes, which join the total in
 * turn; the last few terms follow one by one. A narrower machine takes several passes over a chunk,
 * which is why a chunk fits the first-level cache.
 */
public class Reductions {
  static final Reductions SCALAR = new Reductions();

  protected static final int STRIDE = 8;
  protected static final double TINY = 1e-300;
  static final int CHUNK = 512;

  /** Longer sums are halved, so that a block of millions is normalised as well as a small one. */
  private static final int LONGEST_RUNNING_SUM = 32 * CHUNK;

  /** The end of the whole rows of virtual lanes in [from, to). */
  static int rowsEnd(int from, int to) {
    return to - (to - from) % STRIDE;
  }

  final double sum(double[] x, int from, int to) {
    if (to - from > LONGEST_RUNNING_SUM) {
      int middle = (from + to) >>> 1;
      return sum(x, from, middle) + sum(x, middle, to);
    }
    double total = 0;
    int end = rowsEnd(from, to);
    for (int i = from; i < end; i += CHUNK) {
      total = sumRows(total, x, i, Math.min(i + CHUNK, end));
    }
    for (int i = end; i < to; i++) {
      total += x[i];
    }
    return total;
  }

  final double dot(double[] x, double[] y, int from, int to) {
    double total = 0;
    int end = rowsEnd(from, to);
    for (int i = from; i < end; i += CHUNK) {
      total = dotRows(total, x, y, i, Math.min(i + CHUNK, end));
    }
    for (int i = end; i < to; i++) {
      total = fma(x[i], y[i], total);
    }
    return total;
  }

  final double differenceDot(double[] a, double[] b, double[] c, double[] d, int from, int to) {
    double total = 0;
    int end = rowsEnd(from, to);
    for (int i = from; i < end; i += CHUNK) {
      total = differenceRows(total, a, b, c, d, i, Math.min(i + CHUNK, end));
    }
    for (int i = end; i < to; i++) {
      total = fma(a[i] - b[i], c[i] - d[i], total);
    }
    return total;
  }

  final double weightedDifferenceDot(
      double[] w, double[] a, double[] b, double[] c, double[] d, int from, int to) {
    double total = 0;
    int end = rowsEnd(from, to);
    for (int i = from; i < end; i += CHUNK) {
      total = weightedRows(total, w, a, b, c, d, i, Math.min(i + CHUNK, end));
    }
    for (int i = end; i < to; i++) {
      total = fma((a[i] - b[i]) * w[i], c[i] - d[i], total);
    }
    return total;
  }

  final double entropyDistance(double[] w, double[] a, double[] b, int from, int to) {
    double total = 0;
    int end = rowsEnd(from, to);
    for (int i = from; i < end; i += CHUNK) {
      total = entropyRows(total, w, a, b, i, Math.min(i + CHUNK, end));
    }
    for (int i = end; i < to; i++) {
      total = addEntropyTerm(total, w[i], a[i], b[i]);
    }
    return total;
  }

  /** Adds a chunk of Σ x to the total. */
  protected double sumRows(double total, double[] x, int from, int to) {
    for (int lane = from; lane < from + STRIDE; lane += 2) {
      double even = 0;
      double odd = 0;
      for (int i = lane; i < to; i += STRIDE) {
        even += x[i];
        odd += x[i + 1];
      }
      total = total + even + odd;
    }
    return total;
  }

  /** Adds a chunk of Σ x y to the total. */
  protected double dotRows(double total, double[] x, double[] y, int from, int to) {
    for (int lane = from; lane < from + STRIDE; lane += 2) {
      double even = 0;
      double odd = 0;
      for (int i = lane; i < to; i += STRIDE) {
        even = fma(x[i], y[i], even);
        odd = fma(x[i + 1], y[i + 1], odd);
      }
      total = total + even + odd;
    }
    return total;
  }

  /** Adds a chunk of Σ (a − b)(c − d) to the total. */
  protected double differenceRows(
      double total, double[] a, double[] b, double[] c, double[] d, int from, int to) {
    for (int lane = from; lane < from + STRIDE; lane++) {
      double sum = 0;
      for (int i = lane; i < to; i += STRIDE) {
        sum = fma(a[i] - b[i], c[i] - d[i], sum);
      }
      total += sum;
    }
    return total;
  }

  /** Adds a chunk of Σ w (a − b)(c − d) to the total. */
  protected double weightedRows(
      double total, double[] w, double[] a, double[] b, double[] c, double[] d, int from, int to) {
    for (int lane = from; lane < from + STRIDE; lane++) {
      double sum = 0;
      for (int i = lane; i < to; i += STRIDE) {
        sum = fma((a[i] - b[i]) * w[i], c[i] - d[i], sum);
      }
      total += sum;
    }
    return total;
  }

  /** Adds a chunk of the entropy distance to the total. */
  protected double entropyRows(double total, double[] w, double[] a, double[] b, int from, int to) {
    for (int lane = from; lane < from + STRIDE; lane++) {
      double sum = 0;
      for (int i = lane; i < to; i += STRIDE) {
        sum = addEntropyTerm(sum, w[i], a[i], b[i]);
      }
      total += sum;
    }
    return total;
  }

  /** Divides before it multiplies, so that the square cannot underflow. */
  private static double addEntropyTerm(double sum, double w, double a, double b) {
    double larger = Math.max(a, b);
    return fma((a - b) * w, (a - b) / (larger + larger + TINY), sum);
  }

  /** Returns the largest sign x, passing over NaN; −∞ if there is none, and never −0. */
  public double largest(double sign, double[] x, int from, int to) {
    double top = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      if (x[i] * sign > top) {
        top = x[i] * sign;
      }
    }
    return top + 0.0;
  }
}
