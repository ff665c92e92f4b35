package dev.bivi.kernel.internal;

import static dev.bivi.kernel.internal.Fma.fma;

import org.jspecify.annotations.Nullable;

/** Polynomial exp and log. Unlike the JDK's, they give the same bits before and after the JIT. */
public class Exponentials {
  static final Exponentials SCALAR = new Exponentials();

  /** A bias that lets a block's sum lie far from 1 either way, and lose no term that matters. */
  protected static final int BIAS = 400;

  /** Undoes {@link #BIAS}. */
  static final double UNBIAS = 0x1p-400;

  /** Above this weight, an exponential that was flushed to 0 could have mattered. */
  protected static final double LARGEST_WEIGHT = 0x1p30;

  static final double LN2 = 0.6931471805599453;
  protected static final double LOG2_E = 1.4426950408889634;
  private static final double LOG2_E_LOW = 2.0355273740931033e-17;

  // ln 2 in two parts. The first is so short that its product with an exponent is exact.
  protected static final double LN2_HIGH = 0x1.62e42feep-1;
  protected static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to a whole number, and leaves it in the low bits as a biased exponent. */
  protected static final double ROUNDER = 0x1.8p52 + 1023;

  // The rounded values that stand for the least and the greatest normal power of two.
  protected static final double LOWEST = ROUNDER - 1022;
  protected static final double HIGHEST = ROUNDER + 1023;

  // 2^f = 1 + f P(f) for |f| up to ½.
  protected static final double P0 = 0.6931471805599463;
  protected static final double P1 = 0.24022650695910078;
  protected static final double P2 = 0.055504108664651566;
  protected static final double P3 = 0.00961812910761866;
  protected static final double P4 = 0.0013333558200819468;
  protected static final double P5 = 0.00015403530424790892;
  protected static final double P6 = 1.5252672906276746e-05;
  protected static final double P7 = 1.3215451622496468e-06;
  protected static final double P8 = 1.0205909659042122e-07;
  protected static final double P9 = 7.0709803177997725e-09;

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

  /**
   * Writes factor 2^bias exp(rate x), times any weight, for count elements from each array's
   * offset. The factor is a power of two. Where 2^bias exp(rate x) leaves the normal range it
   * counts as 0 or +∞. A weight with a minus sign or above {@link #LARGEST_WEIGHT} gives NaN.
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
      double e = scaledExp(x[at + i], rate, ROUNDER + bias, factor);
      if (weights != null) {
        double w = weights[weightsAt + i];
        e = Double.doubleToRawLongBits(w) < 0 || w > LARGEST_WEIGHT ? Double.NaN : e * w;
      }
      out[outAt + i] = e;
    }
  }

  /**
   * A short cut for {@link #exp} with {@link #BIAS}, which checks the ranges once, at its end. It
   * reads x and the weights from at, and writes the same bits to the start of another array.
   * Returns false, perhaps with out half written, if it does not apply or a number is out of range.
   */
  public boolean expInRange(
      double[] x, int at, double rate, double @Nullable [] weights, double[] out, int count) {
    return false;
  }

  /** Writes ln x. */
  public void log(double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = ln(x[i]);
    }
  }

  static double expOf(double t) {
    return scaledExp(t, 1, ROUNDER - 1, 2);
  }

  /** What rounding takes from rate log₂ e. A large exponent would magnify its loss. */
  protected static double rateError(double rate) {
    return fma(rate, LOG2_E_LOW, fma(rate, LOG2_E, -(rate * LOG2_E)));
  }

  private static double scaledExp(double x, double rate, double rounder, double factor) {
    double rounded = fma(x, rate * LOG2_E, rounder);
    if (rounded < LOWEST) {
      return 0;
    }
    if (rounded > HIGHEST) {
      return Double.POSITIVE_INFINITY;
    }
    double minusWhole = rounder - rounded;
    double f =
        Fma.IN_HARDWARE
            ? fma(x, rateError(rate), fma(x, rate * LOG2_E, minusWhole))
            : (x * rate + minusWhole * LN2_HIGH + minusWhole * LN2_LOW) * LOG2_E;
    // Estrin's scheme, whose chains are short.
    double f2 = f * f;
    double f4 = f2 * f2;
    double low = fma(fma(f, P3, P2), f2, fma(f, P1, P0));
    double middle = fma(fma(f, P7, P6), f2, fma(f, P5, P4));
    double p = fma(fma(fma(f, P9, P8), f4, middle), f4, low);
    double scale = Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
    return fma(p, f, 1) * factor * scale;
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
