package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.OR;

import dev.bivi.kernel.internal.loop.Terms;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.jspecify.annotations.Nullable;

/** {@link Terms}, a vector at a time. Both loops spell the fraction out, as a call would box. */
final class SimdTerms extends Terms {
  @Override
  protected boolean run(
      double[] x,
      int at,
      double binaryRate,
      double @Nullable [] weights,
      int weightsAt,
      double[] out,
      int outAt,
      int count) {
    int end = vectorsEnd(0, count);
    long outside = 0;
    if (end > 0) {
      DoubleVector rate = broadcast(DOUBLES, binaryRate);
      if (weights == null) {
        LongVector window = broadcast(DOUBLES, 0.0).reinterpretAsLongs();
        for (int i = 0; i < end; i += LANES) {
          DoubleVector t = fromArray(DOUBLES, x, at + i);
          DoubleVector rounded = t.fma(rate, broadcast(DOUBLES, ROUNDER));
          DoubleVector f = t.fma(rate, broadcast(DOUBLES, ROUNDER).sub(rounded));
          DoubleVector q = f.mul(f);
          DoubleVector even = q.add(E2).fma(q, broadcast(DOUBLES, E0));
          DoubleVector above = q.fma(O3, O1).fma(f, even);
          DoubleVector twice = above.div(above.fma(broadcast(DOUBLES, -0.5), even));
          LongVector bits = rounded.reinterpretAsLongs();
          DoubleVector scale = bits.lanewise(LSHL, 52).reinterpretAsDoubles();
          window = window.or(bits.sub(WINDOW_START));
          twice.mul(scale).intoArray(out, outAt + i);
        }
        outside = window.reduceLanes(OR) >>> WINDOW_BITS;
      } else {
        LongVector window = broadcast(DOUBLES, 0.0).reinterpretAsLongs();
        LongVector signs = broadcast(DOUBLES, 0.0).reinterpretAsLongs();
        for (int i = 0; i < end; i += LANES) {
          DoubleVector t = fromArray(DOUBLES, x, at + i);
          DoubleVector rounded = t.fma(rate, broadcast(DOUBLES, ROUNDER));
          DoubleVector f = t.fma(rate, broadcast(DOUBLES, ROUNDER).sub(rounded));
          DoubleVector q = f.mul(f);
          DoubleVector even = q.add(E2).fma(q, broadcast(DOUBLES, E0));
          DoubleVector above = q.fma(O3, O1).fma(f, even);
          DoubleVector twice = above.div(above.fma(broadcast(DOUBLES, -0.5), even));
          LongVector bits = rounded.reinterpretAsLongs();
          DoubleVector scale = bits.lanewise(LSHL, 52).reinterpretAsDoubles();
          window = window.or(bits.sub(WINDOW_START));
          DoubleVector weight = fromArray(DOUBLES, weights, weightsAt + i);
          signs = signs.or(weight.reinterpretAsLongs());
          twice.mul(scale.mul(weight)).intoArray(out, outAt + i);
        }
        outside = window.or(signs.and(Long.MIN_VALUE)).reduceLanes(OR) >>> WINDOW_BITS;
      }
    }
    boolean tail =
        super.run(x, at + end, binaryRate, weights, weightsAt + end, out, outAt + end, count - end);
    return tail && outside == 0;
  }
}
