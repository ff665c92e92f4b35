package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.loop.Invert;
import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.kernel.internal.loop.Scale;
import dev.bivi.kernel.internal.loop.Tame;
import dev.bivi.kernel.internal.loop.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Softmax and the KL prox on the cursor's tile.
 *
 * <p>There is no pass for the maximum. One flat loop writes {@link Terms} straight to the output,
 * and a block stands if its sum shows that nothing was lost. Only the other blocks are shifted
 * before a second try. The terms are then scaled where they lie, in the first-level cache.
 */
final class KlSteps {
  private KlSteps() {}

  /** Writes mass softmax(logits). */
  static void softmax(Dispatch on, Workspace s, double[] logits, Masses masses, double[] out) {
    int at = s.cursor.at;
    if (logits == out) {
      System.arraycopy(logits, at, s.exponents, 0, s.cursor.tile.length());
      settle(on, s, s.exponents, 0, masses, out);
    } else {
      settle(on, s, logits, at, masses, out);
    }
    normalize(on, s, masses, out);
  }

  /** Writes x = mass softmax(z), and rewrites z as max(z − logsumexp z, floor). */
  static void normalizeLogs(
      Dispatch on, Workspace s, double[] z, double floor, Masses masses, double[] x) {
    int at = s.cursor.at;
    int count = s.cursor.tile.count;
    boolean shifted = settle(on, s, z, at, masses, x);
    normalize(on, s, masses, x);
    Scale.apply(on, s.sums, Terms.UNBIAS, 0, count);
    Log.apply(on, s.sums, s.sums, 0, count);
    PerBlock.lower(on, s, shifted ? s.exponents : z, shifted ? 0 : at, s.sums, floor, z, at);
  }

  /** Writes x exp(−step g), scaled to each block's mass. */
  static void prox(
      Dispatch on, Workspace s, double[] x, double[] g, double step, Masses masses, double[] out) {
    int at = s.cursor.at;
    int length = s.cursor.tile.length();
    // The terms overwrite the output, and a second try needs the inputs.
    double[] weights = x == out ? s.spare : x;
    double[] values = g == out ? s.exponents : g;
    int weightsAt = x == out ? 0 : at;
    int valuesAt = g == out ? 0 : at;
    copy(x, at, weights, weightsAt, length);
    copy(g, at, values, valuesAt, length);
    exponentiate(on, s, values, valuesAt, -step, weights, weightsAt, out, at);
    if (!invertSums(on, s, masses, out)) {
      copy(weights, weightsAt, s.spare, 0, length);
      copy(values, valuesAt, s.exponents, 0, length);
      redoProx(on, s, step, out);
      invertSums(on, s, masses, out);
    }
    normalize(on, s, masses, out);
  }

  private static void copy(double[] source, int at, double[] target, int targetAt, int length) {
    if (source != target) {
      System.arraycopy(source, at, target, targetAt, length);
    }
  }

  /**
   * Writes the terms of the logits to out, and finds their sums and factors. Returns whether it had
   * to shift a block; the logits that it used are then in exponents.
   */
  private static boolean settle(
      Dispatch on, Workspace s, double[] logits, int at, Masses masses, double[] out) {
    exponentiate(on, s, logits, at, 1, null, 0, out, s.cursor.at);
    if (invertSums(on, s, masses, out)) {
      return false;
    }
    Tile tile = s.cursor.tile;
    double[] shifts = s.fine;
    copy(logits, at, s.exponents, 0, tile.length());
    BlockTotals.extremes(on, tile, 1, s.exponents, 0, shifts);
    for (int b = 0; b < tile.count; b++) {
      if (Invert.isSafe(s.sums[b])) {
        shifts[b] = 0;
      } else if (!Double.isFinite(shifts[b])) {
        Shifts.toZeroMaximum(on, s.exponents, tile.starts[b], tile.starts[b + 1]);
        shifts[b] = 0;
      }
    }
    PerBlock.lower(on, s, s.exponents, 0, shifts, Double.NEGATIVE_INFINITY, s.exponents, 0);
    exponentiate(on, s, s.exponents, 0, 1, null, 0, out, s.cursor.at);
    invertSums(on, s, masses, out);
    return true;
  }

  /**
   * Replaces the terms of the blocks whose sums are not safe, from x in spare and g in exponents.
   */
  private static void redoProx(Dispatch on, Workspace s, double step, double[] out) {
    Tile tile = s.cursor.tile;
    for (int b = 0; b < tile.count; b++) {
      if (!Invert.isSafe(s.sums[b])) {
        splitProx(s.spare, s.exponents, step, tile.starts[b], tile.starts[b + 1]);
        Shifts.toZeroMaximum(on, s.exponents, tile.starts[b], tile.starts[b + 1]);
      }
    }
    Tame.apply(on, s.exponents, 0, 1, s.spare, 0, s.work, tile.length());
    Terms.apply(on, s.work, 0, 1, s.spare, 0, s.exponents, 0, tile.length());
    for (int b = 0; b < tile.count; b++) {
      if (!Invert.isSafe(s.sums[b])) {
        int from = tile.starts[b];
        System.arraycopy(s.exponents, from, out, s.cursor.at + from, tile.starts[b + 1] - from);
      }
    }
  }

  /** Writes the tile's terms. They have the same bits whether or not the input was tamed. */
  private static void exponentiate(
      Dispatch on,
      Workspace s,
      double[] x,
      int at,
      double rate,
      double @Nullable [] weights,
      int weightsAt,
      double[] out,
      int outAt) {
    int length = s.cursor.tile.length();
    if (!s.inRange || !Terms.apply(on, x, at, rate, weights, weightsAt, out, outAt, length)) {
      Tame.apply(on, x, at, rate, weights, weightsAt, s.work, length);
      s.inRange = Terms.apply(on, s.work, 0, rate, weights, weightsAt, out, outAt, length);
    }
  }

  /** Finds each block's sum, and its factor in coarse. Returns whether every sum is safe. */
  private static boolean invertSums(Dispatch on, Workspace s, Masses masses, double[] terms) {
    Tile tile = s.cursor.tile;
    BlockTotals.sums(on, tile, terms, s.cursor.at, s.sums);
    return Invert.apply(on, masses.numerators, masses.at(s.cursor), s.sums, s.coarse, tile.count);
  }

  private static void normalize(Dispatch on, Workspace s, Masses masses, double[] terms) {
    PerBlock.scale(on, s, terms, s.cursor.at, s.coarse);
    masses.applyTiny(on, s.cursor, terms);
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
