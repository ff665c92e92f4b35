package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Writes base + rise x, to an offset. */
public class Affine extends Loop {
  private static final Twins<Affine> TWINS = new Twins<>(new Affine(), 300);

  public static void apply(
      Dispatch on,
      double[] x,
      double[] base,
      double[] rise,
      double[] out,
      int outAt,
      int from,
      int to) {
    on.pick(TWINS, to - from).run(x, base, rise, out, outAt, from, to);
  }

  protected void run(
      double[] x, double[] base, double[] rise, double[] out, int outAt, int from, int to) {
    for (int i = from; i < to; i++) {
      out[outAt + i] = fma(x[i], rise[i], base[i]);
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(r.odd, r.plain, r.plain, r.out, 1, 0, r.length());
    }
  }
}
