package dev.bivi.method.linear;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The values of L and U, found panel by panel from the left (Ng and Peyton, SIAM J. Sci. Comput.
 * 14, 1993). Each column of L and row of U is an array parallel to its panel's rows: loops that use
 * one index for all their arrays are those that the JIT vectorises, and it keeps their bits.
 */
final class PanelFactors {
  /** A pivot under this share of its terms' absolute sum, 16 roundings, is noise. */
  private static final double NOISE = 0x1p-48;

  /** The share that replaces it: Clarabel's dynamic regularisation (Goulart and Chen, 2024). */
  private static final double RAISED = 2e-7;

  /** About a millisecond of multiply-adds. */
  private static final long WORK_PER_POLL = 1 << 20;

  private static final int NONE = -1;

  private final FactorPattern pattern;
  private final double[][] lower;
  private final double[][] upper;
  private final double[] pivots;

  /** The absolute sum of the terms of each pivot. */
  private final double[] pivotTerms;

  private final double[] scratch;

  /** Where each row stands in the panel at work. */
  private final int[] slotOf;

  /** For each panel, a linked list of the finished panels that update it next. */
  private final int[] firstWaiting;

  private final int[] nextWaiting;

  /** For each finished panel, its first row that has not been passed on. */
  private final int[] nextSlot;

  PanelFactors(FactorPattern pattern) {
    this.pattern = pattern;
    int size = pattern.place.length;
    lower = new double[size][];
    upper = new double[size][];
    Arrays.setAll(lower, k -> new double[pattern.rows[pattern.panelOf[k]].length]);
    Arrays.setAll(upper, k -> new double[lower[k].length]);
    pivots = new double[size];
    pivotTerms = new double[size];
    scratch = new double[size];
    slotOf = new int[size];
    firstWaiting = new int[pattern.rows.length];
    nextWaiting = new int[pattern.rows.length];
    nextSlot = new int[pattern.rows.length];
  }

  void clear() {
    for (int k = 0; k < pivots.length; k++) {
      Arrays.fill(lower[k], 0);
      Arrays.fill(upper[k], 0);
    }
    Arrays.fill(pivots, 0);
    Arrays.fill(pivotTerms, 0);
    Arrays.fill(firstWaiting, NONE);
  }

  void addToPivot(int k, double term) {
    pivots[k] += term;
    pivotTerms[k] += Math.abs(term);
  }

  void put(int row, int column, int slot, double value) {
    if (row > column) {
      lower[column][slot] = value;
    } else if (row < column) {
      upper[row][slot] = value;
    } else {
      addToPivot(row, value);
    }
  }

  boolean eliminate(double leastPivot, BooleanSupplier stop) {
    long sincePoll = WORK_PER_POLL;
    for (int panel = 0; panel < pattern.rows.length; panel++) {
      if (sincePoll >= WORK_PER_POLL) {
        if (stop.getAsBoolean()) {
          return false;
        }
        sincePoll = 0;
      }
      int[] rows = pattern.rows[panel];
      for (int slot = 0; slot < rows.length; slot++) {
        slotOf[rows[slot]] = slot;
      }
      int end = pattern.end(panel);
      while (firstWaiting[panel] != NONE) {
        int source = firstWaiting[panel];
        firstWaiting[panel] = nextWaiting[source];
        sincePoll += passOn(source, end);
      }
      for (int k = rows[0]; k < end; k++) {
        subtract(rows, k, k - rows[0]);
        if (!finishColumn(k, k - rows[0], leastPivot)) {
          return false;
        }
      }
      sincePoll += (long) rows.length * (end - rows[0]) * (end - rows[0]);
      await(panel, end - rows[0]);
    }
    return true;
  }

  /** Updates the columns before {@code end} by a finished panel, and returns the work. */
  private long passOn(int source, int end) {
    int[] rows = pattern.rows[source];
    int sourceEnd = pattern.end(source);
    int slot = nextSlot[source];
    long work = 0;
    for (; slot < rows.length && rows[slot] < end; slot++) {
      subtract(rows, sourceEnd, slot);
      work += 2L * (sourceEnd - rows[0]) * (rows.length - slot);
    }
    await(source, slot);
    return work;
  }

