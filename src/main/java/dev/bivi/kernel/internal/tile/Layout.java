package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where blocks lie and what holds for each: every choice of a set-up. Empty blocks are left out, so
 * {@link #blocks} and {@link #masses} count only the others, and {@link #callerBlocks} leads back.
 *
 * @param offset the index of the first element in the caller's arrays
 * @param callerBlocks the caller's number of each block, or null if no block is empty
 * @param masses each block's mass, or null for 1
 * @param stepFactors the caller's own array, by the caller's numbers, or null for 1
 * @param lower the bound on each element, counted from the offset; null along with upper for none
 * @param interleaved whether element j of block b lies at j count + b
 * @param trees the limits on each block's groups, or null for none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Layout(
    Blocks blocks,
    int @Nullable [] callerBlocks,
    int offset,
    double @Nullable [] masses,
    double @Nullable [] stepFactors,
    double @Nullable [] lower,
    double @Nullable [] upper,
    boolean interleaved,
    @Nullable GroupTree @Nullable [] trees) {
  /** Makes a contiguous layout with no empty block, no step factors and no limits. */
  public Layout(
      Blocks blocks,
      int offset,
      double @Nullable [] masses,
      double @Nullable [] lower,
      double @Nullable [] upper) {
    this(blocks, null, offset, masses, null, lower, upper, false, null);
  }

  /** Returns the plain layout of the caller's blocks. */
  public static Layout of(Blocks all, boolean interleaved) {
    if (!all.hasEmpty()) {
      return new Layout(all, null, 0, null, null, null, null, interleaved, null);
    }
    int[] numbers = new int[all.count()];
    int[] sizes = new int[all.count()];
    int count = 0;
    for (int b = 0; b < all.count(); b++) {
      numbers[count] = b;
      sizes[count] = all.size(b);
      count += sizes[count] > 0 ? 1 : 0;
    }
    Blocks kept = Blocks.ofSizes(Arrays.copyOf(sizes, count));
    return new Layout(
        kept, Arrays.copyOf(numbers, count), 0, null, null, null, null, interleaved, null);
  }

  public Layout atOffset(int at) {
    return new Layout(
        blocks, callerBlocks, at, masses, stepFactors, lower, upper, interleaved, trees);
  }

  /** Copies masses that go by the caller's numbers. */
  public Layout withMasses(double[] all) {
    double[] kept = new double[blocks.count()];
    load(all, 0, kept.length, kept);
    return new Layout(
        blocks, callerBlocks, offset, kept, stepFactors, lower, upper, interleaved, trees);
  }

  public Layout withStepFactors(double[] factors) {
    return new Layout(
        blocks, callerBlocks, offset, masses, factors, lower, upper, interleaved, trees);
  }

  public Layout withBounds(double[] least, double[] most) {
    return new Layout(
        blocks, callerBlocks, offset, masses, stepFactors, least, most, interleaved, trees);
  }

  /** Needs bounds. */
  public Layout withTrees(@Nullable GroupTree[] limits) {
    return new Layout(
        blocks, callerBlocks, offset, masses, stepFactors, lower, upper, interleaved, limits);
  }

  /** Returns how many blocks come before the caller's block of this number. */
  public int blocksBefore(int callerBlock) {
    int found = callerBlocks == null ? callerBlock : Arrays.binarySearch(callerBlocks, callerBlock);
    return found >= 0 ? found : -found - 1;
  }

  /** Copies the caller's numbers for count blocks, from the first on, to the start of out. */
  void load(double[] callers, int first, int count, double[] out) {
    if (callerBlocks == null) {
      System.arraycopy(callers, first, out, 0, count);
      return;
    }
    for (int b = 0; b < count; b++) {
      out[b] = callers[callerBlocks[first + b]];
    }
  }

  /** The reverse of {@link #load}. */
  void store(double[] values, int first, int count, double[] callers) {
    if (callerBlocks == null) {
      System.arraycopy(values, 0, callers, first, count);
      return;
    }
    for (int b = 0; b < count; b++) {
      callers[callerBlocks[first + b]] = values[b];
    }
  }
}
