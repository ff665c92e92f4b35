package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.Scale;

/** {@link Scale}, a vector at a time. */
final class SimdScale extends Scale {

  @Override
  protected void run(double[] x, double factor, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      fromArray(DOUBLES, x, i).mul(factor).intoArray(x, i);
    }
    super.run(x, factor, end, to);
  }
}
