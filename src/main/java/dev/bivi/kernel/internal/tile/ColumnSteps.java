package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.ClampExponents;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.loop.InvertSums;
import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.kernel.internal.loop.LogSums;
import dev.bivi.kernel.internal.loop.Multiply;
import dev.bivi.kernel.internal.loop.RaiseTops;
import dev.bivi.kernel.internal.loop.SoftmaxTerms;
import dev.bivi.kernel.internal.loop.Subtract;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The KL steps on a tile of {@link Columns}, a row at a time. It holds one thread's buffers.
 *
 * <p>As in {@link KlSteps}, a column stands if the sum of its unshifted terms is safe, and else it
 * is shifted by its largest exponent. A column that this does not settle, such as one with NaN or
 * +∞, keeps its inputs, and the caller hands it to the contiguous steps.
 */
final class ColumnSteps {
  /** A largest exponent above this makes a sum unsafe: 2^400 e^347 exceeds 2^900. */
  private static final double TOO_HIGH = 347;

  /** So does one below this less ln size: 2^400 e^−264 is below 2^20. */
  private static final double TOO_LOW = -264;

  /** Takes the columns that are not settled here. */
  final Transposer transposer;

  /** The blocks that {@link #nextUnsettled} found. */
  int from;

  int to;

  private final Columns matrix;
  private final double tooLow;
  private final Columns.Stretch rows = new Columns.Stretch();

  // One number a column of the tile, for each lane.
  private final double[] sums;
  private final double[] shifts;
  private final double[] scales;
  private final double[] factors;
  private final double[] logs;

  // One number an element of a stretch.
  private final double[] exponents;
  private final double[] tamed;

  /** The tile's terms, where the output is an input. */
  private final double[] packed;

  private Masses masses = new Masses(null);
  private int offset;
  private boolean inPlace;
  private boolean weighed;
  private int first;
  private int columns;
  private int endBlock;
  private boolean shifted;
  private boolean allSettled;
  private boolean inRange = true;

  // The call in hand. Its exponents are rate values.
  private double[] values = Workspace.ZEROS;
  private double @Nullable [] weights;
  private boolean onLogs;
  private double @Nullable [] out;
  private double rate;

  // On logarithms, the first walk down the tile replaces values with decay values − step force.
  private double @Nullable [] force;
  private double decay;
  private double step;

  ColumnSteps(Columns matrix) {
    this.matrix = matrix;
    this.transposer = new Transposer(matrix);
    this.tooLow = TOO_LOW - Log.ln(matrix.size);
    int length = matrix.lanes * matrix.width;
    this.sums = new double[length];
    this.shifts = new double[length];
    this.scales = new double[length];
    this.factors = new double[length];
    this.logs = new double[length];
    this.exponents = new double[length];
    this.tamed = new double[length];
    this.packed = new double[matrix.widthInPlace * matrix.size];
  }

  /** Whether a rate keeps its products with the differences of any doubles meaningful. */
  static boolean takes(double rate) {
    return Math.abs(rate) >= 0x1p-200 && Math.abs(rate) <= 0x1p200;
  }

  /** Starts on a range of blocks, for a step whose output is one of its inputs or is not. */
  void start(Masses masses, boolean inPlace, int fromBlock, int toBlock) {
    this.masses = masses;
    this.inPlace = inPlace;
    first = fromBlock;
    columns = 0;
    endBlock = toBlock;
  }

  /** Moves to the next tile, and returns whether there is one. */
  boolean advance(Layout layout) {
    offset = layout.offset();
    first += columns;
    columns = Math.min(inPlace ? matrix.widthInPlace : matrix.width, endBlock - first);
    to = first;
    double[] stepFactors = layout.stepFactors();
    weighed = stepFactors != null;
    if (stepFactors != null) {
      layout.load(stepFactors, first, columns, factors);
      fillLanes(factors);
    }
    return columns > 0;
  }

  /** Writes x exp(−step g), scaled to each column's mass. */
  void prox(Dispatch on, double[] x, double[] g, double step, double[] out) {
    weights = x;
    softmax(on, g, -step, out, null);
  }

