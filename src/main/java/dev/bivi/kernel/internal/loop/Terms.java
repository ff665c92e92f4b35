package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a softmax or KL step: weight 2^400 exp(rate x).
 *
 * <p>The bias lets a block's sum lie far from 1 either way and lose no term that matters, so no
 * pass for the maximum is needed. The loop has no branch for extreme exponents. It reports them,
 * and {@link Tame} makes input that it can take.
 */
public class Terms extends Loop {
  private static final Twins<Terms> TWINS = new Twins<>(new Terms(), 2000);

  /** The power of two that the exponent adds to every term. The fraction adds one more. */
  static final int BIAS = 399;

  /** Undoes the bias. */
  public static final double UNBIAS = 0x1p-400;

  /** Adding this rounds to a whole number, and leaves it in the low bits as a biased exponent. */
  protected static final double ROUNDER = 0x1.8p52 + 1023 + BIAS;

  // The powers of two from -512 to 511 need no care. A window of 2^10 is one subtraction to test.
  protected static final int WINDOW_BITS = 10;
  protected static final long WINDOW_START = Double.doubleToRawLongBits(ROUNDER - 512);

  // 2^f = (E + O) / (E - O) for |f| up to ½, with E = f⁴ + E2 f² + E0 and O = O3 f³ + O1 f. This is
  // the [4/4] Padé form, refitted by Remez's exchange in 60 digits: its relative error is at most
  // 1.2e-14 before rounding. The division has a unit of its own, and replaces five multiply-adds.
  protected static final double E2 = 375.02165403240133;
  protected static final double E0 = 7285.733598912323;
  protected static final double O3 = 28.875563765298345;
  protected static final double O1 = 2525.042851197743;

  /**
   * Writes count terms, with each array read or written from its own offset. Returns whether every
   * exponent was within about ±355 and no weight had a minus sign. If not, the terms are right only
   * if x came from {@link Tame}.
   */
  public static boolean apply(
      Dispatch on,
      double[] x,
      int at,
      double rate,
      double @Nullable [] weights,
      int weightsAt,
      double[] out,
      int outAt,
      int count) {
    return on.pick(TWINS, count)
        .run(x, at, rate * Exp.LOG2_E, weights, weightsAt, out, outAt, count);
  }

  protected boolean run(
      double[] x,
      int at,
      double binaryRate,
      double @Nullable [] weights,
      int weightsAt,
      double[] out,
      int outAt,
      int count) {
    long window = 0;
    long signs = 0;
    for (int i = 0; i < count; i++) {
      double t = x[at + i];
      double rounded = fma(t, binaryRate, ROUNDER);
      double f = fma(t, binaryRate, ROUNDER - rounded);
      double q = f * f;
      double even = fma(q + E2, q, E0);
      double above = fma(fma(q, O3, O1), f, even);
      // Half of E - O takes one step, and the factor of 2 is part of the bias.
      double twice = above / fma(above, -0.5, even);
      long bits = Double.doubleToRawLongBits(rounded);
      double scale = Double.longBitsToDouble(bits << 52);
      window |= bits - WINDOW_START;
      if (weights != null) {
        double weight = weights[weightsAt + i];
        signs |= Double.doubleToRawLongBits(weight);
        scale *= weight;
      }
      out[outAt + i] = twice * scale;
    }
    return (window >>> WINDOW_BITS | signs >>> 63) == 0;
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      int v = r.variant();
      r.keep(
          run(
                  r.either(),
                  v,
                  2,
                  v % 2 == 0 ? null : v % 5 == 0 ? r.odd : r.plain,
                  1,
                  r.out,
                  0,
                  r.length())
              ? 1
              : 0);
    }
  }
}
