package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.EXACT;
import static dev.bivi.kernel.simd.Species.EXACT_LONGS;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.MAX;

import dev.bivi.kernel.internal.loop.Largest;
import jdk.incubator.vector.DoubleVector;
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
    DoubleVector signs = EXACT.cast(broadcast(DOUBLES, sign));
    LongVector greatest =
        EXACT_LONGS.cast(EXACT.cast(fromArray(DOUBLES, x, from)).mul(signs).reinterpretAsLongs());
    LongVector least = greatest;
    int half = (to - from + 1) >> 1;
    for (int i = 0, step = Species.shortLoopStep; i < half; i += step) {
      DoubleVector front = EXACT.cast(fromArray(DOUBLES, x, from + i)).mul(signs);
      DoubleVector back = EXACT.cast(fromArray(DOUBLES, x, to - LANES - i)).mul(signs);
      LongVector first = EXACT_LONGS.cast(front.reinterpretAsLongs());
      LongVector last = EXACT_LONGS.cast(back.reinterpretAsLongs());
      greatest = EXACT_LONGS.cast(greatest).max(first.max(last));
      least = EXACT_LONGS.cast(least).min(first.min(last));
    }
    DoubleVector one = EXACT.cast(EXACT_LONGS.cast(greatest).reinterpretAsDoubles());
    DoubleVector other = EXACT.cast(EXACT_LONGS.cast(least).reinterpretAsDoubles());
    double top = one.max(other).reduceLanes(MAX);
    return Double.isNaN(top) ? super.run(sign, x, from, to) : top + 0.0;
  }
}
