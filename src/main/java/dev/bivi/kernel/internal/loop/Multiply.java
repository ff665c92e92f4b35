package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Writes x y. */
public class Multiply extends Loop {
  private static final Twins<Multiply> TWINS = new Twins<>(new Multiply(), 100);

  public static void apply(Dispatch on, double[] x, double[] y, double[] out, int from, int to) {
    on.pick(TWINS, to - from).run(x, y, out, from, to);
  }

  protected void run(double[] x, double[] y, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = x[i] * y[i];
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(r.plain, r.odd, r.out, 0, r.length());
    }
  }
}
