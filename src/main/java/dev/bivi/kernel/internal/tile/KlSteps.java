package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.ClampExponents;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.loop.InvertSums;
import dev.bivi.kernel.internal.loop.KlTerms;
import dev.bivi.kernel.internal.loop.LogSums;
import dev.bivi.kernel.internal.loop.SoftmaxTerms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Softmax and the KL prox on the cursor's tile.
 *
 * <p>There is no pass for the maximum. One flat loop writes {@link SoftmaxTerms}, and a block
 * stands if its sum shows that nothing was lost. Only the other blocks are shifted before a second
 * try.
 */
final class KlSteps {
  /** Stands for a factor of 0, so that a ruled-out entry stays at −∞ and does not become NaN. */
  private static final double ALMOST_ZERO = 0x1p-1000;

  /** A block whose largest exponent is beyond this has no safe sum, whatever its size. */
  private static final double NEVER_SAFE = 350;

  private KlSteps() {}

  /**
   * Writes mass softmax(rate values) to out, if there is one. If asked, it leaves each block's
   * log-sum-exp in sums. The tile starts at values[at], in an array other than out.
   */
  static void softmax(
      Dispatch on,
      Workspace s,
      double[] values,
      int at,
      double rate,
      Masses masses,
      double @Nullable [] out,
      boolean logSums) {
    double[] terms = out == null ? s.spare : termsFor(s, out);
    boolean shifted =
        settle(on, s, values, at, rate, masses, terms, terms == out ? s.cursor.at : 0);
    if (out != null) {
      normalize(on, s, masses, out);
    }
    if (logSums) {
      takeLogarithms(on, s, shifted);
      for (int b = 0; shifted && b < s.cursor.tile.count; b++) {
        s.sums[b] += rate * s.fine[b];
      }
    }
  }

  /** Writes x = mass softmax(z), and rewrites z as max(z − logsumexp z, floor). */
  static void normalizeLogs(
      Dispatch on, Workspace s, double[] z, double floor, Masses masses, double[] x) {
    int at = s.cursor.at;
    double[] terms = termsFor(s, x);
    boolean shifted = settle(on, s, z, at, 1, masses, terms, terms == x ? at : 0);
    normalize(on, s, masses, x);
    takeLogarithms(on, s, shifted);
    PerBlock.lower(on, s, shifted ? s.exponents : z, shifted ? 0 : at, s.sums, floor, z, at);
  }

  /** Writes x exp(−step g), scaled to each block's mass. The tile starts at g[gAt], not in out. */
  static void prox(
      Dispatch on,
      Workspace s,
      double[] x,
      double[] g,
      int gAt,
      double step,
      Masses masses,
      double[] out) {
    int at = s.cursor.at;
    int length = s.cursor.tile.length();
    double[] terms = termsFor(s, out);
    int termsAt = terms == out ? at : 0;
    // A second try needs the weights.
    double[] weights = x == terms ? s.spare : x;
    int weightsAt = x == terms ? 0 : at;
    copy(x, at, weights, weightsAt, length);
    exponentiate(on, s, g, gAt, -step, weights, weightsAt, terms, termsAt);
    if (!invertSums(on, s, masses, terms, termsAt) && !masses.excuseZeros(s)) {
      copy(weights, weightsAt, s.spare, 0, length);
      copy(g, gAt, s.exponents, 0, length);
      redoProx(on, s, step, terms, termsAt);
      invertSums(on, s, masses, terms, termsAt);
      masses.excuseZeros(s);
    }
    normalize(on, s, masses, out);
  }

  /**
   * Where the terms go: to the output if they can be scaled there, which hides its cache misses.
   */
  private static double[] termsFor(Workspace s, double[] out) {
    return s.cursor.tile.worksInPlace() ? out : s.terms;
  }

  private static void copy(double[] source, int at, double[] target, int targetAt, int length) {
    if (source != target) {
      System.arraycopy(source, at, target, targetAt, length);
    }
  }

  /**
   * Writes the terms of the values to out, and finds their sums and factors. Returns whether it had
   * to shift a block. The shifts are then in fine, and the shifted values in exponents.
   */
  private static boolean settle(
      Dispatch on,
      Workspace s,
      double[] values,
      int at,
      double rate,
      Masses masses,
      double[] out,
      int outAt) {
    Tile tile = s.cursor.tile;
    double sign = rate < 0 ? -1 : 1;
    boolean looked = s.farOut;
    if (looked) {
      BlockTotals.extremes(on, s, sign, values, at, s.fine);
      s.farOut = areFarOut(s.fine, tile.count, rate);
    }
    if (s.farOut) {
      // No sum would be safe, so the first try is left out.
      Arrays.fill(s.sums, 0, tile.count, 0);
    } else {
      exponentiate(on, s, values, at, rate, null, 0, out, outAt);
      if (invertSums(on, s, masses, out, outAt)) {
        return false;
      }
      if (!looked) {
        BlockTotals.extremes(on, s, sign, values, at, s.fine);
        s.farOut = areFarOut(s.fine, tile.count, rate);
      }
    }
    double[] source = values;
    int sourceAt = at;
    for (int b = 0; b < tile.count; b++) {
      s.fine[b] = InvertSums.isSafe(s.sums[b]) ? 0 : s.fine[b];
      s.coarse[b] = Double.isFinite(s.fine[b]) ? s.fine[b] : 0;
      if (sign * s.fine[b] == Double.POSITIVE_INFINITY) {
        copy(source, sourceAt, s.exponents, 0, tile.length());
        source = s.exponents;
        sourceAt = 0;
        Shifts.shareInfinity(s.exponents, s.fine[b], tile.starts[b], tile.starts[b + 1]);
      }
    }
    PerBlock.lower(on, s, source, sourceAt, s.coarse, Double.NEGATIVE_INFINITY, s.exponents, 0);
    exponentiate(on, s, s.exponents, 0, rate, null, 0, out, outAt);
    invertSums(on, s, masses, out, outAt);
    masses.excuseZeros(s);
    return true;
  }

