package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Writes x + alpha (x − previous). */
public class Inertia extends Loop {
  private static final Twins<Inertia> TWINS = new Twins<>(new Inertia(), 100);

  public static void apply(
      Dispatch on, double[] x, double[] previous, double alpha, double[] out, int from, int to) {
    on.pick(TWINS, to - from).run(x, previous, alpha, out, from, to);
  }

  protected void run(double[] x, double[] previous, double alpha, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = fma(x[i] - previous[i], alpha, x[i]);
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(r.plain, r.odd, 2, r.out, 0, r.length());
    }
  }
}
