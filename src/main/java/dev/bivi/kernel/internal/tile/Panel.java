package dev.bivi.kernel.internal.tile;

import static dev.bivi.kernel.internal.loop.Slots.WIDTH;
import static dev.bivi.kernel.internal.loop.SortRuns.STRIDE;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.MergeRuns;
import dev.bivi.kernel.internal.loop.Peaks;
import dev.bivi.kernel.internal.loop.RaiseTops;
import dev.bivi.kernel.internal.loop.ReadKeys;
import dev.bivi.kernel.internal.loop.ScanRuns;
import dev.bivi.kernel.internal.loop.Slots;
import dev.bivi.kernel.internal.loop.SortKeys;
import dev.bivi.kernel.internal.loop.SortRuns;
import dev.bivi.kernel.internal.loop.SortedPeaks;
import dev.bivi.kernel.internal.loop.Sum;
import dev.bivi.kernel.internal.loop.Transpose;
import java.util.Arrays;

/**
 * Short blocks side by side, one in each <i>column</i>, so that a vector takes a block in each
 * lane. It holds one thread's buffers.
 *
 * <p>Equal blocks of up to 16 lie in as many rows. Others are cut into runs of eight rows, filled
 * up with an infinity: first every block's first run, then the second runs of those that have one,
 * and so on. A block's peak has the same bits either way.
 */
final class Panel {
  /** The largest block that fits. */
  static final int LARGEST = Tile.MOST_RUNS * WIDTH;

  final double[] cells = new double[Peaks.LARGEST * STRIDE];

  /** Room for a slot for each run, or for each block of a tile. */
  final double[] slots = new double[WIDTH * STRIDE];

  /** The first cell of each run; then the end of the last. */
  private final int[] runStarts = new int[Tile.MOST_RUNS + 1];

  private final long[] keys = new long[cells.length];
  private final double[] sums = new double[STRIDE];
  private int runs;
  private int rows;

  /** The most blocks of one size that fit. */
  static int mostColumns(int size) {
    return Math.min(Tile.MOST_BLOCKS, STRIDE / Tile.runs(size) & -WIDTH);
  }

  /**
   * Takes the blocks with up to so many runs, in the tile's order. There must be one, and unless
   * the tile is fixed, x must have {@link Workspace#PADDING} after it.
   */
  void load(Dispatch on, Tile tile, int mostRuns, double[] x, int at, double filler) {
    runs = 1;
    if (tile.fixed) {
      rows = tile.largest;
      runStarts[1] = tile.count;
      Transpose.apply(on, x, at, cells, rows, tile.count);
      return;
    }
    rows = Math.max(Peaks.SMALLEST, Math.min(WIDTH, tile.largest));
    if (tile.goesByTables(on)) {
      scatter(tile, x, at, filler);
      return;
    }
    int first = tile.longerThan[mostRuns];
    Slots loop = Slots.on(on, tile.length());
    for (runs = 0; runs < mostRuns && tile.longerThan[runs] > first; runs++) {
      int end = tile.longerThan[runs];
      int slotsAt = (runStarts[runs] - first) * WIDTH;
      loop.copy(
          x,
          at,
          tile.orderedStarts,
          tile.orderedSizes,
          runs * WIDTH,
          filler,
          slots,
          slotsAt,
          first,
          end);
      runStarts[runs + 1] = runStarts[runs] + end - first;
    }
    Transpose.apply(on, slots, 0, cells, WIDTH, runStarts[runs]);
  }

  private void scatter(Tile tile, double[] x, int at, double filler) {
    for (runs = 0; tile.longerThan[runs] > 0; runs++) {
      runStarts[runs + 1] = runStarts[runs] + tile.longerThan[runs];
    }
    // Every run has its first entry.
    for (int row = 1; row < rows; row++) {
      Arrays.fill(cells, row * STRIDE, row * STRIDE + runStarts[runs], filler);
    }
    char[] table = tile.cells;
    for (int i = 0, length = tile.length(); i < length; i++) {
      cells[table[i]] = x[at + i];
    }
  }

