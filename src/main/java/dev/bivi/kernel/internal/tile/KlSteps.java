package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.BlockLoops;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.loop.Log;
import org.jspecify.annotations.Nullable;

/**
 * Softmax and the KL prox on the cursor's tile.
 *
 * <p>There is no pass for the maximum. One flat loop takes biased exponentials, and a block stands
 * if its sum shows that nothing was lost. Only the other blocks are shifted before a second try.
 */
final class KlSteps {
  private KlSteps() {}

  static void softmax(Dispatch p, Workspace s, double[] logits, double[] out) {
    exponentiateInput(p, s, logits, 1, null);
    if (!writeEqual(p, s, out, out == logits)) {
      settleLogits(p, s, logits, Workspace.ONES, 0);
      writePoint(p, s, s.work, out);
    }
  }

  static void prox(Dispatch p, Workspace s, double[] x, double[] g, double step, double[] out) {
    exponentiateInput(p, s, g, -step, x);
    if (!writeEqual(p, s, out, out == x || out == g)) {
      if (!invertSums(p, s, Workspace.ONES, 0)) {
        redoProx(p, s, x, g, step);
      }
      writePoint(p, s, s.work, out);
    }
  }

  /**
   * Writes x = mass softmax(z), and rewrites z as max(z − logsumexp z, floor). A tiny mass over a
   * biased sum could underflow, so it is applied in a pass of its own.
   */
  static void normalizeLogs(
      Dispatch p,
      Workspace s,
      double[] z,
      double floor,
      double[] mass,
      int massAt,
      boolean tinyMass,
      double[] x) {
    Tile tile = s.cursor.tile;
    int at = s.cursor.at;
    exponentiate(p, s, z, 1, null, at, s.work);
    if (!settleLogits(p, s, z, tinyMass ? Workspace.ONES : mass, tinyMass ? 0 : massAt)) {
      System.arraycopy(z, at, s.exponents, 0, tile.length());
    }
    Combine.apply(p, Exp.UNBIAS, s.sums, 0, Workspace.ZEROS, s.fine, 0, tile.count);
    Log.apply(p, s.fine, s.fine, 0, tile.count);
    BlockLoops.on(p, Tile.CAPACITY)
        .lower(s.exponents, tile.starts, tile.count, s.fine, Workspace.ZEROS, floor, z, at);
    if (tinyMass) {
      BlockLoops.on(p, Tile.CAPACITY).scale(s.work, tile.starts, tile.count, s.coarse, s.spare, 0);
      System.arraycopy(mass, massAt, s.coarse, 0, tile.count);
    }
    writePoint(p, s, tinyMass ? s.spare : s.work, x);
  }

  /**
   * Given exp(logits) in work, leaves mass over each block's sum in coarse. Returns whether it had
   * to shift a block; the logits that it used are then in exponents.
   */
  private static boolean settleLogits(
      Dispatch p, Workspace s, double[] logits, double[] mass, int massAt) {
    if (invertSums(p, s, mass, massAt)) {
      return false;
    }
    Tile tile = s.cursor.tile;
    System.arraycopy(logits, s.cursor.at, s.exponents, 0, tile.length());
    for (int b = 0; b < tile.count; b++) {
      if (!BlockLoops.isSafe(s.sums[b])) {
        Shifts.toZeroMaximum(p, s.exponents, tile.starts[b], tile.starts[b + 1]);
      }
    }
    exponentiate(p, s, s.exponents, 1, null, 0, s.work);
    invertSums(p, s, mass, massAt);
    return true;
  }

