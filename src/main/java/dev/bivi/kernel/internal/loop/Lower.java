package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Writes max(x[at + i] − amounts[i], floor) to out[outAt + i]. NaN stays NaN. */
public class Lower extends Loop {
  private static final Twins<Lower> TWINS = new Twins<>(new Lower(), 700);

  public static void apply(
      Dispatch on,
      double[] x,
      int at,
      double[] amounts,
      double floor,
      double[] out,
      int outAt,
      int from,
      int to) {
    on.pick(TWINS, to - from).run(x, at, amounts, floor, out, outAt, from, to);
  }

  protected void run(
      double[] x,
      int at,
      double[] amounts,
      double floor,
      double[] out,
      int outAt,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      double d = x[at + i] - amounts[i];
      out[outAt + i] = d < floor ? floor : d;
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(
          r.odd,
          1,
          r.plain,
          r.variant() % 3 == 0 ? Double.NEGATIVE_INFINITY : 0,
          r.out,
          1,
          0,
          r.length());
    }
  }
}
