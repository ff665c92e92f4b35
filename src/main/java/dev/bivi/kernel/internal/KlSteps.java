package dev.bivi.kernel.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Softmax and the KL prox on the cursor's tile.
 *
 * <p>There is no pass for the maximum. One flat loop takes biased exponentials, and a block stands
 * if its sum shows that nothing was lost. Only the other blocks are shifted before a second try.
 */
final class KlSteps {
  private KlSteps() {}

  /**
   * Leaves exp(logits) in work and mass over each block's sum in coarse. Returns whether it had to
   * shift a block; the logits that it used are then in exponents.
   */
  static boolean weighLogits(
      Primitives p, Workspace s, double[] logits, double[] mass, int massAt) {
    Tile tile = s.cursor.tile;
    if (weigh(p, s, logits, 1, null, s.cursor.at, mass, massAt)) {
      return false;
    }
    System.arraycopy(logits, s.cursor.at, s.exponents, 0, tile.length());
    for (int b = 0; b < tile.count; b++) {
      if (!BlockLoops.isSafe(s.sums[b])) {
        Shifts.toZeroMaximum(p, s.exponents, tile.starts[b], tile.starts[b + 1]);
      }
    }
    weigh(p, s, s.exponents, 1, null, 0, mass, massAt);
    return true;
  }

  /** Leaves x exp(−step g) in work, up to a factor a block, and 1 over its sums in coarse. */
  static void weighProx(Primitives p, Workspace s, double[] x, double[] g, double step) {
    Tile tile = s.cursor.tile;
    int at = s.cursor.at;
    if (weigh(p, s, g, -step, x, at, Workspace.ONES, 0)) {
      return;
    }
    System.arraycopy(x, at, s.spare, 0, tile.length());
    System.arraycopy(g, at, s.exponents, 0, tile.length());
    for (int b = 0; b < tile.count; b++) {
      int from = tile.starts[b];
      int to = tile.starts[b + 1];
      if (BlockLoops.isSafe(s.sums[b])) {
        for (int i = from; i < to; i++) {
          s.exponents[i] *= -step;
        }
      } else if (splitProx(s.spare, s.exponents, step, from, to)) {
        Shifts.toZeroMaximum(p, s.exponents, from, to);
      } else {
        Arrays.fill(s.exponents, from, to, Double.NaN);
      }
    }
    weigh(p, s, s.exponents, 1, s.spare, 0, Workspace.ONES, 0);
  }

  /** Writes the point that was weighed. */
  static void writePoint(Primitives p, Workspace s, double[] out) {
    Tile tile = s.cursor.tile;
    p.blockLoops().scale(s.work, tile.starts, tile.count, s.coarse, out, s.cursor.at);
  }

  /** Rewrites the logits z that were weighed as max(z − logsumexp z, floor). */
  static void writeLogs(Primitives p, Workspace s, boolean shifted, double floor, double[] z) {
    Tile tile = s.cursor.tile;
    if (!shifted) {
      System.arraycopy(z, s.cursor.at, s.exponents, 0, tile.length());
    }
    p.combine(Exponentials.UNBIAS, s.sums, 0, Workspace.ZEROS, s.fine, 0, tile.count);
    p.log(s.fine, s.fine, 0, tile.count);
    p.blockLoops()
        .lower(
            s.exponents, tile.starts, tile.count, s.fine, Workspace.ZEROS, floor, z, s.cursor.at);
  }

  private static boolean weigh(
      Primitives p,
      Workspace s,
      double[] x,
      double rate,
      double @Nullable [] weights,
      int at,
      double[] mass,
      int massAt) {
    Tile tile = s.cursor.tile;
    p.exponentials().exp(x, at, rate, Exponentials.BIAS, 1, weights, at, s.work, 0, tile.length());
    BlockTotals.sums(p, tile, s.work, s.sums);
    return p.blockLoops().invert(mass, massAt, s.sums, s.coarse, 0, tile.count);
  }

  /**
   * Rewrites a block of x as mantissas and of g as exponents, such that mantissa exp(exponent) is
   * proportional to x exp(−step g). Returns false if the block has no answer.
   */
  private static boolean splitProx(double[] x, double[] g, double step, int from, int to) {
    double sign = step < 0 ? -1 : 1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      if (!(x[i] >= 0 && x[i] <= Double.MAX_VALUE) || Double.isNaN(g[i])) {
        return false;
      }
      g[i] *= sign;
      if (x[i] > 0 && g[i] < least) {
        least = g[i];
      }
    }
    for (int i = from; i < to; i++) {
      if (x[i] == 0 || g[i] == Double.POSITIVE_INFINITY) {
        g[i] = Double.NEGATIVE_INFINITY;
        continue;
      }
      int twos = Math.getExponent(x[i]);
      if (twos < Double.MIN_EXPONENT) {
        twos = Math.getExponent(x[i] * 0x1p54) - 54;
      }
      x[i] = Math.scalb(x[i], -twos);
      g[i] = twos * Exponentials.LN2 - penalty(g[i], least, Math.abs(step));
    }
    return !Double.isNaN(step);
  }

  /** Returns step (g − least), also where the difference overflows. */
  private static double penalty(double g, double least, double step) {
    if (g == least) {
      return 0;
    }
    if (least == Double.NEGATIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    return g - least <= Double.MAX_VALUE ? step * (g - least) : step * g - step * least;
  }
}
