package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.BlockSums;
import dev.bivi.kernel.internal.loop.Peaks;
import dev.bivi.kernel.internal.loop.Slots;
import dev.bivi.kernel.internal.loop.SortRuns;
import java.util.Arrays;

/**
 * The shape of some consecutive blocks that fit the first-level cache together, or of one larger
 * block. A <i>run</i> is eight entries of a block, or its last few.
 */
final class Tile {
  /** The most elements in a tile of several blocks. */
  static final int CAPACITY = 1024;

  /** With no more blocks than this, all runs fit one row of a {@link Panel}. */
  static final int MOST_BLOCKS = 256;

  /** The most runs of a block in a panel. */
  static final int MOST_RUNS = 16;

  /** Up to so many runs, blocks are faster side by side than one after another. */
  static final int SHORT_RUNS = 4;

  /** Blocks of a lower mean size waste most of a vector each. */
  private static final int TINY = 4;

  /** Where each block starts, counted from the tile's first element; then the tile's length. */
  final int[] starts;

  /** The blocks by falling number of runs, and their starts and sizes in that order. */
  final int[] order;

  final int[] orderedStarts;
  final int[] orderedSizes;

  /** How many blocks have more runs than each number, up to {@link #MOST_RUNS}. */
  final int[] longerThan = new int[MOST_RUNS + 1];

  /** For short blocks of unequal size, each element's block and its cell in a {@link Panel}. */
  final byte[] owners;

  final char[] cells;

  /** Unequal blocks of up to 16 by rising size, and how many have at most each size. */
  final char[] bySize;

  final int[] upTo = new int[BlockSums.LARGEST + 1];

  int count;
  int largest;

  /** Whether the blocks have one size, and that has loops of its own. */
  boolean fixed;

  /** Whether {@link #order} is the blocks' own. */
  boolean inOrder;

  /** Makes room for so many blocks, and for tables of so many elements. */
  Tile(int mostBlocks, int mostElements) {
    owners = new byte[mostElements];
    cells = new char[mostElements];
    starts = new int[mostBlocks + 1];
    order = new int[mostBlocks];
    bySize = new char[mostBlocks];
    orderedStarts = new int[mostBlocks];
    orderedSizes = new int[mostBlocks];
  }

  static int runs(int size) {
    return (size - 1) / Slots.WIDTH + 1;
  }

  int length() {
    return starts[count];
  }

  /**
   * Whether to move elements one by one, through the tables. Without wide vectors that always pays,
   * since a scalar loop over each block mispredicts its end.
   */
  boolean goesByTables(Dispatch on) {
    return hasTables() && (on.likelyLanes() <= 2 || length() < TINY * count);
  }

  private boolean hasTables() {
    return !fixed && longerThan[SHORT_RUNS] == 0;
  }

  /** Whether the loops that apply a number to each block may write over their input. */
  boolean worksInPlace() {
    return fixed || count == 1;
  }

  /**
   * Gives the numbers of the positions [from, to) in the order, held from 0 on, to their blocks.
   */
  void restore(double[] ordered, int from, int to, double[] byBlock) {
    for (int position = from; position < to; position++) {
      byBlock[order[position]] = ordered[position - from];
    }
  }

  /** Takes the shape of blocks [from, to), by a counting sort in tally[0..MOST_RUNS + 1]. */
  void describe(Blocks blocks, int from, int to, int[] tally) {
    count = to - from;
    largest = 0;
    Arrays.fill(tally, 0);
    for (int b = 0; b < count; b++) {
      int size = blocks.size(from + b);
      starts[b + 1] = starts[b] + size;
      largest = Math.max(largest, size);
      tally[Math.min(runs(size), MOST_RUNS + 1)]++;
    }
    fixed = largest >= Peaks.SMALLEST && largest <= Peaks.LARGEST && largest * count == length();
    for (int runs = MOST_RUNS + 1, longer = 0; runs > 0; runs--) {
      longerThan[runs - 1] = longer + tally[runs];
      tally[runs] = longer;
      longer = longerThan[runs - 1];
    }
    inOrder = true;
    for (int b = 0; b < count; b++) {
      int size = starts[b + 1] - starts[b];
      int position = tally[Math.min(runs(size), MOST_RUNS + 1)]++;
      order[position] = b;
      orderedStarts[position] = starts[b];
      orderedSizes[position] = size;
      inOrder &= position == b;
    }
    if (hasTables()) {
      fillTables();
    }
    if (!fixed && largest <= BlockSums.LARGEST) {
      sortBySize();
    }
  }

  private void sortBySize() {
    Arrays.fill(upTo, 0);
    for (int b = 0; b < count; b++) {
      upTo[starts[b + 1] - starts[b]]++;
    }
    for (int size = 1, shorter = 0; size <= largest; size++) {
      shorter += upTo[size];
      upTo[size] = shorter - upTo[size];
    }
    for (int b = 0; b < count; b++) {
      bySize[upTo[starts[b + 1] - starts[b]]++] = (char) b;
    }
  }

  private void fillTables() {
    for (int position = 0; position < count; position++) {
      for (int j = 0, column = position; j < orderedSizes[position]; j++) {
        int row = j % Slots.WIDTH;
        owners[orderedStarts[position] + j] = (byte) order[position];
        cells[orderedStarts[position] + j] = (char) (row * SortRuns.STRIDE + column);
        column += row == Slots.WIDTH - 1 ? longerThan[j / Slots.WIDTH] : 0;
      }
    }
  }
}
