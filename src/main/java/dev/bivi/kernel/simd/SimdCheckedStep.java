package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.CheckedStep;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.jspecify.annotations.Nullable;

/** {@link CheckedStep}, a vector at a time. */
final class SimdCheckedStep extends CheckedStep {

  @Override
  protected double run(
      double[] w,
      double step,
      double @Nullable [] rate,
      double[] g,
      double[] out,
      int from,
      int to) {
    int end = vectorsEnd(from, to);
    double check = super.run(w, step, rate, g, out, end, to);
    if (from == end) {
      return check;
    }
    // Every term is 0 or NaN, so the order of the sum does not matter.
    DoubleVector checks = DoubleVector.zero(DOUBLES);
    if (rate == null) {
      for (int i = from; i < end; i += LANES) {
        DoubleVector value =
            broadcast(DOUBLES, -step).fma(fromArray(DOUBLES, g, i), fromArray(DOUBLES, w, i));
        value.intoArray(out, i);
        checks = checks.add(value.mul(0));
      }
      return check + checks.reduceLanes(VectorOperators.ADD);
    }
    for (int i = from; i < end; i += LANES) {
      DoubleVector value =
          fromArray(DOUBLES, rate, i)
              .mul(-step)
              .fma(fromArray(DOUBLES, g, i), fromArray(DOUBLES, w, i));
      value.intoArray(out, i);
      checks = checks.add(value.mul(0));
    }
    return check + checks.reduceLanes(VectorOperators.ADD);
  }
}
