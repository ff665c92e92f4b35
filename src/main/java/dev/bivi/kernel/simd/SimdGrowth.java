package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;

import dev.bivi.kernel.internal.loop.Growth;
import jdk.incubator.vector.DoubleVector;

/** {@link Growth}, a vector at a time. */
final class SimdGrowth extends Growth {

  @Override
  protected void run(double[] x, double[] previous, int at, double[] out, int from, int to) {
    int end = blendsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector now = fromArray(DOUBLES, x, at + i);
      DoubleVector before = fromArray(DOUBLES, previous, at + i);
      DoubleVector ratio = now.div(before);
      broadcast(DOUBLES, Double.NaN)
          .blend(1.0, now.compare(EQ, 0.0).and(before.compare(GE, 0.0)))
          .blend(
              ratio, ratio.compare(GE, Double.MIN_NORMAL).and(ratio.compare(LE, Double.MAX_VALUE)))
          .intoArray(out, i);
    }
    super.run(x, previous, at, out, end, to);
  }
}
