package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Batch;
import dev.bivi.kernel.internal.loop.BlockLoops;
import dev.bivi.kernel.internal.loop.LowerRange;
import dev.bivi.kernel.internal.loop.Sum;
import dev.bivi.kernel.internal.loop.Thresholds;

/**
 * Euclidean projection of the cursor's tile: max(v − τ, 0), with the threshold τ that gives each
 * block its mass. The threshold is kept in two parts, so that huge entries cost no accuracy.
 */
final class Projection {
  /** Up to this size, sorting with one block in each lane beats Newton's method. */
  private static final int LARGEST_SORTED = 16;

  /** A tile with a block below this size is copied, so that its result can be written in sweeps. */
  private static final int LEAST_DIRECT = 17;

  private Projection() {}

  static void apply(
      Dispatch p,
      Workspace s,
      double[] v,
      double[] mass,
      int massAt,
      boolean bySort,
      double[] out) {
    Tile tile = s.cursor.tile;
    int at = s.cursor.at;
    if (mass == Workspace.ONES && writePacked(p, s, v, out)) {
      return;
    }
    boolean direct = tile.runSizes[0] >= LEAST_DIRECT;
    if (!direct) {
      System.arraycopy(v, at, s.work, 0, tile.length());
    }
    for (int run = 0; run < tile.runs; run++) {
      int size = tile.runSizes[run];
      int end = tile.runStarts[run + 1];
      for (int j = tile.runStarts[run]; j < end; ) {
        if (size >= Tile.LARGE) {
          s.fine[tile.order[j++]] = Double.NaN;
        } else if (bySort || size <= LARGEST_SORTED) {
          j += solvePanel(p, s, v, j, end - j, size, mass, massAt);
        } else {
          j += solveBatch(p, s, v, j, end - j, size, mass, massAt);
        }
      }
    }
    BlockLoops loops = BlockLoops.on(p, Tile.CAPACITY);
    for (int b = 0; b < tile.count; b++) {
      int from = tile.starts[b];
      int to = tile.starts[b + 1];
      // A NaN marks a block that is large or holds a special value.
      if (Double.isNaN(s.fine[b])) {
        System.arraycopy(v, at + from, s.work, from, to - from);
        solveBlock(p, s, b, mass[massAt + b], bySort && to - from >= Tile.LARGE);
        if (direct) {
          LowerRange.apply(p, s.work, from, to, s.coarse[b], s.fine[b], 0, out, at);
        }
      } else if (direct) {
        LowerRange.apply(p, v, at + from, at + to, s.coarse[b], s.fine[b], 0, out, 0);
      }
    }
    if (!direct) {
      loops.lower(s.work, tile.starts, tile.count, s.coarse, s.fine, 0, out, at);
    }
  }

  /** Tries the short cut for equal blocks. A failed one must leave the input as it was. */
  private static boolean writePacked(Dispatch p, Workspace s, double[] v, double[] out) {
    Tile tile = s.cursor.tile;
    int size = tile.runSizes[0];
    int at = s.cursor.at;
    if (tile.runs > 1 || (size != 2 && size != 4)) {
      return false;
    }
    if (out != v) {
      return Thresholds.on(p, Tile.CAPACITY).projectPacked(v, at, tile.length(), size, out, at);
    }
    boolean done =
        Thresholds.on(p, Tile.CAPACITY).projectPacked(v, at, tile.length(), size, s.work, 0);
    if (done) {
      System.arraycopy(s.work, 0, out, at, tile.length());
    }
    return done;
  }

