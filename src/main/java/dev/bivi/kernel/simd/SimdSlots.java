package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Lanes.KEPT;
import static dev.bivi.kernel.simd.Lanes.KEPT_END;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.bivi.kernel.internal.loop.Slots;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** {@link Slots}, with one walk over the blocks for each vector of a slot. */
final class SimdSlots extends Slots {
  @Override
  public void copy(
      double[] x,
      int xAt,
      int[] starts,
      int[] sizes,
      int skipped,
      double filler,
      double[] slots,
      int slotsAt,
      int from,
      int to) {
    for (int lane = 0; lane < WIDTH && from < to; lane += LANES) {
      LongVector fill = broadcast(DOUBLES, filler).reinterpretAsLongs();
      int origin = xAt + skipped + lane;
      for (int b = from; b < to; b++) {
        int kept = Math.max(0, KEPT_END + skipped + lane - sizes[b]);
        fromArray(DOUBLES, x, origin + starts[b])
            .reinterpretAsLongs()
            .lanewise(XOR, fill)
            .and(fromArray(DOUBLES, KEPT, kept).reinterpretAsLongs())
            .lanewise(XOR, fill)
            .reinterpretAsDoubles()
            .intoArray(slots, slotsAt + lane + WIDTH * b);
      }
    }
  }

  @Override
  public void fold(double[] x, int xAt, int[] starts, double[] slots, int count) {
    for (int lane = 0; lane < WIDTH; lane += LANES) {
      foldLanes(x, xAt + lane, starts, KEPT_END + lane, slots, lane, count);
    }
  }

  private static void foldLanes(
      double[] x, int xAt, int[] starts, int keptEnd, double[] slots, int slotsAt, int count) {
    int step = 2 * WIDTH / LANES * Species.shortLoopStep;
    for (int b = 0; b < count; b++) {
      int i = xAt + starts[b];
      int to = xAt + starts[b + 1];
      DoubleVector even = broadcast(DOUBLES, 0.0);
      DoubleVector odd = even;
      for (; to - i > 2 * WIDTH; i += step) {
        even = even.add(fromArray(DOUBLES, x, i));
        odd = odd.add(fromArray(DOUBLES, x, i + WIDTH));
      }
      int kept = keptEnd + i - to;
      LongVector first = fromArray(DOUBLES, x, i).reinterpretAsLongs();
      LongVector second = fromArray(DOUBLES, x, i + WIDTH).reinterpretAsLongs();
      first = first.and(fromArray(DOUBLES, KEPT, kept).reinterpretAsLongs());
      second = second.and(fromArray(DOUBLES, KEPT, kept + WIDTH).reinterpretAsLongs());
      even.add(first.reinterpretAsDoubles())
          .add(odd.add(second.reinterpretAsDoubles()))
          .intoArray(slots, slotsAt + WIDTH * b);
    }
  }
}
