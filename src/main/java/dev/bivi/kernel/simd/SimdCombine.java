package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.Combine;

/** {@link Combine}, a vector at a time. */
final class SimdCombine extends Combine {

  @Override
  protected void run(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      fromArray(DOUBLES, x, i)
          .fma(broadcast(DOUBLES, a), fromArray(DOUBLES, y, i).mul(b))
          .intoArray(out, i);
    }
    super.run(a, x, b, y, out, end, to);
  }
}
