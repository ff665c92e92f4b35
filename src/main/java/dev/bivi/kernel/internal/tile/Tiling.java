package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A layout cut into tiles. Neighbours of the same shape share one {@link Tile}. Immutable. */
final class Tiling {
  /** So many equal blocks in a row repay a tile of their own, which needs no padding. */
  private static final int OWN_TILE = 32;

  private final Blocks blocks;
  private final int offset;
  private final Tile[] tiles;
  private final int[] firstBlocks;
  private final int largestBlock;

  Tiling(Blocks blocks, int offset) {
    this.blocks = blocks;
    this.offset = offset;
    List<Tile> found = new ArrayList<>();
    int[] tally = new int[Tile.MOST_RUNS + 2];
    int largest = 0;
    boolean equal =
        blocks.count() > 0
            && blocks.equals(Blocks.uniform(blocks.count(), blocks.length() / blocks.count()));
    for (int from = 0; from < blocks.count(); ) {
      // Equal blocks repeat the first tile, which spares a cold JVM a look at each.
      if (equal && from > 0 && from + found.get(0).count + 8 <= blocks.count()) {
        found.add(found.get(0));
        from += found.get(0).count;
        continue;
      }
      int to = tileEnd(blocks, from);
      Tile tile = found.isEmpty() ? null : found.get(found.size() - 1);
      if (tile == null || !hasShape(tile, blocks, from, to)) {
        tile = new Tile(to - from, Math.min(Tile.CAPACITY, blocks.start(to) - blocks.start(from)));
        tile.describe(blocks, from, to, tally);
        largest = Math.max(largest, tile.largest);
      }
      found.add(tile);
      from = to;
    }
    largestBlock = largest;
    tiles = found.toArray(new Tile[0]);
    firstBlocks = new int[tiles.length + 1];
    for (int t = 0; t < tiles.length; t++) {
      firstBlocks[t + 1] = firstBlocks[t] + tiles[t].count;
    }
  }

  private static int tileEnd(Blocks blocks, int from) {
    int limit = blocks.start(from) + Tile.CAPACITY;
    int to = from + 1;
    int equalFrom = from;
    while (to < blocks.count() && to - from < Tile.MOST_BLOCKS && blocks.start(to + 1) <= limit) {
      if (blocks.size(to) != blocks.size(equalFrom)) {
        if (to - equalFrom >= OWN_TILE) {
          return to;
        }
        equalFrom = to;
      }
      if (++to - equalFrom == OWN_TILE && equalFrom > from) {
        return equalFrom;
      }
    }
    // Whole vectors of blocks leave no tails.
    return to == blocks.count() || to - from < 8 ? to : to - (to - from) % 8;
  }

  private static boolean hasShape(Tile tile, Blocks blocks, int from, int to) {
    boolean same = tile.count == to - from;
    for (int b = 0; same && b < tile.count; b++) {
      same = tile.starts[b + 1] - tile.starts[b] == blocks.size(from + b);
    }
    return same;
  }

  int largestBlock() {
    return largestBlock;
  }

  /** Walks over the tiles of a range of blocks, without allocating. */
  static final class Cursor {
    private final Tile partial = new Tile(Tile.MOST_BLOCKS, Tile.CAPACITY);
    private final int[] tally = new int[Tile.MOST_RUNS + 2];
    private int index;
    private int nextBlock;
    private int endBlock;

    /** The current tile. */
    Tile tile = partial;

    /** Its first block. */
    int firstBlock;

    /** The index of its first element in the caller's arrays. */
    int at;

    void start(Tiling tiling, int fromBlock, int toBlock) {
      int found = fromBlock == 0 ? 0 : Arrays.binarySearch(tiling.firstBlocks, fromBlock);
      index = found >= 0 ? found : -found - 2;
      nextBlock = fromBlock;
      endBlock = toBlock;
    }

    boolean advance(Tiling tiling) {
      if (nextBlock >= endBlock) {
        return false;
      }
      firstBlock = nextBlock;
      at = tiling.offset + tiling.blocks.start(firstBlock);
      tile = tiling.tiles[index++];
      nextBlock = Math.min(endBlock, tiling.firstBlocks[index]);
      if (nextBlock - firstBlock < tile.count) {
        partial.describe(tiling.blocks, firstBlock, nextBlock, tally);
        tile = partial;
      }
      return true;
    }
  }
}
