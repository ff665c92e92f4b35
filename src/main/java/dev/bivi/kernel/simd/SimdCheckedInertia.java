package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.CheckedInertia;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** {@link CheckedInertia}, a vector at a time. */
final class SimdCheckedInertia extends CheckedInertia {

  @Override
  protected double run(
      double[] x, double[] previous, double alpha, double[] out, int from, int to) {
    int end = vectorsEnd(from, to);
    double check = super.run(x, previous, alpha, out, end, to);
    if (from == end) {
      return check;
    }
    // Every term is 0 or NaN, so the order of the sum does not matter.
    DoubleVector checks = DoubleVector.zero(DOUBLES);
    for (int i = from; i < end; i += LANES) {
      DoubleVector now = fromArray(DOUBLES, x, i);
      DoubleVector value =
          now.sub(fromArray(DOUBLES, previous, i)).fma(broadcast(DOUBLES, alpha), now);
      value.intoArray(out, i);
      checks = checks.add(value.mul(0));
    }
    return check + checks.reduceLanes(VectorOperators.ADD);
  }
}
