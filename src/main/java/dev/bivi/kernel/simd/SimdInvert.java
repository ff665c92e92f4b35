package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.OR;

import dev.bivi.kernel.internal.loop.Invert;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** {@link Invert}, a vector at a time. */
final class SimdInvert extends Invert {
  // Positive doubles rise with their bits, so a sum out of range shows as a sign bit.
  private static final long LEAST_BITS = Double.doubleToRawLongBits(LEAST_SAFE_SUM);
  private static final long GREATEST_BITS = Double.doubleToRawLongBits(GREATEST_SAFE_SUM);

  @Override
  protected boolean run(double[] mass, int massAt, double[] sums, double[] out, int from, int to) {
    if (from == to) {
      return true;
    }
    int end = vectorsEnd(from, to);
    LongVector outside = broadcast(DOUBLES, 0.0).reinterpretAsLongs();
    for (int b = from; b < end; b += LANES) {
      DoubleVector sum = fromArray(DOUBLES, sums, b);
      LongVector bits = sum.reinterpretAsLongs();
      outside =
          outside.or(bits.sub(LEAST_BITS).or(bits.add(Long.MAX_VALUE - GREATEST_BITS)).or(bits));
      fromArray(DOUBLES, mass, massAt + b).div(sum).intoArray(out, b);
    }
    boolean safe = outside.reduceLanes(OR) >= 0;
    return super.run(mass, massAt, sums, out, end, to) && safe;
  }
}
