package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.MoveMean;
import jdk.incubator.vector.DoubleVector;

/** {@link MoveMean}, a vector at a time. */
final class SimdMoveMean extends MoveMean {

  @Override
  protected double addRows(
      double total, double[] mean, double share, double[] y, double[] out, int from, int to) {
    for (int first = 0; first < STRIDE && from < to; first += LANES) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + first; i < to; i += STRIDE) {
        DoubleVector before = fromArray(DOUBLES, mean, i);
        DoubleVector way = fromArray(DOUBLES, y, i).sub(before);
        way.fma(broadcast(DOUBLES, share), before).intoArray(out, i);
        sum = way.fma(way, sum);
      }
      for (int lane = 0; lane < LANES; lane++) {
        total += sum.lane(lane);
      }
    }
    return total;
  }
}