  /**
   * Rewrites logX as decay logX − step g less its log-sum-exp, and writes x = mass exp(logX). A
   * column that is not settled has had its step, but is not normalised.
   */
  void step(Dispatch on, double[] logX, double decay, double[] g, double step, double[] x) {
    onLogs = true;
    force = g;
    this.decay = decay;
    this.step = step;
    softmax(on, logX, 1, x, null);
  }

  /** Finds the tile's next run of blocks that the last step left, if there is one. */
  boolean nextUnsettled() {
    from = next(to, false);
    to = next(from, true);
    return from < to;
  }

  /** The first block from this one that is settled, or is not, as asked; else the tile's end. */
  private int next(int block, boolean settled) {
    if (allSettled) {
      return settled ? block : first + columns;
    }
    int column = block - first;
    while (column < columns && InvertSums.isSafe(sums[column]) != settled) {
      column++;
    }
    return first + column;
  }

  /** Writes mass softmax(rate values) and the log-sums, each if it has an array. */
  void softmax(
      Dispatch on,
      double[] values,
      double rate,
      double @Nullable [] out,
      double @Nullable [] logSums) {
    this.values = values;
    this.rate = rate;
    this.out = out;
    // Exponents that were far from 0 will likely be again. Their tops tell what the sums would.
    boolean likelyFar = shifted && weights == null;
    shifted = false;
    if (likelyFar || !sumTerms(on)) {
      findShifts(on);
      if (shifted || likelyFar) {
        sumTerms(on);
      }
    }
    leaveTinyMasses();
    fillLanes(scales);
    if (logSums != null || onLogs) {
      System.arraycopy(sums, 0, logs, 0, columns);
      LogSums.apply(on, logs, 0, columns);
      fillLanes(logs);
    }
    for (int left = next(first, true); left < first + columns; ) {
      int right = next(left, false);
      finish(on, left - first, right - first, logSums);
      left = next(right, true);
    }
    // Scratch must not keep the caller's arrays alive.
    this.values = Workspace.ZEROS;
    this.out = null;
    weights = null;
    onLogs = false;
  }

  /** Writes the terms, and finds each column's sum and scale. Returns whether all sums are safe. */
  private boolean sumTerms(Dispatch on) {
    Arrays.fill(sums, 0, matrix.lanes * columns, 0);
    double[] terms = out == null ? tamed : inPlace ? packed : out;
    for (rows.start(offset + first, columns, 0, columns); rows.advance(matrix); ) {
      int termsAt = out == null ? 0 : terms == out ? rows.at : rows.packedAt;
      double[] x = unshifted(on);
      if (shifted) {
        lower(on, x, shifts, exponents);
        x = exponents;
      }
      exponentiate(on, x, origin(x) + rows.from, terms, termsAt);
      Combine.apply(on, 1, terms, termsAt - rows.from, 1, sums, 0, sums, 0, rows.from, rows.to);
    }
    force = null;
    for (int lanes = matrix.lanes; lanes > 1; lanes -= lanes / 2) {
      Combine.apply(
          on, 1, sums, (lanes - lanes / 2) * columns, 1, sums, 0, sums, 0, 0, lanes / 2 * columns);
    }
    allSettled =
        InvertSums.apply(on, masses.numerators, masses.at(first), sums, scales, 0, columns);
    if (!allSettled && weights != null && masses.hasZeros()) {
      excuseZeros();
    }
    return allSettled;
  }

  /** A column whose weights and mass are all 0 stays so. */
  private void excuseZeros() {
    allSettled = true;
    for (int column = 0; column < columns; column++) {
      if (sums[column] == 0 && masses.isZero(first + column)) {
        sums[column] = 1 / SoftmaxTerms.UNBIAS;
        scales[column] = 0;
      }
      allSettled &= InvertSums.isSafe(sums[column]);
    }
  }

  /** Takes the step on the stretch's logarithms, if this is the first walk down the tile. */
  private void descend(Dispatch on) {
    if (force != null) {
      double[] g = weighed ? weigh(on, force) : force;
      int at = weighed ? rows.from : rows.at;
      KlSteps.stepLogs(on, values, rows.at, decay, g, at, step, rows.to - rows.from);
    }
  }

