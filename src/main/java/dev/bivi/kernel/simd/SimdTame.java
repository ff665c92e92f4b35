package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.loop.Tame;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.jspecify.annotations.Nullable;

/** {@link Tame}, a vector at a time. */
final class SimdTame extends Tame {

  @Override
  protected void run(
      double[] x,
      int at,
      double binaryRate,
      double least,
      double most,
      double @Nullable [] weights,
      int weightsAt,
      double[] out,
      int from,
      int to) {
    int end = blendsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector raw = fromArray(DOUBLES, x, at + i);
      DoubleVector t = raw.blend(least, raw.compare(LT, least)).blend(most, raw.compare(GT, most));
      if (weights == null) {
        t.intoArray(out, i);
      } else {
        LongVector weight = fromArray(DOUBLES, weights, weightsAt + i).reinterpretAsLongs();
        LongVector faint = t.fma(binaryRate, FAINT).reinterpretAsLongs();
        // All ones is a NaN.
        LongVector refused =
            weight.add(TO_SIGN_IF_HEAVY).and(faint).or(weight).lanewise(LSHR, 63).neg();
        t.reinterpretAsLongs().or(refused).reinterpretAsDoubles().intoArray(out, i);
      }
    }
    super.run(x, at, binaryRate, least, most, weights, weightsAt, out, end, to);
  }
}
