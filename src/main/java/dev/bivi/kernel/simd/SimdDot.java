package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.Dot;
import jdk.incubator.vector.DoubleVector;

/** {@link Dot} in vectors. They join lane by lane, because reduceLanes promises no order. */
final class SimdDot extends Dot {

  @Override
  protected double addRows(double total, double[] x, double[] y, int from, int to) {
    for (int first = 0; first < STRIDE && from < to; first += LANES) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + first; i < to; i += STRIDE) {
        sum = fromArray(DOUBLES, x, i).fma(fromArray(DOUBLES, y, i), sum);
      }
      for (int lane = 0; lane < LANES; lane++) {
        total += sum.lane(lane);
      }
    }
    return total;
  }
}
