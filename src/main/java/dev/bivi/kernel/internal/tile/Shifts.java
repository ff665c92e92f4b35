package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Largest;
import dev.bivi.kernel.internal.loop.Subtract;

/** Moves a block's maximum to 0, which changes neither its softmax nor its projection. */
final class Shifts {
  private Shifts() {}

  /** Shifts [from, to) in place. A NaN stays, and so does a block of −∞ alone. */
  static void toZeroMaximum(Dispatch on, double[] x, int from, int to) {
    double top = Largest.of(on, 1, x, from, to);
    if (top == Double.POSITIVE_INFINITY) {
      shareInfinity(x, top, from, to);
    } else if (top > Double.NEGATIVE_INFINITY) {
      Subtract.apply(on, x, 0, null, top, Double.NEGATIVE_INFINITY, x, 0, from, to);
    }
  }

  /** Entries of that infinity become 0, and the rest of their block the other infinity. */
  static void shareInfinity(double[] x, double infinity, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = x[i] == infinity ? 0 : x[i] - infinity;
    }
  }
}
