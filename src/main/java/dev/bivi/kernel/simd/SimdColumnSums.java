package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.ColumnSums;
import jdk.incubator.vector.DoubleVector;

/** {@link ColumnSums}, a vector at a time. */
final class SimdColumnSums extends ColumnSums {

  @Override
  protected void run(double[] x, int at, double[] sums, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector row = fromArray(DOUBLES, x, at + i);
      fromArray(DOUBLES, sums, i).add(row).intoArray(sums, i);
    }
    super.run(x, at, sums, end, to);
  }
}
