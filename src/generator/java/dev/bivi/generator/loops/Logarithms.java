package dev.bivi.generator.loops;

import static dev.bivi.generator.loops.Fma.fma;
import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import dev.bivi.generator.loops.Exponentials.Exp;
import dev.bivi.generator.loops.Exponentials.SoftmaxTerms;

/** Logarithms. Unlike the JDK's, they give the same bits before and after the JIT. */
interface Logarithms {
  /** Writes ln x, with the special values of {@link Math#log}. */
  @Saves(3000)
  class Log {
    // ln m = 2s + s³ Q(s²) with s = (m - 1) / (m + 1), for m between √½ and √2. Q interpolates at
    // the
    // seven Chebyshev nodes of s², and the relative error is at most 4.7e-18 before rounding.
    static final double Q0 = 0.666666666666667;
    static final double Q1 = 0.39999999999899505;
    static final double Q2 = 0.28571428625975487;
    static final double Q3 = 0.2222221113479508;
    static final double Q4 = 0.18182889125261723;
    static final double Q5 = 0.15331721600556042;
    static final double Q6 = 0.14616449685043406;

    static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;

    /** Adding this to a number's bits splits it at √½, into an exponent and m. */
    static final long SPLITTER = 0x3ff0000000000000L - ROOT_HALF_BITS;

    static final long MANTISSA_MASK = 0x000fffffffffffffL;

    /** The bits of 2^52, whose low bits then read as a whole number. A conversion may box. */
    static final long WHOLE_BITS = 0x4330000000000000L;

    /** That number for an exponent of 0. */
    static final double ZERO_EXPONENT = 0x1p52 + 1023;

    void apply(double[] x, double[] out, int i) {
      out[i] = ln(x[i]);
    }

    static double ln(double x) {
      if (x < 0) {
        return Double.NaN;
      }
      if (x == 0) {
        return Double.NEGATIVE_INFINITY;
      }
      boolean subnormal = x < Double.MIN_NORMAL;
      long bits = doubleToRawLongBits(subnormal ? x * 0x1p54 : x) + SPLITTER;
      double n = exponent(bits) - (subnormal ? ZERO_EXPONENT + 54 : ZERO_EXPONENT);
      double s = ratio(bits);
      double z = s * s;
      double small = fma(s * z, series(z), n * Exp.LN2_LOW) + (s + s);
      return x <= Double.MAX_VALUE ? fma(n, Exp.LN2_HIGH, small) : x;
    }

    static double exponent(long bits) {
      return longBitsToDouble(bits >>> 52 | WHOLE_BITS);
    }

    static double ratio(long bits) {
      double m = longBitsToDouble((bits & MANTISSA_MASK) + ROOT_HALF_BITS);
      return (m - 1) / (m + 1);
    }

    static double series(double z) {
      return fma(fma(fma(fma(fma(fma(z, Q6, Q5), z, Q4), z, Q3), z, Q2), z, Q1), z, Q0);
    }
  }

  /**
   * Replaces sums of {@link SoftmaxTerms} with their logarithms, less the bias. It has no special
   * values: a sum that is not safe gives nonsense.
   */
  @Saves(1500)
  class LogSums {
    void apply(double[] sums, int i) {
      long bits = doubleToRawLongBits(sums[i]) + Log.SPLITTER;
      double n = Log.exponent(bits) - (Log.ZERO_EXPONENT + SoftmaxTerms.BIAS + 1);
      double s = Log.ratio(bits);
      double z = s * s;
      sums[i] = fma(n, Exp.LN2, fma(z, Log.series(z), 2) * s);
    }
  }
}
