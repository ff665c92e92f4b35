package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.loop.LowerRange;
import jdk.incubator.vector.DoubleVector;

/** {@link LowerRange}, a vector at a time. */
final class SimdLowerRange extends LowerRange {

  @Override
  protected void run(
      double[] x, int from, int to, double amount, double floor, double[] out, int outAt) {
    int end = blendsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector d = fromArray(DOUBLES, x, i).sub(amount);
      d.blend(floor, d.compare(LT, floor)).intoArray(out, outAt + i);
    }
    super.run(x, end, to, amount, floor, out, outAt);
  }
}
