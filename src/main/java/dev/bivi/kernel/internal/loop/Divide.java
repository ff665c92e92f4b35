package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Writes x / unit, reading x from an offset. */
public class Divide extends Loop {
  private static final Twins<Divide> TWINS = new Twins<>(new Divide(), 500);

  public static void apply(
      Dispatch on, double[] x, int at, double[] unit, double[] out, int from, int to) {
    on.pick(TWINS, to - from).run(x, at, unit, out, from, to);
  }

  protected void run(double[] x, int at, double[] unit, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = x[at + i] / unit[i];
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(r.odd, 1, r.plain, r.out, 0, r.length());
    }
  }
}
