package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.Sum;
import jdk.incubator.vector.DoubleVector;

/** {@link Sum}, a vector at a time. */
final class SimdSum extends Sum {

  @Override
  protected double ofRows(double[] x, int from, int to) {
    if (from == to) {
      return 0;
    }
    // Each is named for its first virtual lane. Wide vectors leave some at zero, and C2 drops
    // those.
    DoubleVector s0 = broadcast(DOUBLES, 0.0);
    DoubleVector s2 = s0;
    DoubleVector s4 = s0;
    DoubleVector s6 = s0;
    for (int i = from; i < to; i += STRIDE) {
      s0 = s0.add(fromArray(DOUBLES, x, i));
      if (LANES <= 4) {
        s4 = s4.add(fromArray(DOUBLES, x, i + 4));
      }
      if (LANES == 2) {
        s2 = s2.add(fromArray(DOUBLES, x, i + 2));
        s6 = s6.add(fromArray(DOUBLES, x, i + 6));
      }
    }
    if (LANES == 2) {
      DoubleVector s = s0.add(s4).add(s2.add(s6));
      return s.lane(0) + s.lane(1);
    }
    if (LANES == 4) {
      DoubleVector s = s0.add(s4);
      return (s.lane(0) + s.lane(2)) + (s.lane(1) + s.lane(3));
    }
    return ((s0.lane(0) + s0.lane(4)) + (s0.lane(2) + s0.lane(6)))
        + ((s0.lane(1) + s0.lane(5)) + (s0.lane(3) + s0.lane(7)));
  }
}