  /** Takes columns of a row-major matrix, of at least two rows. */
  void loadColumns(double[] x, int at, int stride, int size, int columns) {
    rows = size <= Peaks.LARGEST ? size : WIDTH;
    runs = (size - 1) / rows + 1;
    for (int run = 0; run < runs; run++) {
      runStarts[run + 1] = runStarts[run] + columns;
      for (int row = 0, j = run * rows; row < rows; row++, j++) {
        int cell = runStarts[run] + row * STRIDE;
        if (j < size) {
          System.arraycopy(x, at + j * stride, cells, cell, columns);
        } else {
          Arrays.fill(cells, cell, cell + columns, Double.NEGATIVE_INFINITY);
        }
      }
    }
  }

  /** Takes eight columns of so many runs, in any order, from an unbroken stretch. */
  void loadRuns(double[] x, int at, int count) {
    rows = WIDTH;
    runs = count;
    for (int run = 0; run < runs; run++) {
      runStarts[run + 1] = runStarts[run] + WIDTH;
    }
    for (int row = 0; row < rows; row++) {
      System.arraycopy(x, at + row * runs * WIDTH, cells, row * STRIDE, runs * WIDTH);
    }
  }

  private int columns(int run) {
    return runStarts[run + 1] - runStarts[run];
  }

  /** Finds each column's largest sign x, passing over NaN. */
  void findTops(Dispatch on, double sign, double[] tops) {
    Arrays.fill(tops, 0, columns(0), Double.NEGATIVE_INFINITY);
    for (int run = 0; run < runs; run++) {
      for (int row = 0; row < rows; row++) {
        RaiseTops.apply(on, sign, cells, runStarts[run] + row * STRIDE, tops, 0, columns(run));
      }
    }
  }

  /** Finds each column's top and peak. Tells whether none has NaN or an infinite top. */
  boolean findPeaks(Dispatch on, double[] masses, int massesAt, double[] tops, double[] peaks) {
    int columns = columns(0);
    if (runs == 1 && (on.likelyLanes() == 2 || on.likelyLanes() == 4)) {
      // These widths blend faster than they take the least of two longs.
      Peaks.apply(on, cells, masses, massesAt, tops, sums, peaks, rows, columns);
    } else if (runs == 1) {
      // SortKeys goes on from a sorted run above 8 rows, and from two above 12.
      for (int row = rows; rows > 12 && row < 2 * WIDTH; row++) {
        Arrays.fill(cells, row * STRIDE, row * STRIDE + columns, Double.NEGATIVE_INFINITY);
      }
      for (int row = 0; rows > WIDTH && row + 4 < rows; row += WIDTH) {
        SortRuns.apply(on, cells, keys, row * STRIDE, row * STRIDE + columns);
      }
      SortKeys.apply(on, cells, keys, rows, columns);
      SortedPeaks.apply(on, keys, masses, massesAt, tops, sums, peaks, rows, columns);
    } else {
      sort(on);
      System.arraycopy(cells, 0, tops, 0, columns);
      System.arraycopy(masses, massesAt, sums, 0, columns);
      System.arraycopy(masses, massesAt, peaks, 0, columns);
      for (int run = 0; run < runs; run++) {
        ScanRuns.apply(on, cells, runStarts[run], run * WIDTH, tops, sums, peaks, 0, columns(run));
      }
    }
    return !Double.isNaN(Sum.of(on, sums, 0, columns));
  }

  /**
   * Sorts columns of runs, falling. It is Batcher's merge exchange, with a merge of two runs for
   * each comparison (Knuth, 5.2.2M and exercise 5.3.4-38).
   */
  void sort(Dispatch on) {
    SortRuns.apply(on, cells, keys, 0, runStarts[runs]);
    int half = Integer.highestOneBit(runs - 1);
    for (int bit = half; bit > 0; bit >>= 1) {
      exchange(on, bit, 0, bit);
      for (int reach = half; reach > bit; reach >>= 1) {
        exchange(on, bit, bit, reach - bit);
      }
    }
    for (int row = 0; row < WIDTH * STRIDE; row += STRIDE) {
      ReadKeys.apply(on, keys, cells, row, row + runStarts[runs]);
    }
  }

  private void exchange(Dispatch on, int bit, int match, int distance) {
    for (int run = match; run + distance < runs; run = (((run | bit) + 1) & ~bit) | match) {
      int other = run + distance;
      MergeRuns.apply(on, keys, runStarts[run], keys, runStarts[other], 0, columns(other));
    }
  }
}
