package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.Multiply;

/** {@link Multiply}, a vector at a time. */
final class SimdMultiply extends Multiply {

  @Override
  protected void run(double[] x, int at, double[] y, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      fromArray(DOUBLES, x, at + i).mul(fromArray(DOUBLES, y, i)).intoArray(x, at + i);
    }
    super.run(x, at, y, end, to);
  }
}
