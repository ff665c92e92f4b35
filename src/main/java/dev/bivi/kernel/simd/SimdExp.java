package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.loop.Exp;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.jspecify.annotations.Nullable;

/** {@link Exp}, a vector at a time. */
final class SimdExp extends Exp {
  private static final long LARGEST_WEIGHT_BITS = Double.doubleToRawLongBits(LARGEST_WEIGHT);

  @Override
  protected void run(
      double[] x,
      int at,
      double rate,
      int bias,
      double factor,
      double @Nullable [] weights,
      int weightsAt,
      double[] out,
      int outAt,
      int count) {
    int end = blendsEnd(0, count);
    double rounder = ROUNDER + bias;
    double binaryRate = rate * LOG2_E;
    double rateError = rateError(rate);
    for (int i = 0; i < end; i += LANES) {
      DoubleVector t = fromArray(DOUBLES, x, at + i);
      DoubleVector rounded = t.fma(binaryRate, rounder);
      DoubleVector rough =
          t.fma(broadcast(DOUBLES, binaryRate), broadcast(DOUBLES, rounder).sub(rounded));
      DoubleVector f = t.fma(broadcast(DOUBLES, rateError), rough);
      DoubleVector f2 = f.mul(f);
      DoubleVector f4 = f2.mul(f2);
      // The factor scales the coefficients exactly, and C2 does that outside the loop.
      DoubleVector low = f.fma(P3 * factor, P2 * factor).fma(f2, f.fma(P1 * factor, P0 * factor));
      DoubleVector middle =
          f.fma(P7 * factor, P6 * factor).fma(f2, f.fma(P5 * factor, P4 * factor));
      DoubleVector p = f.fma(P9 * factor, P8 * factor).fma(f4, middle).fma(f4, low);
      DoubleVector scale = rounded.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles();
      DoubleVector e =
          p.fma(f, broadcast(DOUBLES, factor))
              .mul(scale)
              .blend(0.0, rounded.compare(LT, LOWEST))
              .blend(Double.POSITIVE_INFINITY, rounded.compare(GT, HIGHEST));
      if (weights == null) {
        e.intoArray(out, outAt + i);
      } else {
        DoubleVector w = fromArray(DOUBLES, weights, weightsAt + i);
        // All ones, which is a NaN, where the weight is out of range. This spares the multipliers.
        LongVector bits = w.reinterpretAsLongs();
        LongVector refused =
            bits.add(Long.MAX_VALUE - LARGEST_WEIGHT_BITS).or(bits).lanewise(LSHR, 63).neg();
        e.mul(w).reinterpretAsLongs().or(refused).reinterpretAsDoubles().intoArray(out, outAt + i);
      }
    }
    super.run(
        x, at + end, rate, bias, factor, weights, weightsAt + end, out, outAt + end, count - end);
  }
}
