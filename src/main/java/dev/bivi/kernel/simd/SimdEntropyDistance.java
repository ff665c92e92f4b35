package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;

import dev.bivi.kernel.internal.loop.EntropyDistance;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link EntropyDistance} in vectors. They join lane by lane, because reduceLanes promises no
 * order.
 */
final class SimdEntropyDistance extends EntropyDistance {

  @Override
  protected double addRows(double total, double[] w, double[] a, double[] b, int from, int to) {
    if (!BLENDS) {
      return super.addRows(total, w, a, b, from, to);
    }
    for (int first = 0; first < STRIDE && from < to; first += LANES) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + first; i < to; i += STRIDE) {
        DoubleVector left = fromArray(DOUBLES, a, i);
        DoubleVector right = fromArray(DOUBLES, b, i);
        DoubleVector larger = left.blend(right, right.compare(GT, left));
        DoubleVector difference = left.sub(right);
        DoubleVector relative = difference.div(larger.add(larger).add(TINY));
        sum = difference.mul(fromArray(DOUBLES, w, i)).fma(relative, sum);
      }
      for (int lane = 0; lane < LANES; lane++) {
        total += sum.lane(lane);
      }
    }
    return total;
  }
}
