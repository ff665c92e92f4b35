package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Returns Σ (a − b)(c − d). */
public class DifferenceDot extends Reduction {
  private static final Twins<DifferenceDot> TWINS = new Twins<>(new DifferenceDot(), 400);

  public static double of(
      Dispatch on, double[] a, double[] b, double[] c, double[] d, int from, int to) {
    DifferenceDot twin = on.pick(TWINS, to - from);
    double total = 0;
    int end = rowsEnd(from, to);
    for (int i = from; i < end; i += CHUNK) {
      total = twin.addRows(total, a, b, c, d, i, Math.min(i + CHUNK, end));
    }
    for (int i = end; i < to; i++) {
      total = fma(a[i] - b[i], c[i] - d[i], total);
    }
    return total;
  }

  /** Adds a chunk to the total. */
  protected double addRows(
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

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      r.keep(addRows(0, r.plain, r.out, r.either(), r.out, 0, rowsEnd(0, r.length())));
    }
  }
}
