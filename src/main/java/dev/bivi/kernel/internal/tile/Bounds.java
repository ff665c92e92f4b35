package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.Blocks;
import org.jspecify.annotations.Nullable;

/** Blocks with masses and bounds. Elements count from the first block's first. Immutable. */
final class Bounds {
  /** Bounds may miss the mass by this share of their size: seven of 1/7 do not sum to 1. */
  static final double ROUNDING = 0x1p-48;

  final Blocks blocks;
  final double[] lower;
  final double[] upper;
  private final double @Nullable [] masses;

  private final @Nullable GroupTree @Nullable [] trees;

  /** Keeps the arrays, which must have passed {@link #check}. Null masses are 1. */
  Bounds(
      Blocks blocks,
      double @Nullable [] masses,
      double[] lower,
      double[] upper,
      @Nullable GroupTree @Nullable [] trees) {
    this.trees = trees;
    this.blocks = blocks;
    this.masses = masses;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns the limits on a block's groups, if it has any. */
  @Nullable GroupTree tree(int block) {
    return trees == null ? null : trees[block];
  }

  double mass(int block) {
    return masses == null ? 1 : masses[block];
  }

  /**
   * Refuses bounds that leave a block no point.
   *
   * @param first the index of the block's first element
   * @param stride the distance between its elements
   */
  static void check(
      int block, double mass, double[] lower, double[] upper, int first, int size, int stride) {
    for (int j = 0, i = first; j < size; j++, i += stride) {
      if (!(lower[i] <= upper[i])
          || lower[i] == Double.POSITIVE_INFINITY
          || upper[i] == Double.NEGATIVE_INFINITY) {
        throw noPoint(block, "element " + i + " must lie in [" + lower[i] + ", " + upper[i] + "]");
      }
    }
    checkSum(block, mass, lower, 1, first, size, stride);
    checkSum(block, mass, upper, -1, first, size, stride);
  }

  private static void checkSum(
      int block, double mass, double[] bounds, int sign, int first, int size, int stride) {
    CompensatedSum sum = new CompensatedSum();
    double slack = 0;
    for (int j = 0, i = first; j < size; j++, i += stride) {
      sum.add(bounds[i]);
      slack += ROUNDING * Math.abs(bounds[i]);
    }
    if (sign * (sum.value() - mass) > slack) {
      String side = sign > 0 ? "lower" : "upper";
      throw noPoint(
          block, "its " + side + " bounds sum to " + sum.value() + ", but its mass is " + mass);
    }
  }

  private static IllegalArgumentException noPoint(int block, String cause) {
    return new IllegalArgumentException(
        "the bounds admit no point in block " + block + ": " + cause);
  }
}
