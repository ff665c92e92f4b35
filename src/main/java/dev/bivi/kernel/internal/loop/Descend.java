package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Writes keep base − step rate g. */
public class Descend extends Loop {
  private static final Twins<Descend> TWINS = new Twins<>(new Descend(), 100);

  public static void apply(
      Dispatch on,
      double keep,
      double[] base,
      double step,
      double[] rate,
      double[] g,
      double[] out,
      int from,
      int to) {
    on.pick(TWINS, to - from).run(keep, base, step, rate, g, out, from, to);
  }

  protected void run(
      double keep,
      double[] base,
      double step,
      double[] rate,
      double[] g,
      double[] out,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      out[i] = fma(rate[i] * -step, g[i], base[i] * keep);
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(2, r.plain, 3, r.plain, r.odd, r.out, 0, r.length());
    }
  }
}
