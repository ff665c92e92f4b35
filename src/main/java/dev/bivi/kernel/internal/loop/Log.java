package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/**
 * Writes ln x, with the special values of {@link Math#log} and the same bits before and after the
 * JIT.
 */
public class Log extends Loop {
  private static final Twins<Log> TWINS = new Twins<>(new Log(), 3000);

  // ln 2 in two parts. The first is so short that its product with an exponent is exact.
  public static final double LN2_HIGH = 0x1.62e42feep-1;
  public static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  // ln m = 2s + s³ Q(s²) with s = (m - 1) / (m + 1), for m between √½ and √2. Q interpolates at the
  // seven Chebyshev nodes of s², and the relative error is at most 4.7e-18 before rounding.
  public static final double Q0 = 0.666666666666667;
  public static final double Q1 = 0.39999999999899505;
  public static final double Q2 = 0.28571428625975487;
  public static final double Q3 = 0.2222221113479508;
  public static final double Q4 = 0.18182889125261723;
  public static final double Q5 = 0.15331721600556042;
  public static final double Q6 = 0.14616449685043406;

  public static final long ONE_BITS = 0x3ff0000000000000L;
  public static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;
  public static final long MANTISSA_MASK = 0x000fffffffffffffL;

  public static void apply(Dispatch on, double[] x, double[] out, int from, int to) {
    on.pick(TWINS, to - from).run(x, out, from, to);
  }

  protected void run(double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = ln(x[i]);
    }
  }

  public static double ln(double x) {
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

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(r.odd, r.out, r.variant(), r.variant() + r.length());
    }
  }
}
