package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.DifferenceDot;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link DifferenceDot} in vectors. They join lane by lane, because reduceLanes promises no order.
 */
final class SimdDifferenceDot extends DifferenceDot {

  @Override
  protected double addRows(
      double total, double[] a, double[] b, double[] c, double[] d, int from, int to) {
    for (int first = 0; first < STRIDE && from < to; first += LANES) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + first; i < to; i += STRIDE) {
        sum =
            fromArray(DOUBLES, a, i)
                .sub(fromArray(DOUBLES, b, i))
                .fma(fromArray(DOUBLES, c, i).sub(fromArray(DOUBLES, d, i)), sum);
      }
      for (int lane = 0; lane < LANES; lane++) {
        total += sum.lane(lane);
      }
    }
    return total;
  }
}
