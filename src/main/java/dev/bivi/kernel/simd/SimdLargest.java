package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.MAX;

import dev.bivi.kernel.internal.loop.Largest;
import jdk.incubator.vector.LongVector;

/** {@link Largest}, a vector at a time. */
final class SimdLargest extends Largest {

  @Override
  protected double run(double sign, double[] x, int from, int to) {
    if (!BLENDS || to - from < 2 * LANES) {
      return super.run(sign, x, from, to);
    }
    // As longs, a lane's largest entry is its greatest unless all are negative, and then its least.
    // The walks from both ends may overlap, so there is no tail.
    LongVector greatest = fromArray(DOUBLES, x, from).mul(sign).reinterpretAsLongs();
    LongVector least = greatest;
    int half = (to - from + 1) >> 1;
    for (int i = 0, step = Species.shortLoopStep; i < half; i += step) {
      LongVector first = fromArray(DOUBLES, x, from + i).mul(sign).reinterpretAsLongs();
      LongVector last = fromArray(DOUBLES, x, to - LANES - i).mul(sign).reinterpretAsLongs();
      greatest = greatest.max(first.max(last));
      least = least.min(first.min(last));
    }
    double top = greatest.reinterpretAsDoubles().max(least.reinterpretAsDoubles()).reduceLanes(MAX);
    return Double.isNaN(top) ? super.run(sign, x, from, to) : top + 0.0;
  }
}
