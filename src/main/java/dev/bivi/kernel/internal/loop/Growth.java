package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/**
 * Writes x / previous where that is a positive normal number, 1 where x is 0 and previous is at
 * least 0, and NaN elsewhere. It reads both from an offset.
 */
public class Growth extends Loop {
  private static final Twins<Growth> TWINS = new Twins<>(new Growth(), 1000);

  public static void apply(
      Dispatch on, double[] x, double[] previous, int at, double[] out, int from, int to) {
    on.pick(TWINS, to - from).run(x, previous, at, out, from, to);
  }

  protected void run(double[] x, double[] previous, int at, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double ratio = x[at + i] / previous[at + i];
      if (ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE) {
        out[i] = ratio;
      } else {
        out[i] = x[at + i] == 0 && previous[at + i] >= 0 ? 1 : Double.NaN;
      }
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(r.variant() % 2 == 0 ? r.odd : r.plain, r.either(), r.variant(), r.out, 0, r.length());
    }
  }
}
