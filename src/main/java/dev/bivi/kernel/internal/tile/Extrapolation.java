package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.loop.GrowthRatio;
import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.kernel.internal.loop.Sum;
import dev.bivi.kernel.internal.loop.WeightedExp;
import java.util.Arrays;

/** Geometric extrapolation on the cursor's tile, as x exp(alpha ln(x / previous)). */
final class Extrapolation {
  /** Above this, alpha magnifies the rounding of the ratio too much. */
  private static final double LARGEST_FAST_ALPHA = 1024;

  private Extrapolation() {}

  static void apply(
      Dispatch p, Workspace s, double[] x, double[] previous, double alpha, double[] out) {
    Tile tile = s.cursor.tile;
    int at = s.cursor.at;
    int length = tile.length();
    double[] work = s.work;
    if (Math.abs(alpha) <= LARGEST_FAST_ALPHA) {
      GrowthRatio.apply(p, x, at, previous, at, work, 0, length);
      Log.apply(p, work, work, 0, length);
      WeightedExp.apply(p, work, alpha, x, at, work, 0, length);
    } else {
      Arrays.fill(work, 0, length, Double.NaN);
    }
    // Whatever the flat loops cannot vouch for, they leave infinite or NaN.
    if (!Double.isFinite(Sum.of(p, work, 0, length))) {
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

  /** Writes the tile's ln(x / previous) to the start of out: 0 where x is, NaN for a negative. */
  static void logGrowth(
      Dispatch on, Workspace s, double[] x, double[] previous, double alpha, double[] out) {
    int at = s.cursor.at;
    int length = s.cursor.tile.length();
    GrowthRatio.apply(on, x, at, previous, at, out, 0, length);
    Log.apply(on, out, out, 0, length);
    if (Double.isNaN(Sum.of(on, out, 0, length))) {
      for (int i = 0; i < length; i++) {
        double log = Double.isNaN(out[i]) ? Log.ln(x[at + i]) - Log.ln(previous[at + i]) : out[i];
        out[i] = alpha == 0 && Double.isInfinite(log) ? 0 : log;
      }
    }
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
      logRatio = Log.ln(ratio);
    } else {
      logRatio = Log.ln(x) - Log.ln(previous);
    }
    // Summing logarithms lets a tiny x meet a factor that would overflow on its own.
    return Exp.of(Log.ln(x) + alpha * logRatio);
  }
}
