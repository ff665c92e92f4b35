package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Returns Σ x. */
public class Sum extends Reduction {
  private static final Twins<Sum> TWINS = new Twins<>(new Sum(), 200);

  /** Longer sums are halved, so that a block of millions is summed as well as a small one. */
  private static final int LONGEST_RUNNING_SUM = 32 * CHUNK;

  public static double of(Dispatch on, double[] x, int from, int to) {
    if (to - from > LONGEST_RUNNING_SUM) {
      int middle = (from + to) >>> 1;
      return of(on, x, from, middle) + of(on, x, middle, to);
    }
    Sum twin = on.pick(TWINS, to - from);
    double total = 0;
    int end = rowsEnd(from, to);
    for (int i = from; i < end; i += CHUNK) {
      total = twin.addRows(total, x, i, Math.min(i + CHUNK, end));
    }
    for (int i = end; i < to; i++) {
      total += x[i];
    }
    return total;
  }

  /** Adds a chunk to the total. */
  protected double addRows(double total, double[] x, int from, int to) {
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

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      r.keep(addRows(0, r.either(), 0, rowsEnd(0, r.length())));
    }
  }
}
