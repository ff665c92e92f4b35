package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Writes a x + b y. */
public class Combine extends Loop {
  private static final Twins<Combine> TWINS = new Twins<>(new Combine(), 100);

  public static void apply(
      Dispatch on, double a, double[] x, double b, double[] y, double[] out, int from, int to) {
    on.pick(TWINS, to - from).run(a, x, b, y, out, from, to);
  }

  protected void run(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = fma(x[i], a, y[i] * b);
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(2, r.plain, 3, r.odd, r.out, 0, r.length());
    }
  }
}
