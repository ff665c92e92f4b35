package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.Exponentials;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import org.jspecify.annotations.Nullable;

/** Polynomial exp and log, a vector at a time. */
final class SimdExponentials extends Exponentials {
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
    int end = vectorsEnd(0, count);
    double rounder = ROUNDER + bias;
    double lowest = lowest(bias);
    double highest = highest(bias);
    for (int i = 0; i < end; i += LANES) {
      DoubleVector t = fromArray(DOUBLES, x, at + i).mul(rate);
      DoubleVector rounded = t.fma(LOG2_E, rounder);
      DoubleVector n = rounded.sub(rounder);
      DoubleVector r = n.fma(broadcast(DOUBLES, -LN2_LOW), n.fma(broadcast(DOUBLES, -LN2_HIGH), t));
      DoubleVector r2 = r.mul(r);
      DoubleVector even =
          r2.fma(P8, P6)
              .fma(r2, broadcast(DOUBLES, P4))
              .fma(r2, broadcast(DOUBLES, P2))
              .fma(r2, broadcast(DOUBLES, P0));
      DoubleVector odd =
          r2.fma(P9, P7)
              .fma(r2, broadcast(DOUBLES, P5))
              .fma(r2, broadcast(DOUBLES, P3))
              .fma(r2, broadcast(DOUBLES, P1));
      DoubleVector scale = rounded.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles();
      DoubleVector e =
          odd.fma(r, even)
              .fma(r, broadcast(DOUBLES, 1.0))
              .mul(scale)
              .blend(0.0, t.compare(LT, lowest))
              .blend(Double.POSITIVE_INFINITY, t.compare(GT, highest));
      if (weights == null) {
        e.mul(factor).intoArray(out, outAt + i);
      } else {
        DoubleVector w = fromArray(DOUBLES, weights, weightsAt + i);
        // Positive just where the weight is out of range: one comparison instead of two.
        DoubleVector outside = w.sub(LARGEST_WEIGHT).mul(w);
        e.mul(w).blend(Double.NaN, outside.compare(GT, 0.0)).mul(factor).intoArray(out, outAt + i);
      }
    }
    super.exp(
        x, at + end, rate, bias, factor, weights, weightsAt + end, out, outAt + end, count - end);
  }

  @Override
  public void log(double[] x, double[] out, int from, int to) {
    int end = vectorsEnd(from, to);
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
