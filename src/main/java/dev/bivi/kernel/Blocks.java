package dev.bivi.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How a flat array divides into consecutive blocks. Immutable. */
public final class Blocks {
  /** Leaves room for the kernels' padding below the JVM's limit on an array. */
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 4096;

  private final int count;
  private final int uniformSize;
  private final int @Nullable [] starts;

  private Blocks(int count, int uniformSize, int @Nullable [] starts) {
    this.count = count;
    this.uniformSize = uniformSize;
    this.starts = starts;
  }

  /**
   * Returns blocks of equal size.
   *
   * @param count the number of blocks, which may be 0
   * @param size the number of elements in each, at least 1
   * @return the layout
   * @throws IllegalArgumentException if an argument is too small, or no array is long enough
   */
  public static Blocks uniform(int count, int size) {
    if (count < 0) {
      throw new IllegalArgumentException("the number of blocks is negative: " + count);
    }
    if (size < 1) {
      throw new IllegalArgumentException("a block's size must be at least 1, but is " + size);
    }
    checkLength((long) count * size);
    return new Blocks(count, count == 0 ? 1 : size, null);
  }

  /**
   * Returns blocks of the given sizes, in that order.
   *
   * @param sizes the number of elements in each block, at least 1
   * @return the layout
   * @throws IllegalArgumentException if a size is below 1, or no array is long enough
   */
  public static Blocks ofSizes(int... sizes) {
    long length = 0;
    boolean equal = true;
    for (int b = 0; b < sizes.length; b++) {
      if (sizes[b] < 1) {
        throw new IllegalArgumentException(
            "the size of block " + b + " must be at least 1, but is " + sizes[b]);
      }
      length += sizes[b];
      equal &= sizes[b] == sizes[0];
    }
    checkLength(length);
    if (equal) {
      return uniform(sizes.length, sizes.length == 0 ? 1 : sizes[0]);
    }
    int[] starts = new int[sizes.length + 1];
    for (int b = 0; b < sizes.length; b++) {
      starts[b + 1] = starts[b] + sizes[b];
    }
    return new Blocks(sizes.length, 0, starts);
  }

  /**
   * Returns blocks from the row starts of a compressed sparse format. These may be empty, which
   * kernels allow and a solver does not.
   *
   * @param starts 0, then where each block ends, never falling; copied
   * @return the layout
   * @throws IllegalArgumentException if the starts do not begin at 0, or fall
   */
  public static Blocks ofStarts(int... starts) {
    if (starts.length == 0 || starts[0] != 0) {
      throw new IllegalArgumentException(
          "the starts must begin with 0; SimplexKernels.atOffset moves them");
    }
    int[] sizes = new int[starts.length - 1];
    boolean empty = false;
    for (int b = 0; b < sizes.length; b++) {
      if (starts[b + 1] < starts[b]) {
        throw new IllegalArgumentException(
            "block " + b + " starts at " + starts[b] + ", but ends at " + starts[b + 1]);
      }
      sizes[b] = starts[b + 1] - starts[b];
      empty |= sizes[b] == 0;
    }
    checkLength(starts[sizes.length]);
    return empty ? new Blocks(sizes.length, 0, starts.clone()) : ofSizes(sizes);
  }

  /** {@return whether a block has no element} */
  public boolean hasEmpty() {
    for (int b = 0; starts != null && b < count; b++) {
      if (starts[b] == starts[b + 1]) {
        return true;
      }
    }
    return false;
  }

  private static void checkLength(long length) {
    if (length > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "the blocks hold " + length + " elements, but the limit is " + MAX_LENGTH);
    }
  }

  /** {@return the number of blocks} */
  public int count() {
    return count;
  }

  /** {@return the number of elements in all blocks together} */
  public int length() {
    return start(count);
  }

  /**
   * {@return the number of elements in a block}
   *
   * @param block from 0 to {@code count() - 1}
   */
  public int size(int block) {
    checkIndex(block, count - 1);
    return starts == null ? uniformSize : starts[block + 1] - starts[block];
  }

  /**
   * {@return the index of a block's first element}
   *
   * @param block from 0 to {@code count()}, which gives {@code length()}
   */
  public int start(int block) {
    checkIndex(block, count);
    return starts == null ? block * uniformSize : starts[block];
  }

  private void checkIndex(int block, int last) {
    if (block < 0 || block > last) {
      throw new IndexOutOfBoundsException("there is no block " + block + " among " + count);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Blocks that
        && count == that.count
        && uniformSize == that.uniformSize
        && Arrays.equals(starts, that.starts);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * count + uniformSize) + Arrays.hashCode(starts);
  }

  @Override
  public String toString() {
    return starts == null
        ? count + " blocks of " + uniformSize
        : count + " blocks of " + length() + " elements in all";
  }
}
