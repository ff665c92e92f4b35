package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.Affine;

/** {@link Affine}, a vector at a time. */
final class SimdAffine extends Affine {

  @Override
  protected void run(
      double[] x, double[] base, double[] rise, double[] out, int outAt, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      fromArray(DOUBLES, x, i)
          .fma(fromArray(DOUBLES, rise, i), fromArray(DOUBLES, base, i))
          .intoArray(out, outAt + i);
    }
    super.run(x, base, rise, out, outAt, end, to);
  }
}
