package dev.bivi.kernel.internal;

/**
 * Euclidean projection of the cursor's tile: max(v − τ, 0), with the threshold τ that gives each
 * block its mass. The threshold is kept in two parts, so that huge entries cost no accuracy.
 */
final class Projection {
  /** Up to this size, sorting with one block in each lane beats Newton's method. */
  private static final int LARGEST_SORTED = 40;

  private Projection() {}

  static void apply(
      Primitives p,
      Workspace s,
      double[] v,
      double[] mass,
      int massAt,
      boolean bySort,
      double[] out) {
    Tile tile = s.cursor.tile;
    System.arraycopy(v, s.cursor.at, s.work, 0, tile.length());
    for (int run = 0; run < tile.runs; run++) {
      int size = tile.runSizes[run];
      int end = tile.runStarts[run + 1];
      for (int j = tile.runStarts[run]; j < end; ) {
        if (bySort ? size < Tile.LARGE : size <= LARGEST_SORTED) {
          j += solvePanel(p, s, j, end - j, size, mass, massAt);
        } else {
          int b = tile.order[j++];
          solveBlock(p, s, b, mass[massAt + b], bySort);
        }
      }
    }
    p.blockLoops().lower(s.work, tile.starts, tile.count, s.coarse, s.fine, 0, out, s.cursor.at);
  }

  /** Solves some blocks of one size, from a position in the tile's order, and says how many. */
  private static int solvePanel(
      Primitives p, Workspace s, int first, int left, int size, double[] mass, int massAt) {
    int[] order = s.cursor.tile.order;
    double[] panel = s.spare;
    double[] thresholds = s.sums;
    // A few idle columns cost less than another panel. They hold stale numbers that nobody reads.
    int width = Math.max(p.thresholds().leastWidth(), Integer.highestOneBit(left + left / 3));
    int count = Math.min(width, left);
    transpose(s.work, s.cursor.tile.orderedStarts, first, count, size, panel, width);
    for (int column = 0; column < count; column++) {
      thresholds[column] = mass[massAt + order[first + column]];
    }
    p.thresholds().sortColumns(panel, 0, size, width);
    p.thresholds().ofSortedColumns(panel, size, width, thresholds);
    for (int column = 0; column < count; column++) {
      int b = order[first + column];
      s.coarse[b] = panel[column];
      s.fine[b] = thresholds[column];
      if (Double.isNaN(thresholds[column])) {
        solveBlock(p, s, b, mass[massAt + b], false);
      }
    }
    return count;
  }

  private static void transpose(
      double[] x, int[] starts, int first, int count, int size, double[] panel, int width) {
    int row = 0;
    for (; row + 4 <= size; row += 4) {
      for (int column = 0; column < count; column++) {
        int i = starts[first + column] + row;
        int cell = row * width + column;
        panel[cell] = x[i];
        panel[cell + width] = x[i + 1];
        panel[cell + 2 * width] = x[i + 2];
        panel[cell + 3 * width] = x[i + 3];
      }
    }
    for (; row < size; row++) {
      for (int column = 0; column < count; column++) {
        panel[row * width + column] = x[starts[first + column] + row];
      }
    }
  }

  /** Shifts one block in work, and finds its threshold. */
  private static void solveBlock(Primitives p, Workspace s, int b, double mass, boolean bySort) {
    int from = s.cursor.tile.starts[b];
    int to = s.cursor.tile.starts[b + 1];
    Shifts.toZeroMaximum(p, s.work, from, to);
    // The support is guessed as the largest entry or as all entries. Neither guess overshoots.
    double ofAll = (p.sum(s.work, from, to) - mass) / (to - from);
    if (Double.isNaN(ofAll)) {
      s.coarse[b] = Double.NaN;
    } else if (bySort) {
      newton(p, s, b, mass, s.merger.threshold(p, s.work, from, to, mass, s.spare), -1);
    } else {
      newton(p, s, b, mass, Math.max(ofAll, -mass), ofAll >= -mass ? to - from : 1);
    }
  }

  /**
   * Newton's method on Σ max(v − τ, 0) = mass, which is Michelot's: the support shrinks until it
   * stands. After a sort it only removes the rounding of the long prefix sum.
   */
  private static void newton(
      Primitives p, Workspace s, int b, double mass, double threshold, int support) {
    int[] starts = s.cursor.tile.starts;
    for (int pass = 0; ; pass++) {
      int count = p.thresholds().excess(s.work, starts[b], starts[b + 1], threshold, s.excess);
      double step = (s.excess[0] - mass) / count;
      boolean settled = count == support && Math.abs(step) <= -threshold * 0x1p-48;
      // From the third pass on, only rounding can keep the support from shrinking.
      if (settled || (pass >= 2 && count >= support)) {
        s.coarse[b] = threshold;
        s.fine[b] = step;
        return;
      }
      threshold += step;
      support = count;
    }
  }
}
