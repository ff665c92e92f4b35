package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Largest;
import dev.bivi.kernel.internal.loop.LowerRange;
import java.util.Arrays;

/** Moves a block's maximum to 0, which changes neither its softmax nor its projection. */
final class Shifts {
  private Shifts() {}

  /**
   * Shifts [from, to) in place. Entries of +∞ become 0 and the rest of their block −∞. A NaN stays,
   * and a block of −∞ alone becomes NaN.
   */
  static void toZeroMaximum(Dispatch p, double[] x, int from, int to) {
    double top = Largest.of(p, 1, x, from, to);
    if (top == Double.NEGATIVE_INFINITY) {
      Arrays.fill(x, from, to, Double.NaN);
    } else if (top == Double.POSITIVE_INFINITY) {
      for (int i = from; i < to; i++) {
        x[i] = x[i] == top ? 0 : x[i] - top;
      }
    } else {
      LowerRange.apply(p, x, from, to, top, Double.NEGATIVE_INFINITY, x, 0);
    }
  }
}
