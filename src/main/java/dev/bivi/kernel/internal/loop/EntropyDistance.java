package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Returns Σ w (a − b)² / (2 max(a, b)), a bound from below on the weighted KL divergence. */
public class EntropyDistance extends Reduction {
  private static final Twins<EntropyDistance> TWINS = new Twins<>(new EntropyDistance(), 1000);

  /** Keeps 0 / 0 away. */
  protected static final double TINY = 1e-300;

  public static double of(Dispatch on, double[] w, double[] a, double[] b, int from, int to) {
    EntropyDistance twin = on.pick(TWINS, to - from);
    double total = 0;
    int end = rowsEnd(from, to);
    for (int i = from; i < end; i += CHUNK) {
      total = twin.addRows(total, w, a, b, i, Math.min(i + CHUNK, end));
    }
    for (int i = end; i < to; i++) {
      total = addEntropyTerm(total, w[i], a[i], b[i]);
    }
    return total;
  }

  /** Adds a chunk to the total. */
  protected double addRows(double total, double[] w, double[] a, double[] b, int from, int to) {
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

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      r.keep(addRows(0, r.plain, r.either(), r.out, 0, rowsEnd(0, r.length())));
    }
  }
}
