package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;

import dev.bivi.kernel.internal.loop.PowerAndSlope;
import jdk.incubator.vector.DoubleVector;

/** {@link PowerAndSlope}, a vector at a time. */
final class SimdPowerAndSlope extends PowerAndSlope {

  @Override
  protected void run(
      double[] x,
      int at,
      double[] unit,
      double[] base,
      double[] rise,
      double[] steepness,
      int power,
      double[] values,
      double[] slopes,
      int from,
      int to) {
    int end = blendsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector ratio = fromArray(DOUBLES, x, at + i).div(fromArray(DOUBLES, unit, i));
      DoubleVector square = ratio;
      DoubleVector product = broadcast(DOUBLES, 1.0);
      for (int bits = power - 1; bits != 0; bits >>= 1) {
        // A blend, because vectors that meet after a branch get boxed.
        product =
            product.blend(
                product.mul(square), broadcast(DOUBLES, (double) (bits & 1)).compare(GT, 0.0));
        square = square.mul(square);
      }
      product
          .mul(ratio)
          .fma(fromArray(DOUBLES, rise, i), fromArray(DOUBLES, base, i))
          .intoArray(values, at + i);
      product.mul(fromArray(DOUBLES, steepness, i)).intoArray(slopes, at + i);
    }
    super.run(x, at, unit, base, rise, steepness, power, values, slopes, end, to);
  }
}