  private static boolean areFarOut(double[] tops, int count, double rate) {
    boolean far = true;
    for (int b = 0; b < count; b++) {
      far &= Math.abs(rate * tops[b]) > NEVER_SAFE;
    }
    return far;
  }

  /** Replaces the sums with their logarithms. After a shift, a sum that is not safe is 0 or NaN. */
  private static void takeLogarithms(Dispatch on, Workspace s, boolean shifted) {
    int count = s.cursor.tile.count;
    for (int b = 0; shifted && b < count; b++) {
      s.coarse[b] = s.sums[b] == 0 ? Double.NEGATIVE_INFINITY : 0 * s.sums[b];
    }
    LogSums.apply(on, s.sums, 0, count);
    for (int b = 0; shifted && b < count; b++) {
      s.sums[b] += s.coarse[b];
    }
  }

  /**
   * Replaces the terms of the blocks whose sums are not safe, from x in spare and g in exponents.
   */
  private static void redoProx(Dispatch on, Workspace s, double step, double[] terms, int termsAt) {
    Tile tile = s.cursor.tile;
    for (int b = 0; b < tile.count; b++) {
      if (!InvertSums.isSafe(s.sums[b])) {
        splitProx(s.spare, s.exponents, step, tile.starts[b], tile.starts[b + 1]);
        Shifts.toZeroMaximum(on, s.exponents, tile.starts[b], tile.starts[b + 1]);
      }
    }
    ClampExponents.apply(on, s.exponents, 0, 1, s.spare, 0, s.work, 0, tile.length());
    writeTerms(on, s.work, 0, 1, s.spare, 0, s.exponents, 0, tile.length());
    for (int b = 0; b < tile.count; b++) {
      if (!InvertSums.isSafe(s.sums[b])) {
        int from = tile.starts[b];
        System.arraycopy(s.exponents, from, terms, termsAt + from, tile.starts[b + 1] - from);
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
    if (!s.inRange || !writeTerms(on, x, at, rate, weights, weightsAt, out, outAt, length)) {
      ClampExponents.apply(on, x, at, rate, weights, weightsAt, s.work, 0, length);
      s.inRange = writeTerms(on, s.work, 0, rate, weights, weightsAt, out, outAt, length);
    }
  }

  /** Finds each block's sum, and its factor in coarse. Returns whether every sum is safe. */
  private static boolean invertSums(
      Dispatch on, Workspace s, Masses masses, double[] terms, int at) {
    Tile tile = s.cursor.tile;
    BlockTotals.sums(on, s, terms, at, s.sums);
    return InvertSums.apply(
        on, masses.numerators, masses.at(s.cursor), s.sums, s.coarse, 0, tile.count);
  }

  private static void normalize(Dispatch on, Workspace s, Masses masses, double[] out) {
    double[] terms = termsFor(s, out);
    PerBlock.scale(on, s, terms, terms == out ? s.cursor.at : 0, s.coarse, out, s.cursor.at);
    masses.applyTiny(on, s.cursor, out);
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

  /** Replaces count logarithms with decay logs − step g, each array from its own offset. */
  static void stepLogs(
      Dispatch on,
      double[] logs,
      int at,
      double decay,
      double[] g,
      int gAt,
      double step,
      int count) {
    double rate = step == 0 ? -ALMOST_ZERO : -step;
    Combine.apply(on, rate, g, gAt, decay == 0 ? ALMOST_ZERO : decay, logs, at, logs, at, 0, count);
  }

  /** Writes count terms, with weights if there are any. Tells whether all were in range. */
  static boolean writeTerms(
      Dispatch on,
      double[] x,
      int at,
      double rate,
      double @Nullable [] weights,
      int weightsAt,
      double[] out,
      int outAt,
      int count) {
    return weights == null
        ? SoftmaxTerms.apply(on, x, at, rate, out, outAt, 0, count)
        : KlTerms.apply(on, x, at, rate, weights, weightsAt, out, outAt, 0, count);
  }
}
