package dev.bivi.bench;

import java.util.Arrays;

/** The kernels as one would write them without this library, for finite input. */
final class PlainJava {
  private PlainJava() {}

  /** Like the kernel, it makes no pass for the maximum. */
  static void klProx(int[] starts, double[] x, double[] g, double step, double[] out) {
    for (int b = 0; b + 1 < starts.length; b++) {
      int from = starts[b];
      int to = starts[b + 1];
      double sum = 0;
      for (int i = from; i < to; i++) {
        out[i] = x[i] * Math.exp(-step * g[i]);
        sum += out[i];
      }
      double factor = 1 / sum;
      for (int i = from; i < to; i++) {
        out[i] *= factor;
      }
    }
  }

  /** Row by row with four sums, as one sum would wait on its own additions. */
  static void multiply(double[][] rows, double[] x, double[] out) {
    for (int r = 0; r < rows.length; r++) {
      double[] row = rows[r];
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      int i = 0;
      for (; i + 4 <= row.length; i += 4) {
        a += row[i] * x[i];
        b += row[i + 1] * x[i + 1];
        c += row[i + 2] * x[i + 2];
        d += row[i + 3] * x[i + 3];
      }
      for (; i < row.length; i++) {
        a += row[i] * x[i];
      }
      out[r] = a + b + c + d;
    }
  }

  /** Sorts in out, which therefore may not be v. */
  static void project(int[] starts, double[] v, double[] out) {
    System.arraycopy(v, 0, out, 0, v.length);
    for (int b = 0; b + 1 < starts.length; b++) {
      int from = starts[b];
      int to = starts[b + 1];
      Arrays.sort(out, from, to);
      double sum = out[to - 1] - 1;
      int count = 1;
      while (count < to - from && out[to - 1 - count] * count > sum) {
        sum += out[to - 1 - count];
        count++;
      }
      double threshold = sum / count;
      for (int i = from; i < to; i++) {
        out[i] = Math.max(v[i] - threshold, 0);
      }
    }
  }
}
