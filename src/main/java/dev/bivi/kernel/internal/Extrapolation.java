package dev.bivi.kernel.internal;

import java.util.Arrays;

/** Geometric extrapolation on the cursor's tile, as x exp(alpha ln(x / previous)). */
final class Extrapolation {
  /** Above this, alpha magnifies the rounding of the ratio too much. */
  private static final double LARGEST_FAST_ALPHA = 1024;

  private Extrapolation() {}

  static void apply(
      Primitives p, Workspace s, double[] x, double[] previous, double alpha, double[] out) {
    Tile tile = s.cursor.tile;
    int at = s.cursor.at;
    int length = tile.length();
    double[] work = s.work;
    if (Math.abs(alpha) <= LARGEST_FAST_ALPHA) {
      p.powers().growth(x, previous, at, work, 0, length);
      p.log(work, work, 0, length);
      p.exponentials()
          .exp(work, 0, alpha, Exponentials.BIAS, Exponentials.UNBIAS, x, at, work, 0, length);
    } else {
      Arrays.fill(work, 0, length, Double.NaN);
    }
    // Whatever the flat loops cannot vouch for, they leave infinite or NaN.
    if (!Double.isFinite(p.sum(work, 0, length))) {
      for (int b = 0; b < tile.count; b++) {
        boolean lost = false;
        for (int i = tile.starts[b]; i < tile.starts[b + 1]; i++) {
          if (!Double.isFinite(work[i])) {
            work[i] = extreme(x[at + i], previous[at + i], alpha);
            lost |= Double.isNaN(work[i]);
          }
        }
        if (lost) {
          Arrays.fill(work, tile.starts[b], tile.starts[b + 1], Double.NaN);
        }
      }
    }
    System.arraycopy(work, 0, out, at, length);
  }

  private static double extreme(double x, double previous, double alpha) {
    if (!(x >= 0 && previous >= 0) || Double.isNaN(alpha)) {
      return Double.NaN;
    }
    if (x == 0 || alpha == 0 || x == previous) {
      return x;
    }
    double ratio = x / previous;
    double logRatio;
    if (ratio > 0.5 && ratio < 2) {
      logRatio = StrictMath.log1p((x - previous) / previous);
    } else if (ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE) {
      logRatio = Exponentials.ln(ratio);
    } else {
      logRatio = Exponentials.ln(x) - Exponentials.ln(previous);
    }
    // Summing logarithms lets a tiny x meet a factor that would overflow on its own.
    return Exponentials.expOf(Exponentials.ln(x) + alpha * logRatio);
  }
}
