package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Returns Σ w (a − b)(c − d). */
public class WeightedDifferenceDot extends Reduction {
  private static final Twins<WeightedDifferenceDot> TWINS =
      new Twins<>(new WeightedDifferenceDot(), 500);

  public static double of(
      Dispatch on, double[] w, double[] a, double[] b, double[] c, double[] d, int from, int to) {
    WeightedDifferenceDot twin = on.pick(TWINS, to - from);
    double total = 0;
    int end = rowsEnd(from, to);
    for (int i = from; i < end; i += CHUNK) {
      total = twin.addRows(total, w, a, b, c, d, i, Math.min(i + CHUNK, end));
    }
    for (int i = end; i < to; i++) {
      total = fma((a[i] - b[i]) * w[i], c[i] - d[i], total);
    }
    return total;
  }

  /** Adds a chunk to the total. */
  protected double addRows(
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

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      r.keep(addRows(0, r.plain, r.plain, r.out, r.either(), r.out, 0, rowsEnd(0, r.length())));
    }
  }
}
