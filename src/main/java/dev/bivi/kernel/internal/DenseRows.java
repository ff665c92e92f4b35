package dev.bivi.kernel.internal;

import static dev.bivi.kernel.internal.Fma.fma;

/** A dense product as a weighted sum of rows, four to a pass so that the sum is stored less. */
public class DenseRows {
  static final DenseRows SCALAR = new DenseRows();

  void accumulate(
      double[][] rows,
      int[] indices,
      double[] weights,
      int count,
      int from,
      int to,
      double[] out,
      int outAt) {
    int t = 0;
    for (; t + 4 <= count; t += 4) {
      addFour(rows, indices, weights, t, from, to, out, outAt);
    }
    for (; t < count; t++) {
      addOne(rows[indices[t]], weights[t], from, to, out, outAt);
    }
  }

  /** Adds the four weighted rows listed from position t on. */
  protected void addFour(
      double[][] rows,
      int[] indices,
      double[] weights,
      int t,
      int from,
      int to,
      double[] out,
      int outAt) {
    double[] a = rows[indices[t]];
    double[] b = rows[indices[t + 1]];
    double[] c = rows[indices[t + 2]];
    double[] d = rows[indices[t + 3]];
    double wa = weights[t];
    double wb = weights[t + 1];
    double wc = weights[t + 2];
    double wd = weights[t + 3];
    for (int i = from; i < to; i++) {
      out[outAt + i] = fma(d[i], wd, fma(c[i], wc, fma(b[i], wb, fma(a[i], wa, out[outAt + i]))));
    }
  }

  /** Adds one weighted row. */
  protected void addOne(double[] row, double weight, int from, int to, double[] out, int outAt) {
    for (int i = from; i < to; i++) {
      out[outAt + i] = fma(row[i], weight, out[outAt + i]);
    }
  }
}
