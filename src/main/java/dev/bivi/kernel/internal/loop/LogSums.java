package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;
import static dev.bivi.kernel.internal.loop.Log.MANTISSA_MASK;
import static dev.bivi.kernel.internal.loop.Log.ONE_BITS;
import static dev.bivi.kernel.internal.loop.Log.Q0;
import static dev.bivi.kernel.internal.loop.Log.Q1;
import static dev.bivi.kernel.internal.loop.Log.Q2;
import static dev.bivi.kernel.internal.loop.Log.Q3;
import static dev.bivi.kernel.internal.loop.Log.Q4;
import static dev.bivi.kernel.internal.loop.Log.Q5;
import static dev.bivi.kernel.internal.loop.Log.Q6;
import static dev.bivi.kernel.internal.loop.Log.ROOT_HALF_BITS;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** {@link Log} for safe sums of {@link Terms}: it has no special values, and takes the bias out. */
public class LogSums extends Loop {
  private static final Twins<LogSums> TWINS = new Twins<>(new LogSums(), 1500);

  /** The bits of 2^52, whose low bits then read as a whole number. */
  protected static final long WHOLE_BITS = 0x4330000000000000L;

  /** That number for a sum of 1 before its bias. */
  protected static final double ZERO_EXPONENT = 0x1p52 + 1023 + Terms.BIAS + 1;

  /** Replaces the first count sums. One that is not {@link Invert#isSafe} gives nonsense. */
  public static void apply(Dispatch on, double[] sums, int count) {
    on.pick(TWINS, count).run(sums, 0, count);
  }

  protected void run(double[] sums, int from, int to) {
    for (int b = from; b < to; b++) {
      long bits = Double.doubleToRawLongBits(sums[b]) + (ONE_BITS - ROOT_HALF_BITS);
      double n = Double.longBitsToDouble(bits >>> 52 | WHOLE_BITS) - ZERO_EXPONENT;
      double m = Double.longBitsToDouble((bits & MANTISSA_MASK) + ROOT_HALF_BITS);
      double s = (m - 1) / (m + 1);
      double z = s * s;
      double q = fma(fma(fma(fma(fma(fma(z, Q6, Q5), z, Q4), z, Q3), z, Q2), z, Q1), z, Q0);
      sums[b] = fma(n, Exp.LN2, fma(z, q, 2) * s);
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      System.arraycopy(r.huge, 0, r.out, 0, r.length());
      run(r.out, 0, r.length());
    }
  }
}
