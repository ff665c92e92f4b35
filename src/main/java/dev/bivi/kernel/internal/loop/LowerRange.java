package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Writes max(x[i] − amount, floor) to out[outAt + i]. NaN stays NaN. */
public class LowerRange extends Loop {
  private static final Twins<LowerRange> TWINS = new Twins<>(new LowerRange(), 700);

  public static void apply(
      Dispatch on,
      double[] x,
      int from,
      int to,
      double amount,
      double floor,
      double[] out,
      int outAt) {
    on.pick(TWINS, to - from).run(x, from, to, amount, floor, out, outAt);
  }

  protected void run(
      double[] x, int from, int to, double amount, double floor, double[] out, int outAt) {
    for (int i = from; i < to; i++) {
      double d = x[i] - amount;
      out[outAt + i] = d < floor ? floor : d;
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(r.odd, 0, r.length(), 1, 0, r.out, 1);
    }
  }
}
