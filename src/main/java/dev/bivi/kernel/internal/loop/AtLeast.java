package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Raises v to the floor. NaN stays NaN. */
public class AtLeast extends Loop {
  private static final Twins<AtLeast> TWINS = new Twins<>(new AtLeast(), 700);

  public static void apply(Dispatch on, double[] v, double floor, double[] out, int from, int to) {
    on.pick(TWINS, to - from).run(v, floor, out, from, to);
  }

  protected void run(double[] v, double floor, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = v[i] < floor ? floor : v[i];
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(r.odd, 1, r.out, 0, r.length());
    }
  }
}
