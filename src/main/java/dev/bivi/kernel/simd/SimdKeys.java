package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Lanes.KEPT;
import static dev.bivi.kernel.simd.Lanes.KEPT_END;
import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GT;

import dev.bivi.kernel.internal.loop.Keys;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** {@link Keys}, whose lists hold an even number of whole vectors. */
final class SimdKeys extends Keys {
  @Override
  public int list(
      double[] v,
      int from,
      int to,
      double top,
      double origin,
      boolean sift,
      double[] keys,
      int keysAt) {
    if (!BLENDS || from == to) {
      return super.list(v, from, to, top, origin, sift, keys, keysAt);
    }
    DoubleVector tops = broadcast(DOUBLES, top);
    DoubleVector origins = broadcast(DOUBLES, origin);
    int step = Species.shortLoopStep;
    int last = to - LANES;
    int end = keysAt;
    int i = from;
    for (; sift && i < last; i += step) {
      DoubleVector some = fromArray(DOUBLES, v, i).sub(tops).add(origins);
      some.intoArray(keys, end);
      end += some.compare(GT, origin / 2).anyTrue() ? LANES : 0;
    }
    for (; i < last; i += step, end += LANES) {
      fromArray(DOUBLES, v, i).sub(tops).add(origins).intoArray(keys, end);
    }
    // The last vector overlaps the one before, and gives up the shared entries to it.
    LongVector shared = fromArray(DOUBLES, KEPT, KEPT_END + last - i).reinterpretAsLongs();
    LongVector some = fromArray(DOUBLES, v, last).sub(tops).add(origins).reinterpretAsLongs();
    some.or(shared).reinterpretAsDoubles().intoArray(keys, end);
    broadcast(DOUBLES, 0.0).intoArray(keys, end + LANES);
    return end + LANES + ((end + LANES - keysAt) & LANES);
  }

  @Override
  public void addExcess(
      double[] keys, int from, int to, double level, long[] totals, int totalsAt) {
    if (!BLENDS || from == to) {
      super.addExcess(keys, from, to, level, totals, totalsAt);
      return;
    }
    LongVector floor = broadcast(DOUBLES, level).reinterpretAsLongs();
    LongVector nextFloor = floor.add(1);
    LongVector sum = broadcast(DOUBLES, 0.0).reinterpretAsLongs();
    LongVector nextSum = sum;
    int step = 2 * Species.shortLoopStep;
    for (int i = from; i < to; i += step) {
      LongVector first = fromArray(DOUBLES, keys, i).reinterpretAsLongs();
      LongVector second = fromArray(DOUBLES, keys, i + LANES).reinterpretAsLongs();
      sum = sum.add(first.max(floor).add(second.max(floor)));
      nextSum = nextSum.add(first.max(nextFloor).add(second.max(nextFloor)));
    }
    // A floor one higher raises just the keys that do not count. The sums may wrap around.
    long terms = to - from - nextSum.sub(sum).reduceLanes(ADD);
    add(
        sum.reduceLanes(ADD) - (to - from) * Double.doubleToRawLongBits(level),
        terms,
        totals,
        totalsAt);
  }
}
