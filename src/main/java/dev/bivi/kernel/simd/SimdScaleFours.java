package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;

import dev.bivi.kernel.internal.loop.ScaleFours;
import jdk.incubator.vector.DoubleVector;

/** {@link ScaleFours}, a vector at a time. */
final class SimdScaleFours extends ScaleFours {
  private static final double[] BLOCK_OF_LANE = {0, 0, 0, 0, 1, 1, 1, 1};

  @Override
  protected void run(double[] x, int at, double[] factors, int from, int to) {
    if (LANES <= 4) {
      for (int b = from; b < to; b++) {
        DoubleVector factor = broadcast(DOUBLES, factors[b]);
        for (int i = 0; i < 4; i += LANES) {
          fromArray(DOUBLES, x, at + 4 * b + i).mul(factor).intoArray(x, at + 4 * b + i);
        }
      }
      return;
    }
    int end = to - (to - from) % 2;
    for (int b = from; b < end; b += 2) {
      broadcast(DOUBLES, factors[b])
          .blend(factors[b + 1], fromArray(DOUBLES, BLOCK_OF_LANE, 0).compare(GT, 0.0))
          .mul(fromArray(DOUBLES, x, at + 4 * b))
          .intoArray(x, at + 4 * b);
    }
    super.run(x, at, factors, end, to);
  }
}
