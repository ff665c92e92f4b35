package dev.bivi.kernel.internal.tile;

/**
 * Blocks that are the columns of a row-major matrix, and how they are cut into tiles. Immutable.
 *
 * <p>Row j of a tile goes to the running totals of <i>lane</i> j mod {@link #lanes}, and the lanes
 * are joined at the end. So a few columns still make long loops, which take that many rows at once,
 * and the order of each sum depends on the matrix's shape alone.
 */
final class Columns {
  /** A lane adds no more rows than this, up to 2^22 rows in all, which bounds its rounding. */
  private static final int ROWS_A_LANE = 1024;

  /** The most running totals of a tile, which stay in the nearer caches. */
  private static final int TOTALS = 4096;

  /** A loop over so many elements hides the cost of its call. */
  private static final int LONG_LOOP = 512;

  /**
   * The most elements in the copy of a tile that a step in place needs, unless columns are huge.
   */
  private static final int LARGEST_COPY = 1 << 20;

  final int count;
  final int size;
  final int lanes;

  /** The most columns in a tile. Long rows from memory beat a tile that would fit the cache. */
  final int width;

  /** The same for a step whose output is an input. */
  final int widthInPlace;

  Columns(int count, int size) {
    this.count = count;
    this.size = size;
    // Joining costs a row for each lane, which the root keeps small beside the rest.
    int forSpeed = Math.min(LONG_LOOP / count, (int) Math.sqrt(size));
    int forAccuracy = Math.min(1 + (size - 1) / ROWS_A_LANE, TOTALS);
    lanes = Math.max(forSpeed, forAccuracy);
    width = Math.min(count, Math.min(Tile.CAPACITY, TOTALS / lanes));
    widthInPlace = Math.min(width, Math.max(16, (LARGEST_COPY / size) & -8));
  }

  /** Walks down some columns of a tile, in stretches that are unbroken in the caller's arrays. */
  static final class Stretch {
    private int row;
    private int rows;
    private int corner;
    private int columns;
    private int skipped;
    private int taken;

    /** Where the stretch starts in the caller's arrays. */
    int at;

    /** Where it starts and ends in arrays that hold a row of the tile for each lane. */
    int from;

    int to;

    /** Where it starts in a copy of the tile. */
    int packedAt;

    /**
     * Starts on columns [left, right) of the tile that has so many columns and starts at an index.
     */
    void start(int corner, int columns, int left, int right) {
      this.corner = corner;
      this.columns = columns;
      skipped = left;
      taken = right - left;
      row = 0;
      rows = 0;
      from = left;
    }

    boolean advance(Columns matrix) {
      int next = from + rows * columns;
      row += rows;
      rows = taken == matrix.count ? Math.min(matrix.lanes, matrix.size - row) : 1;
      at = corner + row * matrix.count + skipped;
      packedAt = row * columns + skipped;
      from = next < matrix.lanes * columns ? next : skipped;
      to = from + rows * taken;
      return row < matrix.size;
    }
  }
}
