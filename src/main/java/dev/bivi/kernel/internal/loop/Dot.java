package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Returns Σ x y. */
public class Dot extends Reduction {
  private static final Twins<Dot> TWINS = new Twins<>(new Dot(), 300);

  public static double of(Dispatch on, double[] x, double[] y, int from, int to) {
    Dot twin = on.pick(TWINS, to - from);
    double total = 0;
    int end = rowsEnd(from, to);
    for (int i = from; i < end; i += CHUNK) {
      total = twin.addRows(total, x, y, i, Math.min(i + CHUNK, end));
    }
    for (int i = end; i < to; i++) {
      total = fma(x[i], y[i], total);
    }
    return total;
  }

  /** Adds a chunk to the total. */
  protected double addRows(double total, double[] x, double[] y, int from, int to) {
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

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      r.keep(addRows(0, r.plain, r.either(), 0, rowsEnd(0, r.length())));
    }
  }
}
