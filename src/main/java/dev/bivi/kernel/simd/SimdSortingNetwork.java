package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.loop.ShortProjection;
import dev.bivi.kernel.internal.loop.SortingNetwork;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** {@link SortingNetwork} with one column in each lane. */
final class SimdSortingNetwork extends SortingNetwork {
  @Override
  protected void exchange(double[] cells, int at, int limit, int bit, int match, int distance) {
    if (!BLENDS) {
      super.exchange(cells, at, limit, bit, match, distance);
      return;
    }
    for (int row = match; row < limit; row = (((row | bit) + WIDTH) & ~bit) | match) {
      for (int column = 0; column < WIDTH; column += LANES) {
        int i = at + row + column;
        DoubleVector a = fromArray(DOUBLES, cells, i);
        DoubleVector b = fromArray(DOUBLES, cells, i + distance);
        VectorMask<Double> swap = a.compare(LT, b);
        a.blend(b, swap).intoArray(cells, i);
        b.blend(a, swap).intoArray(cells, i + distance);
      }
    }
  }

  @Override
  public void thresholds(double[] cells, int from, int to, double[] masses, int massAt) {
    if (!BLENDS) {
      super.thresholds(cells, from, to, masses, massAt);
      return;
    }
    for (int column = 0; column < WIDTH && from < to; column += LANES) {
      int head = from + column;
      DoubleVector top = fromArray(DOUBLES, cells, head);
      DoubleVector sum = fromArray(DOUBLES, masses, massAt + column).neg();
      DoubleVector threshold = sum;
      for (int length = 2, i = head + WIDTH; i < to; length++, i += WIDTH) {
        sum = sum.add(fromArray(DOUBLES, cells, i).sub(top));
        DoubleVector candidate = sum.mul(1.0 / length);
        threshold = candidate.blend(threshold, candidate.compare(LE, threshold));
      }
      top.intoArray(cells, head + ShortProjection.TOP);
      threshold.intoArray(cells, head + ShortProjection.TRIAL);
    }
  }
}
