package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;

import dev.bivi.kernel.internal.loop.Spread;
import jdk.incubator.vector.DoubleVector;

/** {@link Spread} in whole vectors. What spills past a block, the following blocks overwrite. */
final class SimdSpread extends Spread {

  @Override
  protected void run(double[] values, int at, int[] starts, int count, int largest, double[] out) {
    // A fixed number of stores a block leaves ragged blocks no branch to mispredict.
    if (largest <= LANES) {
      for (int b = 0; b < count; b++) {
        broadcast(DOUBLES, values[at + b]).intoArray(out, starts[b]);
      }
    } else if (largest <= 3 * LANES) {
      for (int b = 0; b < count; b++) {
        DoubleVector value = broadcast(DOUBLES, values[at + b]);
        int i = starts[b];
        value.intoArray(out, i);
        value.intoArray(out, i + LANES);
        value.intoArray(out, i + 2 * LANES);
      }
    } else {
      for (int b = 0; b < count; b++) {
        DoubleVector value = broadcast(DOUBLES, values[at + b]);
        int i = starts[b];
        do {
          value.intoArray(out, i);
          value.intoArray(out, i + LANES);
          value.intoArray(out, i + 2 * LANES);
          value.intoArray(out, i + 3 * LANES);
          i += 4 * LANES;
        } while (starts[b + 1] - i > 0);
      }
    }
  }
}
