package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Lanes.KEPT;
import static dev.bivi.kernel.simd.Lanes.KEPT_END;
import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.EXACT;
import static dev.bivi.kernel.simd.Species.EXACT_LONGS;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.OR;

import dev.bivi.kernel.internal.loop.Keys;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * {@link Keys}, whose lists hold an even number of whole vectors. Every vector is cast to its own
 * class, as other code may have spoilt the profiles from which C2 would learn it.
 */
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
    DoubleVector tops = EXACT.cast(broadcast(DOUBLES, top));
    DoubleVector origins = EXACT.cast(broadcast(DOUBLES, origin));
    DoubleVector half = EXACT.cast(broadcast(DOUBLES, origin / 2));
    int step = Species.shortLoopStep;
    int last = to - LANES;
    int end = keysAt;
    int i = from;
    for (; sift && i < last; i += step) {
      DoubleVector some = EXACT.cast(EXACT.cast(fromArray(DOUBLES, v, i)).sub(tops).add(origins));
      some.intoArray(keys, end);
      end += some.compare(GT, half).anyTrue() ? LANES : 0;
    }
    for (; i < last; i += step, end += LANES) {
      EXACT.cast(fromArray(DOUBLES, v, i)).sub(tops).add(origins).intoArray(keys, end);
    }
    // The last vector overlaps the one before, and gives up the shared entries to it.
    DoubleVector kept = EXACT.cast(fromArray(DOUBLES, KEPT, KEPT_END + last - i));
    DoubleVector some = EXACT.cast(fromArray(DOUBLES, v, last)).sub(tops).add(origins);
    LongVector shared = EXACT_LONGS.cast(kept.reinterpretAsLongs());
    LongVector bits = EXACT_LONGS.cast(some.reinterpretAsLongs());
    EXACT.cast(bits.lanewise(OR, shared).reinterpretAsDoubles()).intoArray(keys, end);
    EXACT.cast(broadcast(DOUBLES, 0.0)).intoArray(keys, end + LANES);
    return end + LANES + ((end + LANES - keysAt) & LANES);
  }

  @Override
  public void addExcess(
      double[] keys, int from, int to, double level, long[] totals, int totalsAt) {
    if (!BLENDS || from == to) {
      super.addExcess(keys, from, to, level, totals, totalsAt);
      return;
    }
    long levelBits = Double.doubleToRawLongBits(level);
    DoubleVector levels = EXACT.cast(broadcast(DOUBLES, level));
    DoubleVector higher = EXACT.cast(broadcast(DOUBLES, Double.longBitsToDouble(levelBits + 1)));
    LongVector floor = EXACT_LONGS.cast(levels.reinterpretAsLongs());
    LongVector nextFloor = EXACT_LONGS.cast(higher.reinterpretAsLongs());
    LongVector sum = EXACT_LONGS.cast(EXACT.cast(broadcast(DOUBLES, 0.0)).reinterpretAsLongs());
    LongVector nextSum = sum;
    int step = 2 * Species.shortLoopStep;
    for (int i = from; i < to; i += step) {
      DoubleVector even = EXACT.cast(fromArray(DOUBLES, keys, i));
      DoubleVector odd = EXACT.cast(fromArray(DOUBLES, keys, i + LANES));
      LongVector first = EXACT_LONGS.cast(even.reinterpretAsLongs());
      LongVector second = EXACT_LONGS.cast(odd.reinterpretAsLongs());
      sum = EXACT_LONGS.cast(sum).add(first.max(floor).add(second.max(floor)));
      nextSum = EXACT_LONGS.cast(nextSum).add(first.max(nextFloor).add(second.max(nextFloor)));
    }
    // A floor one higher raises just the keys that do not count. The sums may wrap around.
    long total = EXACT_LONGS.cast(sum).reduceLanes(ADD);
    long terms = to - from - (EXACT_LONGS.cast(nextSum).reduceLanes(ADD) - total);
    add(total - (to - from) * levelBits, terms, totals, totalsAt);
  }
}