  /** Sorts some blocks of one size, from a position in the tile's order, and says how many. */
  private static int solvePanel(
      Dispatch p,
      Workspace s,
      double[] v,
      int first,
      int left,
      int size,
      double[] mass,
      int massAt) {
    int[] order = s.cursor.tile.order;
    double[] panel = s.spare;
    double[] thresholds = s.sums;
    // A few idle columns cost less than another panel. They hold stale numbers that nobody reads.
    Thresholds twin = Thresholds.on(p, (long) left * size);
    int width = Math.max(twin.leastWidth(), Integer.highestOneBit(left + left / 7));
    int count = Math.min(width, left);
    transpose(v, s.cursor.at, s.cursor.tile.orderedStarts, first, count, size, panel, width);
    for (int column = 0; column < count; column++) {
      thresholds[column] = mass[massAt + order[first + column]];
    }
    twin.sortColumns(panel, 0, size, width);
    twin.ofSortedColumns(panel, size, width, thresholds);
    keep(s, first, count, panel, thresholds);
    return count;
  }

  /** Like {@link #solvePanel}, by Newton's method. */
  private static int solveBatch(
      Dispatch p,
      Workspace s,
      double[] v,
      int first,
      int left,
      int size,
      double[] mass,
      int massAt) {
    Tile tile = s.cursor.tile;
    Batch batch = s.batch;
    int count = Math.min(Batch.WIDTH, left);
    for (int column = 0; column < count; column++) {
      batch.starts[column] = s.cursor.at + tile.orderedStarts[first + column];
      batch.masses[column] = mass[massAt + tile.order[first + column]];
    }
    Thresholds.on(p, Tile.CAPACITY).ofBlocks(v, count, size, batch);
    keep(s, first, count, batch.tops, batch.thresholds);
    return count;
  }

  private static void keep(Workspace s, int first, int count, double[] tops, double[] thresholds) {
    int[] order = s.cursor.tile.order;
    for (int column = 0; column < count; column++) {
      int b = order[first + column];
      s.coarse[b] = tops[column];
      s.fine[b] = thresholds[column];
    }
  }

  private static void transpose(
      double[] x, int at, int[] starts, int first, int count, int size, double[] panel, int width) {
    int row = 0;
    for (; row + 4 <= size; row += 4) {
      for (int column = 0; column < count; column++) {
        int i = at + starts[first + column] + row;
        int cell = row * width + column;
        panel[cell] = x[i];
        panel[cell + width] = x[i + 1];
        panel[cell + 2 * width] = x[i + 2];
        panel[cell + 3 * width] = x[i + 3];
      }
    }
    for (; row < size; row++) {
      for (int column = 0; column < count; column++) {
        panel[row * width + column] = x[at + starts[first + column] + row];
      }
    }
  }

  /** Shifts one block in work, and finds its threshold. */
  private static void solveBlock(Dispatch p, Workspace s, int b, double mass, boolean bySort) {
    int from = s.cursor.tile.starts[b];
    int to = s.cursor.tile.starts[b + 1];
    Shifts.toZeroMaximum(p, s.work, from, to);
    // The support is guessed as the largest entry or as all entries. Neither guess overshoots.
    double ofAll = (Sum.of(p, s.work, from, to) - mass) / (to - from);
    if (Double.isNaN(ofAll)) {
      s.coarse[b] = Double.NaN;
    } else if (bySort) {
      int likely =
          ofAll < -mass
              ? 0
              : Thresholds.on(p, Tile.CAPACITY).excess(s.work, from, to, ofAll, s.excess);
      boolean fromBelow = likely > 0.75 * (to - from);
      newton(p, s, b, mass, s.merger.threshold(p, s.work, from, to, mass, fromBelow, s.spare), -1);
    } else {
      newton(p, s, b, mass, Math.max(ofAll, -mass), ofAll >= -mass ? to - from : 1);
    }
  }

  /**
   * Newton's method on Σ max(v − τ, 0) = mass, which is Michelot's: the support shrinks until it
   * stands. After a sort it only removes the rounding of the long prefix sum.
   */
  private static void newton(
      Dispatch p, Workspace s, int b, double mass, double threshold, int support) {
    int[] starts = s.cursor.tile.starts;
    for (int pass = 0; ; pass++) {
      int count =
          Thresholds.on(p, Tile.CAPACITY)
              .excess(s.work, starts[b], starts[b + 1], threshold, s.excess);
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
