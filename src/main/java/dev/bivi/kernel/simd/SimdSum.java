package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.Sum;
import jdk.incubator.vector.DoubleVector;

/** {@link Sum} in vectors. They join lane by lane, because reduceLanes promises no order. */
final class SimdSum extends Sum {

  @Override
  protected double addRows(double total, double[] x, int from, int to) {
    for (int first = 0; first < STRIDE && from < to; first += LANES) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + first; i < to; i += STRIDE) {
        sum = sum.add(fromArray(DOUBLES, x, i));
      }
      for (int lane = 0; lane < LANES; lane++) {
        total += sum.lane(lane);
      }
    }
    return total;
  }
}
