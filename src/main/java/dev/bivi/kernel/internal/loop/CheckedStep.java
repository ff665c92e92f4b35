package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;
import org.jspecify.annotations.Nullable;

/** Writes w − step rate g, where no rates stand for 1. Returns 0 if all is finite, else NaN. */
public class CheckedStep extends Loop {
  private static final Twins<CheckedStep> TWINS = new Twins<>(new CheckedStep(), 500);

  public static double apply(
      Dispatch on,
      double[] w,
      double step,
      double @Nullable [] rate,
      double[] g,
      double[] out,
      int from,
      int to) {
    return on.pick(TWINS, to - from).run(w, step, rate, g, out, from, to);
  }

  protected double run(
      double[] w,
      double step,
      double @Nullable [] rate,
      double[] g,
      double[] out,
      int from,
      int to) {
    boolean finite = true;
    for (int i = from; i < to; i++) {
      double value = fma(rate == null ? -step : rate[i] * -step, g[i], w[i]);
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
      r.keep(
          run(r.plain, 3, r.variant() % 5 < 2 ? r.plain : null, r.either(), r.out, 0, r.length()));
    }
  }
}
