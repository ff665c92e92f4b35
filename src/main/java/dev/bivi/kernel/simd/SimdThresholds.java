package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.Thresholds;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** Sorting networks with one column in each lane, and Newton's passes over a large block. */
final class SimdThresholds extends Thresholds {
  @Override
  public int leastWidth() {
    return LANES;
  }

  @Override
  protected void exchange(double[] panel, int at, int limit, int bit, int match, int distance) {
    if (!BLENDS) {
      super.exchange(panel, at, limit, bit, match, distance);
      return;
    }
    for (int i = match; i < limit; i = (((i | bit) + LANES) & ~bit) | match) {
      DoubleVector a = fromArray(DOUBLES, panel, at + i);
      DoubleVector b = fromArray(DOUBLES, panel, at + i + distance);
      VectorMask<Double> swap = a.compare(LT, b);
      a.blend(b, swap).intoArray(panel, at + i);
      b.blend(a, swap).intoArray(panel, at + i + distance);
    }
  }

  @Override
  public void ofSortedColumns(double[] panel, int rows, int width, double[] masses) {
    if (!BLENDS) {
      super.ofSortedColumns(panel, rows, width, masses);
      return;
    }
    for (int column = 0; column < width; column += LANES) {
      DoubleVector top = fromArray(DOUBLES, panel, column);
      DoubleVector sum = top.sub(top).sub(fromArray(DOUBLES, masses, column));
      DoubleVector threshold = sum;
      for (int row = 1, i = column + width; i < rows * width; row++, i += width) {
        sum = sum.add(fromArray(DOUBLES, panel, i).sub(top));
        DoubleVector candidate = sum.mul(1.0 / (row + 1));
        threshold = candidate.blend(threshold, candidate.compare(LE, threshold));
      }
      threshold.intoArray(masses, column);
    }
  }

  @Override
  protected int excessRows(double[] x, int from, int to, double threshold, double[] excess) {
    if (!BLENDS) {
      return super.excessRows(x, from, to, threshold, excess);
    }
    double total = excess[0];
    int count = 0;
    for (int first = 0; first < STRIDE && from < to; first += LANES) {
      DoubleVector zero = DoubleVector.zero(DOUBLES);
      DoubleVector sum = zero;
      DoubleVector counts = zero;
      for (int i = from + first; i < to; i += STRIDE) {
        DoubleVector rise = fromArray(DOUBLES, x, i).sub(threshold);
        VectorMask<Double> above = rise.compare(GT, zero);
        counts = counts.add(zero.blend(1.0, above));
        sum = sum.add(zero.blend(rise, above));
      }
      count += (int) counts.reduceLanes(ADD);
      for (int lane = 0; lane < LANES; lane++) {
        total += sum.lane(lane);
      }
    }
    excess[0] = total;
    return count;
  }
}
