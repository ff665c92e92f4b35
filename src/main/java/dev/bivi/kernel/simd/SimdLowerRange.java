package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.loop.LowerRange;
import jdk.incubator.vector.DoubleVector;

/** {@link LowerRange}, a vector at a time. */
final class SimdLowerRange extends LowerRange {

  @Override
  protected void run(
      double[] x,
      int from,
      int to,
      double coarse,
      double fine,
      double floor,
      double[] out,
      int outAt) {
    int last = to - LANES;
    if (!BLENDS || last < from) {
      super.run(x, from, to, coarse, fine, floor, out, outAt);
      return;
    }
    // Read first, because out may be x.
    DoubleVector end = fromArray(DOUBLES, x, last).sub(coarse).sub(fine);
    for (int i = from; i < last; i += LANES) {
      DoubleVector d = fromArray(DOUBLES, x, i).sub(coarse).sub(fine);
      d.blend(floor, d.compare(LT, floor)).add(0.0).intoArray(out, outAt + i);
    }
    end.blend(floor, end.compare(LT, floor)).add(0.0).intoArray(out, outAt + last);
  }
}
