package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Fma;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;
import org.jspecify.annotations.Nullable;

/** A polynomial exp. Unlike the JDK's, it gives the same bits before and after the JIT. */
public class Exp extends Loop {
  private static final Twins<Exp> TWINS = new Twins<>(new Exp(), 2500);

  /** A bias that lets a small exponential meet a weight before it underflows. */
  public static final int BIAS = 400;

  /** Undoes {@link #BIAS}. */
  public static final double UNBIAS = 0x1p-400;

  /** Above this weight, an exponential that was flushed to 0 could have mattered. */
  protected static final double LARGEST_WEIGHT = 0x1p30;

  public static final double LN2 = 0.6931471805599453;
  public static final double LOG2_E = 1.4426950408889634;
  private static final double LOG2_E_LOW = 2.0355273740931033e-17;

  // ln 2 in two parts. The first is so short that its product with an exponent is exact.
  protected static final double LN2_HIGH = 0x1.62e42feep-1;
  protected static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to a whole number, and leaves it in the low bits as a biased exponent. */
  protected static final double ROUNDER = 0x1.8p52 + 1023;

  // The rounded values that stand for the least and the greatest normal power of two.
  protected static final double LOWEST = ROUNDER - 1022;
  protected static final double HIGHEST = ROUNDER + 1023;

  // 2^f = 1 + f P(f) for |f| up to ½. P minimises the largest relative error on a grid of 2,000
  // points, which is 2.3e-16 before rounding.
  protected static final double P0 = 0.6931471805599492;
  protected static final double P1 = 0.240226506959091;
  protected static final double P2 = 0.05550410866448182;
  protected static final double P3 = 0.009618129107983068;
  protected static final double P4 = 0.001333355822580056;
  protected static final double P5 = 0.0001540352999432989;
  protected static final double P6 = 1.5252659427549142e-05;
  protected static final double P7 = 1.3215653553892804e-06;
  protected static final double P8 = 1.0208323022472806e-07;
  protected static final double P9 = 7.038186505631231e-09;

  /** Writes e^x. A result below 1e-307 may be 0. */
  public static void apply(Dispatch on, double[] x, double[] out, int from, int to) {
    // One doubling comes last, so that results up to the largest double stay finite.
    scaled(on, x, from, 1, -1, 2, null, 0, out, from, to - from);
  }

  /**
   * Writes factor 2^bias exp(rate x), times any weight, for count elements from each array's
   * offset. The factor is a power of two. Where 2^bias exp(rate x) leaves the normal range it
   * counts as 0 or +∞. A weight with a minus sign or above {@link #LARGEST_WEIGHT} gives NaN.
   */
  public static void scaled(
      Dispatch on,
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
    on.pick(TWINS, count).run(x, at, rate, bias, factor, weights, weightsAt, out, outAt, count);
  }

  protected void run(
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

  public static double of(double t) {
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

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      int v = r.variant();
      run(r.odd, v, 1, 0, 1, v % 3 == 0 ? null : r.odd, 2 * v, r.out, 0, r.length());
    }
  }
}
