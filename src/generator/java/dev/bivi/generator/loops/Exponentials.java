package dev.bivi.generator.loops;

import static dev.bivi.generator.loops.Fma.fma;
import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import org.jspecify.annotations.Nullable;

/** Exponentials. Unlike the JDK's, they give the same bits before and after the JIT. */
interface Exponentials {
  /** Writes e^x, by a polynomial. A result below 1e-307 may be 0. */
  @Saves(2500)
  class Exp {
    static final double LN2 = 0.6931471805599453;
    static final double LOG2_E = 1.4426950408889634;
    static final double LOG2_E_LOW = 2.0355273740931033e-17;

    // ln 2 in two parts. The first is so short that its product with an exponent is exact.
    static final double LN2_HIGH = 0x1.62e42feep-1;
    static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** Adding this rounds to a whole number, and leaves it in the low bits as a biased exponent. */
    static final double ROUNDER = 0x1.8p52 + 1023;

    // The rounded values that stand for the least and the greatest normal power of two.
    static final double LOWEST = ROUNDER - 1022;
    static final double HIGHEST = ROUNDER + 1023;

    // 2^f = 1 + f P(f) for |f| up to ½. P minimises the largest relative error on a grid of 2,000
    // points, which is 2.3e-16 before rounding.
    static final double P0 = 0.6931471805599492;
    static final double P1 = 0.240226506959091;
    static final double P2 = 0.05550410866448182;
    static final double P3 = 0.009618129107983068;
    static final double P4 = 0.001333355822580056;
    static final double P5 = 0.0001540352999432989;
    static final double P6 = 1.5252659427549142e-05;
    static final double P7 = 1.3215653553892804e-06;
    static final double P8 = 1.0208323022472806e-07;
    static final double P9 = 7.038186505631231e-09;

    void apply(double[] x, double[] out, int i) {
      out[i] = of(x[i]);
    }

    static double of(double x) {
      // One doubling comes last, so that results up to the largest double stay finite.
      return scaled(x, 1, ROUNDER - 1, 2);
    }

    /** Returns exp(rate x) times a power of two and times 2^(rounder − ROUNDER). */
    static double scaled(double x, double rate, double rounder, double factor) {
      double binaryRate = rate * LOG2_E;
      // A large exponent would magnify what rounding takes from that product.
      double rateError = fma(rate, LOG2_E_LOW, fma(rate, LOG2_E, -binaryRate));
      double rounded = fma(x, binaryRate, rounder);
      if (rounded < LOWEST) {
        return 0;
      }
      if (rounded > HIGHEST) {
        return Double.POSITIVE_INFINITY;
      }
      double minusWhole = rounder - rounded;
      double f =
          Fma.IN_HARDWARE
              ? fma(x, rateError, fma(x, binaryRate, minusWhole))
              : (x * rate + minusWhole * LN2_HIGH + minusWhole * LN2_LOW) * LOG2_E;
      // Estrin's scheme, whose chains are short. The factor scales the coefficients exactly.
      double f2 = f * f;
      double f4 = f2 * f2;
      double low = fma(fma(f, P3 * factor, P2 * factor), f2, fma(f, P1 * factor, P0 * factor));
      double middle = fma(fma(f, P7 * factor, P6 * factor), f2, fma(f, P5 * factor, P4 * factor));
      double p = fma(fma(fma(f, P9 * factor, P8 * factor), f4, middle), f4, low);
      return fma(p, f, factor) * longBitsToDouble(doubleToRawLongBits(rounded) << 52);
    }
  }

  /**
   * Writes weight exp(rate x), where a tiny exponential meets its weight before it underflows. One
   * beyond 2^623 counts as +∞. A weight with a minus sign or above 2^30 gives NaN.
   */
  @Saves(2500)
  class WeightedExp {
    static final int BIAS = 400;
    static final double UNBIAS = 0x1p-400;

    /**
     * Carries the bits of a weight above 2^30, beside which a flushed term could matter, to the
     * sign.
     */
    static final long TO_SIGN_IF_HEAVY = Long.MAX_VALUE - doubleToRawLongBits(0x1p30);

    void apply(double[] x, double rate, double[] weights, int weightsAt, double[] out, int i) {
      double weight = weights[weightsAt + i];
      long bits = doubleToRawLongBits(weight);
      double term = Exp.scaled(x[i], rate, Exp.ROUNDER + BIAS, UNBIAS) * weight;
      out[i] = refusedIfNegative(term, (bits + TO_SIGN_IF_HEAVY) | bits);
    }

    /** All ones is a NaN, which needs no mask. */
    static double refusedIfNegative(double value, long sign) {
      return longBitsToDouble(doubleToRawLongBits(value) | -(sign >>> 63));
    }
  }

  /**
   * Writes the terms of a softmax, 2^400 exp(rate x). It tells whether every exponent was within
   * about ±355. If not, the terms are right only if x came from {@link ClampExponents}.
   *
   * <p>The bias lets a block's sum lie far from 1 either way and lose no term that matters, so no
   * pass for the maximum is needed.
   */
  @Saves(2000)
  class SoftmaxTerms {
    /** The power of two that the exponent adds to every term. The fraction adds one more. */
    static final int BIAS = 399;

    /** Undoes the bias. */
    static final double UNBIAS = 0x1p-400;

    static final double ROUNDER = Exp.ROUNDER + BIAS;

