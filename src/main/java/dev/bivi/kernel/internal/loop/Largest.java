package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Returns the largest sign x, passing over NaN; −∞ if there is none, and never −0. */
public class Largest extends Loop {
  private static final Twins<Largest> TWINS = new Twins<>(new Largest(), 600);

  public static double of(Dispatch on, double sign, double[] x, int from, int to) {
    return on.pick(TWINS, to - from).run(sign, x, from, to);
  }

  protected double run(double sign, double[] x, int from, int to) {
    double top = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      if (x[i] * sign > top) {
        top = x[i] * sign;
      }
    }
    return top + 0.0;
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      r.keep(run(1, r.either(), r.variant(), r.variant() + r.length()));
    }
  }
}
