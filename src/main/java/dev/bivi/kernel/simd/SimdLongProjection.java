package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.NE;

import dev.bivi.kernel.internal.loop.LongProjection;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** {@link LongProjection} for blocks of at least two vectors. It filters whole vectors. */
final class SimdLongProjection extends LongProjection {
  /** Walks in from both ends, which may overlap in the middle, and so has no tail. */
  @Override
  public double top(double[] v, int from, int to) {
    if (!BLENDS || from == to) {
      return super.top(v, from, to);
    }
    DoubleVector top = fromArray(DOUBLES, v, from);
    DoubleVector sum = zero(DOUBLES);
    int last = to - LANES;
    for (int i = 0; i < (to - from + 1) >>> 1; i += LANES) {
      DoubleVector front = fromArray(DOUBLES, v, from + i);
      DoubleVector back = fromArray(DOUBLES, v, last - i);
      sum = sum.add(front.add(back));
      DoubleVector larger = front.blend(back, back.compare(GT, front));
      top = top.blend(larger, larger.compare(GT, top));
    }
    // The sum is NaN if an entry is, but also where infinities cancel.
    double largest = top.blend(sum, sum.compare(NE, sum)).reduceLanes(MAX);
    return Double.isNaN(largest) ? super.top(v, from, to) : largest;
  }

  @Override
  protected int filter(
      double[] v,
      int from,
      int to,
      double top,
      double limit,
      double[] work,
      double[] places,
      double[] out) {
    if (!BLENDS || from == to) {
      return super.filter(v, from, to, top, limit, work, places, out);
    }
    // The last vector overlaps the one before, and gives up the shared entries to it. Listed first,
    // it is read before out, which may be v, changes, and its zeros there are overwritten.
    int last = to - LANES;
    fromArray(DOUBLES, v, last).sub(top).intoArray(work, FIRST);
    places[FIRST] = last;
    for (int shared = (from - to) & (LANES - 1); shared > 0; shared--) {
      work[FIRST + shared - 1] = Double.NEGATIVE_INFINITY;
    }
    int end = FIRST + LANES;
    for (int i = from; i < last; i += LANES) {
      DoubleVector candidates = fromArray(DOUBLES, v, i).sub(top);
      if (candidates.compare(GT, limit).anyTrue()) {
        candidates.intoArray(work, end);
        places[end] = i;
        end += LANES;
      } else {
        zero(DOUBLES).intoArray(out, i);
      }
    }
    return end;
  }

  @Override
  protected long excess(double[] work, int from, int to, double origin, double level) {
    if (!BLENDS || from == to) {
      return super.excess(work, from, to, origin, level);
    }
    DoubleVector floor = broadcast(DOUBLES, level);
    LongVector sum = zero(DOUBLES).reinterpretAsLongs();
    LongVector count = sum;
    for (int i = from; i < to; i += LANES) {
      DoubleVector rounded = fromArray(DOUBLES, work, i).add(origin);
      LongVector bits = floor.blend(rounded, rounded.compare(GT, floor)).reinterpretAsLongs();
      LongVector shortfall = floor.reinterpretAsLongs().sub(bits);
      sum = sum.sub(shortfall);
      count = count.add(shortfall.lanewise(LSHR, 63));
    }
    work[COUNT] += (double) count.reduceLanes(ADD);
    return sum.reduceLanes(ADD);
  }

  @Override
  protected void write(
      double[] work, double[] places, int end, double coarse, double fine, double[] out) {
    if (!BLENDS) {
      super.write(work, places, end, coarse, fine, out);
      return;
    }
    for (int i = FIRST; i < end; i += LANES) {
      DoubleVector rise = fromArray(DOUBLES, work, i).sub(coarse).sub(fine);
      rise.blend(0.0, rise.compare(LE, 0.0)).intoArray(out, (int) places[i]);
    }
  }
}
