package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.Blocks;
import java.util.Arrays;

/**
 * The shape of some consecutive blocks that fit the first-level cache together, or of one larger
 * block. It also lists them by size, so that loops over ragged blocks mispredict no branch.
 */
final class Tile {
  /** The most elements in a tile of several blocks. */
  static final int CAPACITY = 1024;

  /** Blocks of this size and above form one run, whatever their sizes. */
  static final int LARGE = 129;

  /** Where each block starts, counted from the tile's first element; then the tile's length. */
  final int[] starts;

  /** The blocks by rising size. */
  final int[] order;

  /** The starts of the blocks in {@link #order}. */
  final int[] orderedStarts;

  /** The block size of each run of equal sizes in {@link #order}. */
  final int[] runSizes;

  /** Where each run starts in {@link #order}; then the number of blocks. */
  final int[] runStarts;

  /** The blocks side by side, for a projection. */
  final Panel panel;

  int count;
  int runs;

  Tile(int mostBlocks) {
    starts = new int[mostBlocks + 1];
    order = new int[mostBlocks];
    orderedStarts = new int[mostBlocks];
    runSizes = new int[Math.min(mostBlocks, LARGE)];
    runStarts = new int[runSizes.length + 1];
    panel = new Panel(mostBlocks);
  }

  int length() {
    return starts[count];
  }

  /** Takes the shape of blocks [from, to), by a counting sort in tally[0..LARGE]. */
  void describe(Blocks blocks, int from, int to, int[] tally) {
    count = to - from;
    Arrays.fill(tally, 0);
    for (int b = 0; b < count; b++) {
      int size = blocks.size(from + b);
      starts[b + 1] = starts[b] + size;
      tally[Math.min(size, LARGE)]++;
    }
    runs = 0;
    for (int size = 1; runStarts[runs] < count; size++) {
      if (tally[size] > 0) {
        runSizes[runs] = size;
        runStarts[runs + 1] = runStarts[runs] + tally[size];
        tally[size] = runStarts[runs++];
      }
    }
    for (int b = 0; b < count; b++) {
      int position = tally[Math.min(starts[b + 1] - starts[b], LARGE)]++;
      order[position] = b;
      orderedStarts[position] = starts[b];
    }
    panel.describe(starts, order, count);
  }
}
