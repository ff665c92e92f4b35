package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.Inertia;
import jdk.incubator.vector.DoubleVector;

/** {@link Inertia}, a vector at a time. */
final class SimdInertia extends Inertia {

  @Override
  protected void run(double[] x, double[] previous, double alpha, double[] out, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector now = fromArray(DOUBLES, x, i);
      now.sub(fromArray(DOUBLES, previous, i))
          .fma(broadcast(DOUBLES, alpha), now)
          .intoArray(out, i);
    }
    super.run(x, previous, alpha, out, end, to);
  }
}
