package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;

import dev.bivi.kernel.internal.Powers;
import jdk.incubator.vector.DoubleVector;

/** The loops around a power, a vector at a time. */
final class SimdPowers extends Powers {
  @Override
  public void wholePower(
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
    super.wholePower(x, at, unit, power, base, rise, out, outAt, end, to);
  }

  @Override
  public void divide(double[] x, int at, double[] unit, double[] out, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      fromArray(DOUBLES, x, at + i).div(fromArray(DOUBLES, unit, i)).intoArray(out, i);
    }
    super.divide(x, at, unit, out, end, to);
  }

  @Override
  public void affine(
      double[] x, double[] base, double[] rise, double[] out, int outAt, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      fromArray(DOUBLES, x, i)
          .fma(fromArray(DOUBLES, rise, i), fromArray(DOUBLES, base, i))
          .intoArray(out, outAt + i);
    }
    super.affine(x, base, rise, out, outAt, end, to);
  }

  @Override
  public void growth(double[] x, double[] previous, int at, double[] out, int from, int to) {
    int end = blendsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector now = fromArray(DOUBLES, x, at + i);
      DoubleVector before = fromArray(DOUBLES, previous, at + i);
      DoubleVector ratio = now.div(before);
      broadcast(DOUBLES, Double.NaN)
          .blend(1.0, now.compare(EQ, 0.0).and(before.compare(GE, 0.0)))
          .blend(
              ratio, ratio.compare(GE, Double.MIN_NORMAL).and(ratio.compare(LE, Double.MAX_VALUE)))
          .intoArray(out, i);
    }
    super.growth(x, previous, at, out, end, to);
  }
}
