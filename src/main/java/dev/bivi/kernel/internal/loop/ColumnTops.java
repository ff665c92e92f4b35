package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Raises tops[i] to sign x[at + i] where that is larger, and so passes over NaN. */
public class ColumnTops extends Loop {
  private static final Twins<ColumnTops> TWINS = new Twins<>(new ColumnTops(), 600);

  public static void apply(
      Dispatch on, double sign, double[] x, int at, double[] tops, int from, int to) {
    on.pick(TWINS, to - from).run(sign, x, at, tops, from, to);
  }

  protected void run(double sign, double[] x, int at, double[] tops, int from, int to) {
    for (int i = from; i < to; i++) {
      double entry = x[at + i] * sign;
      if (entry > tops[i]) {
        tops[i] = entry;
      }
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      System.arraycopy(r.plain, 0, r.out, 0, r.length());
      run(1, r.odd, 1, r.out, 0, r.length());
    }
  }
}
