package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.loop.AtLeast;
import jdk.incubator.vector.DoubleVector;

/** {@link AtLeast}, a vector at a time. */
final class SimdAtLeast extends AtLeast {

  @Override
  protected void run(double[] v, double floor, double[] out, int from, int to) {
    int end = blendsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector value = fromArray(DOUBLES, v, i);
      value.blend(floor, value.compare(LT, floor)).intoArray(out, i);
    }
    super.run(v, floor, out, end, to);
  }
}
