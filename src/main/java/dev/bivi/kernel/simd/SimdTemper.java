package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.Temper;
import jdk.incubator.vector.DoubleVector;

/** {@link Temper}, a vector at a time. */
final class SimdTemper extends Temper {

  @Override
  protected void run(double[] z, double weight, double[] rate, double[] out, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector s = fromArray(DOUBLES, rate, i).mul(weight);
      fromArray(DOUBLES, z, i).sub(s).div(s.add(1)).intoArray(out, i);
    }
    super.run(z, weight, rate, out, end, to);
  }
}
