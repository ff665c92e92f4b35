package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.loop.Keys;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's buffers for a tile. Index 0 is the tile's first element, or its first block. */
class Workspace {
  /** Lets whole vectors, and the sorted runs of a long block, run past the last block. */
  static final int PADDING = SortedRuns.SLACK;

  static final double[] ZEROS = new double[Tile.CAPACITY];
  static final double[] ONES = new double[Tile.CAPACITY];

  static {
    Arrays.fill(ONES, 1);
  }

  final Tiling.Cursor cursor = new Tiling.Cursor();

  // One number an element.
  final double[] work;
  final double[] exponents;
  final double[] spare;

  /** A tile's terms, where they cannot be scaled in place. */
  final double[] terms = new double[Tile.CAPACITY + PADDING];

  // One number a block.
  final double[] sums = new double[Tile.MOST_BLOCKS];
  final double[] coarse = new double[Tile.MOST_BLOCKS];
  final double[] fine = new double[Tile.MOST_BLOCKS];

  final Panel panel = new Panel();
  final Projection projection;

  /** Whether the last tile needed no taming. Input that does once will likely again. */
  boolean inRange = true;

  /** Whether every block of the last tile had to be shifted, as with costs in the thousands. */
  boolean farOut;

  private @Nullable ColumnSteps columnSteps;
  private @Nullable BoundedScratch bounded;

  Workspace(int largestBlock) {
    int length = Math.max(largestBlock, Tile.CAPACITY) + PADDING;
    work = new double[length];
    exponents = new double[length];
    spare = new double[Math.max(length, Tile.CAPACITY + NewtonPeaks.MOST_BLOCKS * Keys.SLACK)];
    projection = new Projection(largestBlock, panel, spare);
  }

  /** Returns x, or a copy of its tile in {@link #work} if vectors would run past its end. */
  double[] padded(double[] x, int at) {
    Tile tile = cursor.tile;
    if (tile.fixed || x.length - at - tile.length() >= PADDING) {
      return x;
    }
    System.arraycopy(x, at, work, 0, tile.length());
    return work;
  }

  /** The buffers for interleaved blocks, made at first use. A workspace serves one such shape. */
  ColumnSteps columnSteps(Columns matrix) {
    if (columnSteps == null) {
      columnSteps = new ColumnSteps(matrix);
    }
    return columnSteps;
  }

  /** The buffers for bounds, which are allocated at their first use. */
  BoundedScratch bounded() {
    if (bounded == null) {
      bounded = new BoundedScratch(work.length);
    }
    return bounded;
  }
}
