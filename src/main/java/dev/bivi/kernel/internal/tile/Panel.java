package dev.bivi.kernel.internal.tile;

import static dev.bivi.kernel.internal.loop.ShortProjection.HEADER;
import static dev.bivi.kernel.internal.loop.ShortProjection.WIDTH;

/**
 * Where a tile's blocks lie when they are set side by side, one in each column. In the tile's order
 * by size they form groups of eight, each with the rows of its largest block, so ragged blocks fill
 * the lanes as equal ones do.
 *
 * <p>A block's size alone fixes its kind, and no group mixes kinds. So its neighbours never change
 * the method that projects it.
 */
final class Panel {
  /** The kind of blocks in groups of two rows. */
  static final int PAIRS = 0;

  /** The kind in groups of four rows. */
  static final int FOURS = 1;

  /** The kind for which Newton's passes are faster side by side than along each block. */
  static final int SHORT = 2;

  /** The kind that lies side by side only to be sorted. */
  static final int MEDIUM = 3;

  private static final int[] LARGEST = {2, 4, 80, 128};

  /**
   * The most cells in use. Padding and headers at most double a tile, apart from the steps in size
   * within groups and the idle columns of the last ones.
   */
  static final int CAPACITY = 2 * Tile.CAPACITY + 2 * WIDTH * LARGEST[MEDIUM];

  /** The most groups. */
  static final int GROUPS = Tile.CAPACITY / WIDTH + LARGEST.length;

  /** The cell of each of the tile's elements that has one. */
  final int[] cells;

  /** Each group's first cell. */
  final int[] groupStarts;

  /** The cell after each group's last. */
  final int[] groupEnds;

  /** The position of each group's first block in the tile's order. */
  final int[] groupPositions;

  /** Each kind's first group; then the number of groups. */
  final int[] kindGroups = new int[LARGEST.length + 1];

  /** The position of each kind's first block in the tile's order; then that of the first larger. */
  final int[] kindPositions = new int[LARGEST.length + 1];

  /** Whether some cell of a group belongs to no element. */
  boolean padded;

  Panel(int mostBlocks) {
    cells = new int[mostBlocks > 1 ? Tile.CAPACITY : LARGEST[MEDIUM]];
    groupStarts = new int[mostBlocks / WIDTH + LARGEST.length];
    groupEnds = new int[groupStarts.length];
    groupPositions = new int[groupStarts.length];
  }

  /** The last kind that a method of projection takes side by side. */
  static int lastKind(boolean bySort) {
    return bySort ? MEDIUM : SHORT;
  }

  /** The size of a kind's largest blocks. */
  static int largest(int kind) {
    return LARGEST[kind];
  }

  /** Lays out so many blocks, given where they start and their order by rising size. */
  void describe(int[] starts, int[] order, int count) {
    padded = false;
    int group = 0;
    int position = 0;
    int cell = 0;
    for (int kind = 0; kind < LARGEST.length; kind++) {
      int end = position;
      while (end < count && size(starts, order[end]) <= LARGEST[kind]) {
        end++;
      }
      while (position < end) {
        int columns = Math.min(WIDTH, end - position);
        int rows = kind < SHORT ? LARGEST[kind] : size(starts, order[position + columns - 1]);
        cell += kind < SHORT ? 0 : HEADER;
        groupStarts[group] = cell;
        groupPositions[group] = position;
        padded |= columns < WIDTH || size(starts, order[position]) < rows;
        for (int column = 0; column < columns; column++) {
          place(starts, order[position++], cell + column);
        }
        cell += rows * WIDTH;
        groupEnds[group++] = cell;
      }
      kindGroups[kind + 1] = group;
      kindPositions[kind + 1] = position;
    }
  }

  private void place(int[] starts, int block, int head) {
    for (int i = starts[block], cell = head; i < starts[block + 1]; i++, cell += WIDTH) {
      cells[i] = cell;
    }
  }

  private static int size(int[] starts, int block) {
    return starts[block + 1] - starts[block];
  }
}