  /** Replaces the terms and factors of the blocks whose sums are not safe. */
  private static void redoProx(Dispatch p, Workspace s, double[] x, double[] g, double step) {
    Tile tile = s.cursor.tile;
    int at = s.cursor.at;
    System.arraycopy(x, at, s.spare, 0, tile.length());
    System.arraycopy(g, at, s.exponents, 0, tile.length());
    for (int b = 0; b < tile.count; b++) {
      if (!BlockLoops.isSafe(s.sums[b])) {
        splitProx(s.spare, s.exponents, step, tile.starts[b], tile.starts[b + 1]);
        Shifts.toZeroMaximum(p, s.exponents, tile.starts[b], tile.starts[b + 1]);
      }
    }
    exponentiate(p, s, s.exponents, 1, s.spare, 0, s.spare);
    for (int b = 0; b < tile.count; b++) {
      if (!BlockLoops.isSafe(s.sums[b])) {
        int from = tile.starts[b];
        System.arraycopy(s.spare, from, s.work, from, tile.starts[b + 1] - from);
      }
    }
    invertSums(p, s, Workspace.ONES, 0);
  }

  /** Writes the tile's terms to work. Both ways give the same bits. */
  private static void exponentiateInput(
      Dispatch p, Workspace s, double[] x, double rate, double @Nullable [] weights) {
    int at = s.cursor.at;
    exponentiate(p, s, x, rate, weights, at, s.work);
  }

  private static void exponentiate(
      Dispatch p,
      Workspace s,
      double[] x,
      double rate,
      double @Nullable [] weights,
      int at,
      double[] out) {
    Exp.scaled(p, x, at, rate, Exp.BIAS, 1, weights, at, out, 0, s.cursor.tile.length());
  }

  /** Tries the short cuts for equal blocks. A failed one must leave the inputs as they were. */
  private static boolean writeEqual(Dispatch p, Workspace s, double[] out, boolean outIsInput) {
    Tile tile = s.cursor.tile;
    int size = tile.runSizes[0];
    if (tile.runs > 1 || size > BlockLoops.LARGEST_SHORT) {
      return false;
    }
    double[] target = outIsInput ? s.spare : out;
    int targetAt = outIsInput ? 0 : s.cursor.at;
    boolean done =
        (size == 2 || size == 4)
            ? BlockLoops.on(p, Tile.CAPACITY)
                .normalizePacked(s.work, tile.length(), size, target, targetAt)
            : BlockLoops.on(p, Tile.CAPACITY)
                .normalizeShort(s.work, tile.length(), size, target, targetAt);
    if (done && outIsInput) {
      System.arraycopy(target, 0, out, s.cursor.at, tile.length());
    }
    return done;
  }

  private static void writePoint(Dispatch p, Workspace s, double[] terms, double[] out) {
    Tile tile = s.cursor.tile;
    BlockLoops.on(p, Tile.CAPACITY)
        .scale(terms, tile.starts, tile.count, s.coarse, out, s.cursor.at);
  }

  private static boolean invertSums(Dispatch p, Workspace s, double[] mass, int massAt) {
    Tile tile = s.cursor.tile;
    BlockTotals.sums(p, tile, s.work, s.sums);
    return BlockLoops.on(p, Tile.CAPACITY).invert(mass, massAt, s.sums, s.coarse, 0, tile.count);
  }

  /**
   * Rewrites a block of x as mantissas and of g as exponents, such that mantissa exp(exponent) is
   * proportional to x exp(−step g). A block with no answer gets a NaN exponent.
   */
  private static void splitProx(double[] x, double[] g, double step, int from, int to) {
    double sign = step < 0 ? -1 : 1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      if (!(x[i] >= 0 && x[i] <= Double.MAX_VALUE) || Double.isNaN(g[i]) || Double.isNaN(step)) {
        g[i] = Double.NaN;
        return;
      }
      g[i] *= sign;
      if (x[i] > 0 && g[i] < least) {
        least = g[i];
      }
    }
    for (int i = from; i < to; i++) {
      if (x[i] == 0 || g[i] == Double.POSITIVE_INFINITY) {
        x[i] = 0;
        g[i] = Double.NEGATIVE_INFINITY;
        continue;
      }
      int twos = Math.getExponent(x[i]);
      if (twos < Double.MIN_EXPONENT) {
        twos = Math.getExponent(x[i] * 0x1p54) - 54;
      }
      x[i] = Math.scalb(x[i], -twos);
      g[i] = twos * Exp.LN2 - penalty(g[i], least, Math.abs(step));
    }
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
