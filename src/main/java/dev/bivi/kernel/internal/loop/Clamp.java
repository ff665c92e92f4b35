package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Moves v into its bounds, which may be infinite. NaN stays NaN. */
public class Clamp extends Loop {
  private static final Twins<Clamp> TWINS = new Twins<>(new Clamp(), 700);

  public static void apply(
      Dispatch on, double[] v, double[] lower, double[] upper, double[] out, int from, int to) {
    on.pick(TWINS, to - from).run(v, lower, upper, out, from, to);
  }

  protected void run(double[] v, double[] lower, double[] upper, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double raised = v[i] < lower[i] ? lower[i] : v[i];
      out[i] = raised > upper[i] ? upper[i] : raised;
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(r.odd, r.either(), r.variant() % 2 == 0 ? r.plain : r.odd, r.out, 0, r.length());
    }
  }
}
