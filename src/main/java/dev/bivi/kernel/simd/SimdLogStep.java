package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.LogStep;

/** {@link LogStep}, a vector at a time. */
final class SimdLogStep extends LogStep {

  @Override
  protected void run(
      double[] logs, int at, double decay, double[] g, int gAt, double rate, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      fromArray(DOUBLES, g, gAt + i)
          .fma(broadcast(DOUBLES, rate), fromArray(DOUBLES, logs, at + i).mul(decay))
          .intoArray(logs, at + i);
    }
    super.run(logs, at, decay, g, gAt, rate, end, to);
  }
}
