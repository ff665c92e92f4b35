package dev.bivi.kernel.simd;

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
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;

import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.loop.LogSums;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** {@link LogSums}, a vector at a time. */
final class SimdLogSums extends LogSums {

  @Override
  protected void run(double[] sums, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int b = from; b < end; b += LANES) {
      LongVector bits =
          fromArray(DOUBLES, sums, b).reinterpretAsLongs().add(ONE_BITS - ROOT_HALF_BITS);
      DoubleVector n =
          bits.lanewise(LSHR, 52).or(WHOLE_BITS).reinterpretAsDoubles().sub(ZERO_EXPONENT);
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
      n.fma(broadcast(DOUBLES, Exp.LN2), z.fma(q, broadcast(DOUBLES, 2.0)).mul(s))
          .intoArray(sums, b);
    }
    super.run(sums, end, to);
  }
}
