package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;

import dev.bivi.kernel.internal.loop.ColumnTops;
import jdk.incubator.vector.DoubleVector;

/** {@link ColumnTops}, a vector at a time. */
final class SimdColumnTops extends ColumnTops {

  @Override
  protected void run(double sign, double[] x, int at, double[] tops, int from, int to) {
    int end = blendsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector entry = fromArray(DOUBLES, x, at + i).mul(sign);
      DoubleVector top = fromArray(DOUBLES, tops, i);
      top.blend(entry, entry.compare(GT, top)).intoArray(tops, i);
    }
    super.run(sign, x, at, tops, end, to);
  }
}
