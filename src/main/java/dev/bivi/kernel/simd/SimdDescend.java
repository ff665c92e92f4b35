package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.Descend;
import jdk.incubator.vector.DoubleVector;

/** {@link Descend}, a vector at a time. */
final class SimdDescend extends Descend {

  @Override
  protected void run(
      double keep,
      double[] base,
      double step,
      double[] rate,
      double[] g,
      double[] out,
      int from,
      int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector kept = fromArray(DOUBLES, base, i).mul(keep);
      fromArray(DOUBLES, rate, i).mul(-step).fma(fromArray(DOUBLES, g, i), kept).intoArray(out, i);
    }
    super.run(keep, base, step, rate, g, out, end, to);
  }
}