  /** Returns the exponents, filled with the stretch's entries times their step factors. */
  private double[] weigh(Dispatch on, double[] x) {
    System.arraycopy(x, rows.at, exponents, rows.from, rows.to - rows.from);
    Multiply.apply(on, exponents, 0, factors, rows.from, rows.to);
    return exponents;
  }

  /** Returns the array that holds the stretch's exponents, before the shift and the rate. */
  private double[] unshifted(Dispatch on) {
    descend(on);
    return weighed && !onLogs ? weigh(on, values) : values;
  }

  /** What an index into the lanes needs added, to be one into the values or the exponents. */
  private int origin(double[] x) {
    return x == exponents ? 0 : rows.at - rows.from;
  }

  private void lower(Dispatch on, double[] x, double[] amounts, double[] into) {
    double floor = Double.NEGATIVE_INFINITY;
    Subtract.apply(on, x, origin(x), amounts, 0, floor, into, origin(into), rows.from, rows.to);
  }

  /** Writes the stretch's terms. They have the same bits whether or not the input was tamed. */
  private void exponentiate(Dispatch on, double[] x, int at, double[] terms, int termsAt) {
    int length = rows.to - rows.from;
    if (!inRange
        || !KlSteps.writeTerms(on, x, at, rate, weights, rows.at, terms, termsAt, length)) {
      ClampExponents.apply(on, x, at, rate, weights, rows.at, tamed, 0, length);
      inRange = KlSteps.writeTerms(on, tamed, 0, rate, weights, rows.at, terms, termsAt, length);
    }
  }

  /** Gives a shift to each column whose sum cannot be safe without one, and 0 to the others. */
  private void findShifts(Dispatch on) {
    double sign = Math.signum(rate);
    Arrays.fill(shifts, 0, matrix.lanes * columns, Double.NEGATIVE_INFINITY);
    for (rows.start(offset + first, columns, 0, columns); rows.advance(matrix); ) {
      double[] x = unshifted(on);
      RaiseTops.apply(on, sign, x, origin(x), shifts, rows.from, rows.to);
    }
    force = null;
    for (int lanes = matrix.lanes; lanes > 1; lanes -= lanes / 2) {
      RaiseTops.apply(on, 1, shifts, (lanes - lanes / 2) * columns, shifts, 0, lanes / 2 * columns);
    }
    for (int column = 0; column < columns; column++) {
      double top = shifts[column] * Math.abs(rate);
      boolean far =
          weights == null ? top > TOO_HIGH || top < tooLow : !InvertSums.isSafe(sums[column]);
      shifts[column] = far ? shifts[column] * sign : 0;
      shifted |= far;
    }
    fillLanes(shifts);
  }

  private void leaveTinyMasses() {
    for (int c = 0; masses.hasTiny() && c < columns; c++) {
      if (masses.isTiny(first + c)) {
        sums[c] = Double.NaN;
        allSettled = false;
      }
    }
  }

  /** Writes the results of the tile's columns [left, right). */
  private void finish(Dispatch on, int left, int right, double @Nullable [] logSums) {
    if (logSums != null) {
      System.arraycopy(logs, left, logSums, first + left, right - left);
      for (int column = left; shifted && column < right; column++) {
        logSums[first + column] += shifts[column] * rate;
      }
    }
    for (rows.start(offset + first, columns, left, right); out != null && rows.advance(matrix); ) {
      if (onLogs && shifted) {
        lower(on, values, shifts, values);
      }
      if (onLogs) {
        lower(on, values, logs, values);
      }
      if (inPlace) {
        System.arraycopy(packed, rows.packedAt, out, rows.at, rows.to - rows.from);
      }
      Multiply.apply(on, out, rows.at - rows.from, scales, rows.from, rows.to);
    }
  }

  /** Copies the first lane to the others. */
  private void fillLanes(double[] row) {
    int length = matrix.lanes * columns;
    for (int filled = columns; filled < length; filled *= 2) {
      System.arraycopy(row, 0, row, filled, Math.min(filled, length - filled));
    }
  }
}
