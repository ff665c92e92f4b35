package dev.bivi.kernel.internal;

import static dev.bivi.kernel.internal.Fma.fma;

import org.jspecify.annotations.Nullable;

/** Polynomial exp and log. Unlike the JDK's, they give the same bits before and after the JIT. */
public class Exponentials {
  static final Exponentials SCALAR = new Exponentials();

  /** A bias that lets a block's sum lie far from 1 either way, and lose no term that matters. */
  static final int BIAS = 400;

  /** Undoes {@link #BIAS}. */
  static final double UNBIAS = 0x1p-400;

  /** Above this weight, an exponential that was flushed to 0 could have mattered. */
  protected static final double LARGEST_WEIGHT = 0x1p40;

  protected static final double LN2 = 0.6931471805599453;
  protected static final double LOG2_E = 1.4426950408889634;

  // ln 2 in two parts. The first is so short that its product with an exponent is exact.
  protected static final double LN2_HIGH = 0x1.62e42feep-1;
  protected static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to a whole number, and leaves it in the low bits as a biased exponent. */
  protected static final double ROUNDER = 0x1.8p52 + 1023;

  // exp r = 1 + r P(r) for |r| up to ln(2) / 2.
  protected static final double P0 = 1.0000000000000013;
  protected static final double P1 = 0.5000000000000001;
  protected static final double P2 = 0.16666666666615615;
  protected static final double P3 = 0.041666666666624136;
  protected static final double P4 = 0.008333333367327151;
  protected static final double P5 = 0.001388888891720967;
  protected static final double P6 = 0.00019841190623382567;
  protected static final double P7 = 2.4801521302241082e-05;
  protected static final double P8 = 2.763265216957956e-06;
  protected static final double P9 = 2.762008545501842e-07;

  // ln m = 2s + s³ Q(s²) with s = (m - 1) / (m + 1), for m between √½ and √2.
  protected static final double Q0 = 0.666666666666667;
  protected static final double Q1 = 0.3999999999989945;
  protected static final double Q2 = 0.28571428626001427;
  protected static final double Q3 = 0.22222211130560726;
  protected static final double Q4 = 0.18182889433757515;
  protected static final double Q5 = 0.15331711346673008;
  protected static final double Q6 = 0.14616576421644237;

  protected static final long ONE_BITS = 0x3ff0000000000000L;
  protected static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;
  protected static final long MANTISSA_MASK = 0x000fffffffffffffL;

  /** The least t for which exp(t) 2^bias is not flushed to 0. */
  protected static double lowest(int bias) {
    return (-1021.9 - bias) * LN2;
  }

  /** The greatest t for which exp(t) 2^bias is not taken as infinite. */
  protected static double highest(int bias) {
    return (1023.4 - bias) * LN2;
  }

  /**
   * Writes exp(rate x) 2^bias, times any weight, times the factor, for count elements from each
   * array's offset. The first product is flushed to 0 or +∞ where it leaves the normal range. A
   * weight that is negative or above {@link #LARGEST_WEIGHT} gives NaN.
   */
  public void exp(
      double[] x,
      int at,
      double rate,
      int bias,
      double factor,
      double @Nullable [] weights,
      int weightsAt,
      double[] out,
      int outAt,
      int count) {
    for (int i = 0; i < count; i++) {
      double e = biasedExp(x[at + i] * rate, bias);
      if (weights != null) {
        double w = weights[weightsAt + i];
        e = w < 0 || w > LARGEST_WEIGHT ? Double.NaN : e * w;
      }
      out[outAt + i] = e * factor;
    }
  }

  /** Writes ln x. */
  public void log(double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = ln(x[i]);
    }
  }

  static double biasedExp(double t, int bias) {
    if (t < lowest(bias)) {
      return 0;
    }
    if (t > highest(bias)) {
      return Double.POSITIVE_INFINITY;
    }
    double rounded = fma(t, LOG2_E, ROUNDER + bias);
    double n = rounded - (ROUNDER + bias);
    double r = fma(n, -LN2_LOW, fma(n, -LN2_HIGH, t));
    // Two chains in r², which halves the latency of Horner's rule.
    double r2 = r * r;
    double even = fma(fma(fma(fma(r2, P8, P6), r2, P4), r2, P2), r2, P0);
    double odd = fma(fma(fma(fma(r2, P9, P7), r2, P5), r2, P3), r2, P1);
    double scale = Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
    return fma(fma(odd, r, even), r, 1) * scale;
  }

  static double ln(double x) {
    if (!(x > 0 && x <= Double.MAX_VALUE)) {
      return x == 0 ? Double.NEGATIVE_INFINITY : x < 0 ? Double.NaN : x;
    }
    boolean subnormal = x < Double.MIN_NORMAL;
    long bits =
        Double.doubleToRawLongBits(subnormal ? x * 0x1p54 : x) + (ONE_BITS - ROOT_HALF_BITS);
    double n = (int) (bits >>> 52) - (subnormal ? 1023 + 54 : 1023);
    double m = Double.longBitsToDouble((bits & MANTISSA_MASK) + ROOT_HALF_BITS);
    double s = (m - 1) / (m + 1);
    double z = s * s;
    double q = fma(fma(fma(fma(fma(fma(z, Q6, Q5), z, Q4), z, Q3), z, Q2), z, Q1), z, Q0);
    return fma(n, LN2_HIGH, fma(s * z, q, n * LN2_LOW) + (s + s));
  }
}
