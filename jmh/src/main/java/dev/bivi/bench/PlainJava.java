package dev.bivi.bench;

import java.util.Arrays;

/** The kernels as one would write them without this library, for finite input. */
final class PlainJava {
  private PlainJava() {}

  static void klProx(int[] starts, double[] x, double[] g, double step, double[] out) {
    for (int b = 0; b + 1 < starts.length; b++) {
      int from = starts[b];
      int to = starts[b + 1];
      double least = g[from];
      for (int i = from + 1; i < to; i++) {
        least = Math.min(least, g[i]);
      }
      double sum = 0;
      for (int i = from; i < to; i++) {
        out[i] = x[i] * Math.exp(step * (least - g[i]));
        sum += out[i];
      }
      double factor = 1 / sum;
      for (int i = from; i < to; i++) {
        out[i] *= factor;
      }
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