  private void await(int source, int slot) {
    if (slot < pattern.rows[source].length) {
      int target = pattern.panelOf[pattern.rows[source][slot]];
      nextSlot[source] = slot;
      nextWaiting[source] = firstWaiting[target];
      firstWaiting[target] = source;
    }
  }

  /**
   * Takes a panel's columns before {@code end} off the pivot, column and row at one of its rows.
   */
  private void subtract(int[] rows, int end, int slot) {
    int target = rows[slot];
    for (int k = rows[0]; k < end; k++) {
      addToPivot(target, -lower[k][slot] * upper[k][slot]);
    }
    subtractLines(lower, upper, rows, end, slot);
    subtractLines(upper, lower, rows, end, slot);
  }

  private void subtractLines(double[][] lines, double[][] weights, int[] rows, int end, int slot) {
    double[] target = lines[rows[slot]];
    int k = rows[0];
    if (end - k >= 4) {
      Arrays.fill(scratch, slot + 1, rows.length, 0);
      for (; k + 4 <= end; k += 4) {
        addFour(lines, weights, k, slot);
      }
      for (; k < end; k++) {
        addOne(lines[k], weights[k][slot], slot);
      }
      subtractScattered(target, rows, scratch, 1, slot);
    }
    for (; k < end; k++) {
      subtractScattered(target, rows, lines[k], weights[k][slot], slot);
    }
  }

  private void addFour(double[][] lines, double[][] weights, int k, int slot) {
    double[] sum = scratch;
    double[] a = lines[k];
    double[] b = lines[k + 1];
    double[] c = lines[k + 2];
    double[] d = lines[k + 3];
    double ofA = weights[k][slot];
    double ofB = weights[k + 1][slot];
    double ofC = weights[k + 2][slot];
    double ofD = weights[k + 3][slot];
    for (int i = slot + 1; i < a.length; i++) {
      sum[i] += a[i] * ofA + b[i] * ofB + c[i] * ofC + d[i] * ofD;
    }
  }

  private void addOne(double[] line, double weight, int slot) {
    double[] sum = scratch;
    for (int i = slot + 1; i < line.length; i++) {
      sum[i] += line[i] * weight;
    }
  }

  private void subtractScattered(
      double[] target, int[] rows, double[] line, double weight, int slot) {
    for (int i = slot + 1; i < rows.length; i++) {
      target[slotOf[rows[i]]] -= line[i] * weight;
    }
  }

  /** An entry that is not finite spoils the pivot of its row or column, so pivots tell of all. */
  private boolean finishColumn(int k, int slot, double leastPivot) {
    if (pivots[k] < Math.max(leastPivot, NOISE * pivotTerms[k])) {
      pivots[k] = Math.max(leastPivot, RAISED * pivotTerms[k]);
    }
    double pivot = pivots[k];
    double[] column = lower[k];
    for (int i = slot + 1; i < column.length; i++) {
      column[i] /= pivot;
    }
    return pivot > 0 && Double.isFinite(pivot);
  }

  void solve(double[] b) {
    int[] place = pattern.place;
    double[] x = scratch;
    for (int node = 0; node < place.length; node++) {
      x[place[node]] = b[node];
    }
    for (int k = 0; k < x.length; k++) {
      int[] rows = pattern.rows[pattern.panelOf[k]];
      double[] column = lower[k];
      double known = x[k];
      for (int i = k - rows[0] + 1; i < rows.length; i++) {
        x[rows[i]] -= column[i] * known;
      }
    }
    for (int k = x.length - 1; k >= 0; k--) {
      int[] rows = pattern.rows[pattern.panelOf[k]];
      double[] row = upper[k];
      double rest = x[k];
      for (int i = k - rows[0] + 1; i < rows.length; i++) {
        rest -= row[i] * x[rows[i]];
      }
      x[k] = rest / pivots[k];
    }
    for (int node = 0; node < place.length; node++) {
      b[node] = x[place[node]];
    }
  }
}