    // The powers of two from -512 to 511 need no care. A window of 2^10 is one subtraction to test.
    static final long WINDOW_START = doubleToRawLongBits(ROUNDER - 512);
    static final long FAULTS = -1L << 10;

    // 2^f = (E + O) / (E - O) for |f| up to ½, with E = f⁴ + E2 f² + E0 and O = O3 f³ + O1 f.
    // This is the [4/4] Padé form, refitted by Remez's exchange in 60 digits: its relative error is
    // at most 1.2e-14 before rounding. The division has a unit of its own, and replaces five
    // multiply-adds.
    static final double E2 = 375.02165403240133;
    static final double E0 = 7285.733598912323;
    static final double O3 = 28.875563765298345;
    static final double O1 = 2525.042851197743;

    long apply(double[] x, int xAt, double rate, double[] out, int outAt, int i) {
      double binaryRate = rate * Exp.LOG2_E;
      double t = x[xAt + i];
      double rounded = fma(t, binaryRate, ROUNDER);
      long bits = doubleToRawLongBits(rounded);
      out[outAt + i] = twice(fma(t, binaryRate, ROUNDER - rounded)) * longBitsToDouble(bits << 52);
      return bits - WINDOW_START;
    }

    /** Returns 2^(f + 1). Half of E - O takes one step, and the factor of 2 is part of the bias. */
    static double twice(double f) {
      double q = f * f;
      double even = fma(q + E2, q, E0);
      double above = fma(fma(q, O3, O1), f, even);
      return above / fma(above, -0.5, even);
    }
  }

  /**
   * Writes {@link SoftmaxTerms} times weights, and also tells of a weight with a minus sign. As a
   * case of that loop it would pass C2's limit on inlining at two lanes.
   */
  @Saves(2000)
  class KlTerms {
    static final double ROUNDER = SoftmaxTerms.ROUNDER;
    static final long FAULTS = SoftmaxTerms.FAULTS;

    long apply(
        double[] x,
        int xAt,
        double rate,
        double[] weights,
        int weightsAt,
        double[] out,
        int outAt,
        int i) {
      double binaryRate = rate * Exp.LOG2_E;
      double t = x[xAt + i];
      double weight = weights[weightsAt + i];
      double rounded = fma(t, binaryRate, ROUNDER);
      long bits = doubleToRawLongBits(rounded);
      double scale = longBitsToDouble(bits << 52) * weight;
      out[outAt + i] = SoftmaxTerms.twice(fma(t, binaryRate, ROUNDER - rounded)) * scale;
      return (bits - SoftmaxTerms.WINDOW_START) | (doubleToRawLongBits(weight) & Long.MIN_VALUE);
    }
  }

  /**
   * Makes any exponents fit for {@link SoftmaxTerms}. One whose term would underflow or overflow is
   * moved to where the term is exactly 0 or +∞. One whose weight has a minus sign, or is so large
   * that a term of 0 could be wrong, becomes NaN.
   */
  @Saves(1000)
  class ClampExponents {
    /** A term may be flushed to 0 only where its power of two is below minus this. */
    static final double FAINT = 1400;

    void apply(
        double[] x,
        int xAt,
        double rate,
        double @Nullable [] weights,
        int weightsAt,
        double[] out,
        int i) {
      double binaryRate = rate * Exp.LOG2_E;
      double vanishing = (Double.MIN_EXPONENT - 1 - SoftmaxTerms.BIAS) / binaryRate;
      double infinite = (Double.MAX_EXPONENT + 1 - SoftmaxTerms.BIAS) / binaryRate;
      double least = Math.min(vanishing, infinite);
      double most = Math.max(vanishing, infinite);
      double raw = x[xAt + i];
      double t = raw > most ? most : raw < least ? least : raw;
      if (weights != null) {
        long weight = doubleToRawLongBits(weights[weightsAt + i]);
        long faint = doubleToRawLongBits(fma(t, binaryRate, FAINT));
        t =
            WeightedExp.refusedIfNegative(
                t, ((weight + WeightedExp.TO_SIGN_IF_HEAVY) & faint) | weight);
      }
      out[i] = t;
    }
  }

  /**
   * Writes mass / sums, which normalise {@link SoftmaxTerms}, and tells whether every sum is safe.
   */
  @Saves(800)
  class InvertSums {
    static final double LEAST_SAFE = 0x1p20;
    static final double GREATEST_SAFE = 0x1p900;

    // Positive doubles rise with their bits, so a sum out of range shows as a sign bit.
    static final long LEAST_BITS = doubleToRawLongBits(LEAST_SAFE);
    static final long TO_SIGN_IF_GREAT = Long.MAX_VALUE - doubleToRawLongBits(GREATEST_SAFE);
    static final long FAULTS = Long.MIN_VALUE;

    long apply(double[] mass, int massAt, double[] sums, double[] out, int i) {
      double sum = sums[i];
      long bits = doubleToRawLongBits(sum);
      out[i] = mass[massAt + i] / sum;
      return (bits - LEAST_BITS) | (bits + TO_SIGN_IF_GREAT) | bits;
    }

    /**
     * Whether a sum shows that its terms lost nothing that matters, and has a normal reciprocal.
     */
    static boolean isSafe(double sum) {
      return sum >= LEAST_SAFE && sum <= GREATEST_SAFE;
    }
  }
}
