package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Copies a <i>strip</i> of {@link Columns} into contiguous blocks and back, for the kernels that
 * have no loop across columns. Strips are fixed, so each has a layout of its own. It holds one
 * thread's buffers.
 */
final class Transposer {
  /** The elements in a strip of short columns. Its copies stay in the nearer caches. */
  private static final int ELEMENTS = 2 * Tile.CAPACITY;

  /**
   * Long columns take eight cache lines of each row, or two where that exceeds so many elements.
   */
  private static final int MOST_ELEMENTS = 1 << 16;

  /** The most arrays that a kernel reads. */
  private static final int INPUTS = 3;

  private final int count;
  private final int size;
  private final int width;
  private final double[][] buffers;
  private int corner;
  private int nextBlock;
  private int endBlock;

  /** The current strip. */
  int strip;

  /** The blocks to work on, counted from the strip's first. */
  int from;

  int to;

  Transposer(Columns matrix) {
    count = matrix.count;
    size = matrix.size;
    width = width(count, size);
    buffers = new double[INPUTS][width * size];
  }

  private static int width(int count, int size) {
    int narrowest = size <= MOST_ELEMENTS / 64 ? 64 : 16;
    return Math.min(count, Math.max(narrowest, (ELEMENTS / size) & -8));
  }

  /** Returns each strip as contiguous blocks, which keep their numbers in the caller's arrays. */
  static Layout[] strips(Layout layout) {
    int count = layout.blocks().count();
    int size = layout.blocks().size(0);
    int width = width(count, size);
    @Nullable GroupTree[] trees = layout.trees();
    Layout[] strips = new Layout[(count - 1) / width + 1];
    for (int strip = 0; strip < strips.length; strip++) {
      int first = strip * width;
      int[] numbers = new int[Math.min(width, count - first)];
      for (int b = 0; b < numbers.length; b++) {
        numbers[b] = first + b;
      }
      strips[strip] =
          new Layout(
              Blocks.uniform(numbers.length, size),
              numbers,
              0,
              cut(layout.masses(), count, 1, numbers),
              layout.stepFactors(),
              cut(layout.lower(), count, size, numbers),
              cut(layout.upper(), count, size, numbers),
              false,
              trees == null ? null : Arrays.copyOfRange(trees, first, first + numbers.length));
    }
    return strips;
  }

  private static double @Nullable [] cut(
      double @Nullable [] matrix, int count, int size, int[] columns) {
    if (matrix == null) {
      return null;
    }
    double[] blocks = new double[columns.length * size];
    for (int b = 0; b < columns.length; b++) {
      for (int j = 0; j < size; j++) {
        blocks[b * size + j] = matrix[j * count + columns[b]];
      }
    }
    return blocks;
  }

  /** Starts on a range of blocks of the matrix at an offset. */
  void start(int offset, int fromBlock, int toBlock) {
    corner = offset;
    nextBlock = fromBlock;
    endBlock = toBlock;
  }

  boolean advance() {
    if (nextBlock >= endBlock) {
      return false;
    }
    strip = nextBlock / width;
    from = nextBlock - strip * width;
    to = Math.min(width, endBlock - strip * width);
    nextBlock = strip * width + to;
    return true;
  }

  /** Returns the numbered buffer, filled with the current blocks of a matrix. */
  double[] read(double[] matrix, int buffer) {
    double[] blocks = buffers[buffer];
    transpose(
        matrix, corner + strip * width + from, count, size, to - from, blocks, from * size, size);
    return blocks;
  }

  /** The reverse of {@link #read}. */
  void write(double[] blocks, double[] matrix) {
    int at = corner + strip * width + from;
    if (size < to - from) {
      transpose(blocks, from * size, size, to - from, size, matrix, at, count);
      return;
    }
    // Rows of the matrix lie far apart, so each is written in one go.
    for (int j = 0; j < size; j++, at += count) {
      for (int b = from, i = from * size + j; b < to; b++, i += size) {
        matrix[at + b - from] = blocks[i];
      }
    }
  }

  /** Returns the numbered buffer, with zeros in the current blocks. */
  double[] zeros(int buffer) {
    Arrays.fill(buffers[buffer], from * size, to * size, 0);
    return buffers[buffer];
  }

  /** Returns a buffer for a result that replaces no input. */
  double[] spare() {
    return buffers[INPUTS - 1];
  }

  /** Copies rows × columns, four rows at a time, so that each store fills half a cache line. */
  private static void transpose(
      double[] x,
      int at,
      int stride,
      int rows,
      int columns,
      double[] out,
      int outAt,
      int outStride) {
    int row = 0;
    for (; row + 4 <= rows; row += 4) {
      int head = at + row * stride;
      for (int column = 0, i = outAt + row; column < columns; column++, i += outStride) {
        out[i] = x[head + column];
        out[i + 1] = x[head + stride + column];
        out[i + 2] = x[head + 2 * stride + column];
        out[i + 3] = x[head + 3 * stride + column];
      }
    }
    for (; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        out[outAt + column * outStride + row] = x[at + row * stride + column];
      }
    }
  }
}
