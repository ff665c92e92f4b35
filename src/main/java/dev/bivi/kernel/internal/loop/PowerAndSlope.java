package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/**
 * With r = x / unit, writes base + rise r^power and steepness r^(power − 1), for a whole power of
 * at least 1. The input and both outputs start at one offset, and the curves' numbers at 0.
 */
public class PowerAndSlope extends Loop {
  private static final Twins<PowerAndSlope> TWINS = new Twins<>(new PowerAndSlope(), 1500);

  public static void apply(
      Dispatch on,
      double[] x,
      int at,
      double[] unit,
      double[] base,
      double[] rise,
      double[] steepness,
      int power,
      double[] values,
      double[] slopes) {
    int count = unit.length;
    on.pick(TWINS, count).run(x, at, unit, base, rise, steepness, power, values, slopes, 0, count);
  }

  protected void run(
      double[] x,
      int at,
      double[] unit,
      double[] base,
      double[] rise,
      double[] steepness,
      int power,
      double[] values,
      double[] slopes,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      double ratio = x[at + i] / unit[i];
      double square = ratio;
      double product = 1;
      for (int bits = power - 1; bits != 0; bits >>= 1) {
        product = (bits & 1) == 0 ? product : product * square;
        square *= square;
      }
      values[at + i] = fma(product * ratio, rise[i], base[i]);
      slopes[at + i] = product * steepness[i];
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(
          r.odd,
          1,
          r.plain,
          r.plain,
          r.plain,
          r.huge,
          1 + r.variant() % 7,
          r.out,
          r.scratch,
          0,
          r.length());
      r.keep(r.variant() == 0 ? 0 : r.scratch[r.length()]);
    }
  }
}
