package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Writes base + rise (x / unit)^power, by squaring. An array with an offset adds it. */
public class WholePower extends Loop {
  private static final Twins<WholePower> TWINS = new Twins<>(new WholePower(), 1500);

  public static void apply(
      Dispatch on,
      double[] x,
      int at,
      double[] unit,
      int power,
      double[] base,
      double[] rise,
      double[] out,
      int outAt,
      int from,
      int to) {
    on.pick(TWINS, to - from).run(x, at, unit, power, base, rise, out, outAt, from, to);
  }

  protected void run(
      double[] x,
      int at,
      double[] unit,
      int power,
      double[] base,
      double[] rise,
      double[] out,
      int outAt,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      double square = x[at + i] / unit[i];
      double product = (power & 1) == 0 ? 1 : square;
      for (int bits = power >> 1; bits != 0; bits >>= 1) {
        square *= square;
        if ((bits & 1) != 0) {
          product *= square;
        }
      }
      out[outAt + i] = fma(product, rise[i], base[i]);
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(r.odd, 0, r.plain, r.variant() % 7, r.plain, r.plain, r.out, 0, 0, r.length());
    }
  }
}
