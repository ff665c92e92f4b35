package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;
import org.jspecify.annotations.Nullable;

/**
 * Makes any exponents fit for {@link Terms}. One whose term would underflow or overflow is moved to
 * where the term is exactly 0 or +∞. One whose weight has a minus sign, or is so large that a term
 * of 0 could be wrong, becomes NaN.
 */
public class Tame extends Loop {
  private static final Twins<Tame> TWINS = new Twins<>(new Tame(), 1000);

  /** A term may be flushed to 0 only where its power of two is below minus this. */
  protected static final double FAINT = 1400;

  /**
   * Carries the bits of a weight above 2^30, beside which a flushed term could matter, to the sign.
   */
  protected static final long TO_SIGN_IF_HEAVY =
      Long.MAX_VALUE - Double.doubleToRawLongBits(0x1p30);

  /** Writes count exponents to the start of out. */
  public static void apply(
      Dispatch on,
      double[] x,
      int at,
      double rate,
      double @Nullable [] weights,
      int weightsAt,
      double[] out,
      int count) {
    double binaryRate = rate * Exp.LOG2_E;
    double zero = (Double.MIN_EXPONENT - 1 - Terms.BIAS) / binaryRate;
    double infinite = (Double.MAX_EXPONENT + 1 - Terms.BIAS) / binaryRate;
    on.pick(TWINS, count)
        .run(
            x,
            at,
            binaryRate,
            Math.min(zero, infinite),
            Math.max(zero, infinite),
            weights,
            weightsAt,
            out,
            0,
            count);
  }

  protected void run(
      double[] x,
      int at,
      double binaryRate,
      double least,
      double most,
      double @Nullable [] weights,
      int weightsAt,
      double[] out,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      double t = x[at + i];
      t = t < least ? least : t;
      t = t > most ? most : t;
      if (weights != null) {
        long weight = Double.doubleToRawLongBits(weights[weightsAt + i]);
        long faint = Double.doubleToRawLongBits(fma(t, binaryRate, FAINT));
        t = (weight | ((weight + TO_SIGN_IF_HEAVY) & faint)) < 0 ? Double.NaN : t;
      }
      out[i] = t;
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      int v = r.variant();
      run(r.odd, v, 2, -700, 300, v % 3 == 0 ? null : r.odd, v / 3 * 3 + 1, r.out, 0, r.length());
    }
  }
}
