package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Rewrites z as (z − s) / (1 + s) with s = weight rate: the KL prox of entropy, in logarithms. */
public class Temper extends Loop {
  private static final Twins<Temper> TWINS = new Twins<>(new Temper(), 300);

  public static void apply(
      Dispatch on, double[] z, double weight, double[] rate, int from, int to) {
    on.pick(TWINS, to - from).run(z, weight, rate, z, from, to);
  }

  protected void run(double[] z, double weight, double[] rate, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double s = rate[i] * weight;
      out[i] = (z[i] - s) / (s + 1);
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(r.odd, 2, r.plain, r.out, 0, r.length());
    }
  }
}
