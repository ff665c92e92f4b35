package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.loop.Lower;
import jdk.incubator.vector.DoubleVector;

/** {@link Lower}, a vector at a time. */
final class SimdLower extends Lower {

  @Override
  protected void run(
      double[] x,
      int at,
      double[] amounts,
      double floor,
      double[] out,
      int outAt,
      int from,
      int to) {
    if (floor == Double.NEGATIVE_INFINITY) {
      int whole = vectorsEnd(from, to);
      for (int i = from; i < whole; i += LANES) {
        fromArray(DOUBLES, x, at + i).sub(fromArray(DOUBLES, amounts, i)).intoArray(out, outAt + i);
      }
      super.run(x, at, amounts, floor, out, outAt, whole, to);
      return;
    }
    int end = blendsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector d = fromArray(DOUBLES, x, at + i).sub(fromArray(DOUBLES, amounts, i));
      d.blend(floor, d.compare(LT, floor)).intoArray(out, outAt + i);
    }
    super.run(x, at, amounts, floor, out, outAt, end, to);
  }
}
