package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;

import dev.bivi.kernel.internal.loop.WholePower;
import jdk.incubator.vector.DoubleVector;

/** {@link WholePower}, a vector at a time. */
final class SimdWholePower extends WholePower {

  @Override
  protected void run(
      double[] x,
      int at,
      double[] unit,
      int power,
      double[] base,
      double[] rise,
      double[] out,
      int outAt,
      int from,
      int to) {
    int end = blendsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector square = fromArray(DOUBLES, x, at + i).div(fromArray(DOUBLES, unit, i));
      DoubleVector product = broadcast(DOUBLES, 1.0);
      for (int bits = power; bits != 0; bits >>= 1) {
        // A blend, because vectors that meet after a branch get boxed.
        product =
            product.blend(
                product.mul(square), broadcast(DOUBLES, (double) (bits & 1)).compare(GT, 0.0));
        square = square.mul(square);
      }
      product
          .fma(fromArray(DOUBLES, rise, i), fromArray(DOUBLES, base, i))
          .intoArray(out, outAt + i);
    }
    super.run(x, at, unit, power, base, rise, out, outAt, end, to);
  }
}
