package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.loop.LongProjection;
import dev.bivi.kernel.internal.loop.Spread;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's buffers for a tile. Index 0 is the tile's first element, or its first block. */
class Workspace {
  /** Lets whole vectors run past the last block. */
  private static final int PADDING = Math.max(Spread.SPILL, LongProjection.SLACK);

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

  // One number a block.
  final double[] sums = new double[Tile.CAPACITY];
  final double[] coarse = new double[Tile.CAPACITY];
  final double[] fine = new double[Tile.CAPACITY];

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
    spare = new double[length];
    projection = new Projection(largestBlock, work, spare);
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
