package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.Divide;

/** {@link Divide}, a vector at a time. */
final class SimdDivide extends Divide {

  @Override
  protected void run(double[] x, int at, double[] unit, double[] out, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      fromArray(DOUBLES, x, at + i).div(fromArray(DOUBLES, unit, i)).intoArray(out, i);
    }
    super.run(x, at, unit, out, end, to);
  }
}
