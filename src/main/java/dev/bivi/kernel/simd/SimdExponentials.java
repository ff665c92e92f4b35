package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.OR;

import dev.bivi.kernel.internal.Exponentials;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import org.jspecify.annotations.Nullable;

/** Polynomial exp and log, a vector at a time. */
final class SimdExponentials extends Exponentials {
  private static final long LARGEST_WEIGHT_BITS = Double.doubleToRawLongBits(LARGEST_WEIGHT);
  private static final long ZERO_EXPONENT_BITS = Double.doubleToRawLongBits(LOWEST - 1);

  @Override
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
    int end = blendsEnd(0, count);
    double rounder = ROUNDER + bias;
    double binaryRate = rate * LOG2_E;
    double rateError = rateError(rate);
    for (int i = 0; i < end; i += LANES) {
      DoubleVector t = fromArray(DOUBLES, x, at + i);
      DoubleVector rounded = t.fma(binaryRate, rounder);
      DoubleVector rough =
          t.fma(broadcast(DOUBLES, binaryRate), broadcast(DOUBLES, rounder).sub(rounded));
      DoubleVector f = t.fma(broadcast(DOUBLES, rateError), rough);
      DoubleVector f2 = f.mul(f);
      DoubleVector f4 = f2.mul(f2);
      // The factor scales the coefficients exactly, and C2 does that outside the loop.
      DoubleVector low = f.fma(P3 * factor, P2 * factor).fma(f2, f.fma(P1 * factor, P0 * factor));
      DoubleVector middle =
          f.fma(P7 * factor, P6 * factor).fma(f2, f.fma(P5 * factor, P4 * factor));
      DoubleVector p = f.fma(P9 * factor, P8 * factor).fma(f4, middle).fma(f4, low);
      DoubleVector scale = rounded.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles();
      DoubleVector e =
          p.fma(f, broadcast(DOUBLES, factor))
              .mul(scale)
              .blend(0.0, rounded.compare(LT, LOWEST))
              .blend(Double.POSITIVE_INFINITY, rounded.compare(GT, HIGHEST));
      if (weights == null) {
        e.intoArray(out, outAt + i);
      } else {
        DoubleVector w = fromArray(DOUBLES, weights, weightsAt + i);
        // All ones, which is a NaN, where the weight is out of range. This spares the multipliers.
        LongVector bits = w.reinterpretAsLongs();
        LongVector refused =
            bits.add(Long.MAX_VALUE - LARGEST_WEIGHT_BITS).or(bits).lanewise(LSHR, 63).neg();
        e.mul(w).reinterpretAsLongs().or(refused).reinterpretAsDoubles().intoArray(out, outAt + i);
      }
    }
    super.exp(
        x, at + end, rate, bias, factor, weights, weightsAt + end, out, outAt + end, count - end);
  }

  /** Repeats the polynomial of {@link #exp}, since a shared method would pass vectors. */
  @Override
  public boolean expInRange(
      double[] x, int at, double rate, double @Nullable [] weights, double[] out, int count) {
    int end = blendsEnd(0, count);
    if (end == 0) {
      super.exp(x, at, rate, BIAS, 1, weights, at, out, 0, count);
      return true;
    }
    double binaryRate = rate * LOG2_E;
    double rateError = rateError(rate);
    LongVector outside = broadcast(DOUBLES, 0.0).reinterpretAsLongs();
    for (int i = 0; i < end; i += LANES) {
      DoubleVector t = fromArray(DOUBLES, x, at + i);
      DoubleVector rounded = t.fma(binaryRate, ROUNDER + BIAS);
      DoubleVector rough =
          t.fma(broadcast(DOUBLES, binaryRate), broadcast(DOUBLES, ROUNDER + BIAS).sub(rounded));
      DoubleVector f = t.fma(broadcast(DOUBLES, rateError), rough);
      DoubleVector f2 = f.mul(f);
      DoubleVector f4 = f2.mul(f2);
      DoubleVector low = f.fma(P3, P2).fma(f2, f.fma(P1, P0));
      DoubleVector middle = f.fma(P7, P6).fma(f2, f.fma(P5, P4));
      DoubleVector p = f.fma(P9, P8).fma(f4, middle).fma(f4, low);
      // The exponents 0 and 2047 make a scale of 0 and +∞, as the long way has it.
      LongVector exponent = rounded.reinterpretAsLongs().sub(ZERO_EXPONENT_BITS);
      DoubleVector e =
          p.fma(f, broadcast(DOUBLES, 1.0)).mul(exponent.lanewise(LSHL, 52).reinterpretAsDoubles());
      if (weights == null) {
        outside = outside.or(exponent);
        e.intoArray(out, i);
      } else {
        DoubleVector w = fromArray(DOUBLES, weights, at + i);
        LongVector bits = w.reinterpretAsLongs();
        LongVector refused =
            bits.add(Long.MAX_VALUE - LARGEST_WEIGHT_BITS).or(bits).and(Long.MIN_VALUE);
        outside = outside.or(exponent.or(refused));
        e.mul(w).intoArray(out, i);
      }
    }
    boolean inRange = outside.reduceLanes(OR) >>> 11 == 0;
    super.exp(x, at + end, rate, BIAS, 1, weights, at + end, out, end, count - end);
    return inRange;
  }

  @Override
  public void log(double[] x, double[] out, int from, int to) {
    int end = blendsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector v = fromArray(DOUBLES, x, i);
      VectorMask<Double> subnormal = v.compare(LT, Double.MIN_NORMAL);
      LongVector bits =
          v.blend(v.mul(0x1p54), subnormal).reinterpretAsLongs().add(ONE_BITS - ROOT_HALF_BITS);
      // The exponent becomes a double as the low bits of 2^52, since convert(L2D) may box.
      DoubleVector n =
          bits.lanewise(LSHR, 52)
              .or(0x4330000000000000L)
              .reinterpretAsDoubles()
              .sub(broadcast(DOUBLES, 0x1p52 + 1023).blend(0x1p52 + 1023 + 54, subnormal));
      DoubleVector m = bits.and(MANTISSA_MASK).add(ROOT_HALF_BITS).reinterpretAsDoubles();
      DoubleVector s = m.sub(1.0).div(m.add(1.0));
      DoubleVector z = s.mul(s);
      DoubleVector q =
          z.fma(Q6, Q5)
              .fma(z, broadcast(DOUBLES, Q4))
              .fma(z, broadcast(DOUBLES, Q3))
              .fma(z, broadcast(DOUBLES, Q2))
              .fma(z, broadcast(DOUBLES, Q1))
              .fma(z, broadcast(DOUBLES, Q0));
      DoubleVector small = s.mul(z).fma(q, n.mul(LN2_LOW)).add(s.add(s));
      v.blend(n.fma(broadcast(DOUBLES, LN2_HIGH), small), v.compare(LE, Double.MAX_VALUE))
          .blend(Double.NEGATIVE_INFINITY, v.compare(EQ, 0.0))
          .blend(Double.NaN, v.compare(LT, 0.0))
          .intoArray(out, i);
    }
    super.log(x, out, end, to);
  }
}
