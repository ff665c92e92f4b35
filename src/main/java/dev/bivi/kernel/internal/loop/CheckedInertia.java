package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Writes what {@link Inertia} does. Returns 0 if all is finite, else NaN. */
public class CheckedInertia extends Loop {
  private static final Twins<CheckedInertia> TWINS = new Twins<>(new CheckedInertia(), 500);

  public static double apply(
      Dispatch on, double[] x, double[] previous, double alpha, double[] out, int from, int to) {
    return on.pick(TWINS, to - from).run(x, previous, alpha, out, from, to);
  }

  protected double run(
      double[] x, double[] previous, double alpha, double[] out, int from, int to) {
    boolean finite = true;
    for (int i = from; i < to; i++) {
      double value = fma(x[i] - previous[i], alpha, x[i]);
      out[i] = value;
      if (!Double.isFinite(value)) {
        finite = false;
      }
    }
    return finite ? 0 : Double.NaN;
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      r.keep(run(r.plain, r.either(), 2, r.out, 0, r.length()));
    }
  }
}
