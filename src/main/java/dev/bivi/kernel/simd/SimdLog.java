package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.loop.Log;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** {@link Log}, a vector at a time. */
final class SimdLog extends Log {

  @Override
  protected void run(double[] x, double[] out, int from, int to) {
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
    super.run(x, out, end, to);
  }
}
