package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.loop.Clamp;
import jdk.incubator.vector.DoubleVector;

/** {@link Clamp}, a vector at a time. */
final class SimdClamp extends Clamp {

  @Override
  protected void run(double[] v, double[] lower, double[] upper, double[] out, int from, int to) {
    int end = blendsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector value = fromArray(DOUBLES, v, i);
      DoubleVector low = fromArray(DOUBLES, lower, i);
      DoubleVector high = fromArray(DOUBLES, upper, i);
      DoubleVector raised = value.blend(low, value.compare(LT, low));
      raised.blend(high, raised.compare(GT, high)).intoArray(out, i);
    }
    super.run(v, lower, upper, out, end, to);
  }
}
