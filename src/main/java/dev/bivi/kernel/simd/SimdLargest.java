package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.MAX;

import dev.bivi.kernel.internal.loop.Largest;
import jdk.incubator.vector.DoubleVector;

/** {@link Largest}, a vector at a time. */
final class SimdLargest extends Largest {

  @Override
  protected double run(double sign, double[] x, int from, int to) {
    if (!BLENDS || to - from < 2 * LANES) {
      return super.run(sign, x, from, to);
    }
    // Two chains, one from each end, hide the latency. They may overlap, so there is no tail.
    DoubleVector front = broadcast(DOUBLES, Double.NEGATIVE_INFINITY);
    DoubleVector back = broadcast(DOUBLES, Double.NEGATIVE_INFINITY);
    int half = (to - from + 1) >> 1;
    for (int i = 0; i < half; i += LANES) {
      DoubleVector first = fromArray(DOUBLES, x, from + i).mul(sign);
      DoubleVector last = fromArray(DOUBLES, x, to - LANES - i).mul(sign);
      front = front.blend(first, first.compare(GT, front));
      back = back.blend(last, last.compare(GT, back));
    }
    return front.blend(back, back.compare(GT, front)).reduceLanes(MAX) + 0.0;
  }
}
