package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.InvertSums;
import dev.bivi.kernel.internal.loop.Scale;
import org.jspecify.annotations.Nullable;

/** What each block of a layout sums to. Immutable. */
final class Masses {
  /**
   * Below this, a mass over a biased sum could underflow, so it is applied in a pass of its own.
   */
  private static final double TINY = 0x1p-100;

  /** Each block's mass, from {@link #at}. */
  private final double[] values;

  /** The same, with 1 for each tiny mass. */
  final double[] numerators;

  /** The same, with 1 for each mass of 0. */
  final double[] positive;

  /** Takes each block's mass, or null for 1. */
  Masses(double @Nullable [] mass) {
    values = mass == null ? Workspace.ONES : mass.clone();
    numerators = mass == null ? values : withOnes(values, Double.MIN_VALUE, TINY);
    positive = mass == null ? values : withOnes(values, 0, 0);
  }

  /** Returns the same array if no mass lies in the range. */
  private static double[] withOnes(double[] masses, double least, double most) {
    double[] raised = masses;
    for (int b = 0; b < masses.length; b++) {
      if (masses[b] >= least && masses[b] <= most) {
        raised = raised == masses ? masses.clone() : raised;
        raised[b] = 1;
      }
    }
    return raised;
  }

  /**
   * Gives a factor of 0 to each block whose terms and mass are all 0. Returns whether the sums of
   * all other blocks are safe; false, to save time, where no mass is 0.
   */
  boolean excuseZeros(Workspace s) {
    boolean safe = positive != values;
    for (int b = 0; positive != values && b < s.cursor.tile.count; b++) {
      boolean excused = s.sums[b] == 0 && values[s.cursor.firstBlock + b] == 0;
      s.coarse[b] = excused ? 0 : s.coarse[b];
      safe &= excused || InvertSums.isSafe(s.sums[b]);
    }
    return safe;
  }

  /** The index of the mass of the tile's first block. */
  int at(Tiling.Cursor cursor) {
    return at(cursor.firstBlock);
  }

  int at(int block) {
    return values == Workspace.ONES ? 0 : block;
  }

  boolean hasZeros() {
    return positive != values;
  }

  boolean isZero(int block) {
    return values[at(block)] == 0;
  }

  boolean hasTiny() {
    return numerators != values;
  }

  boolean isTiny(int block) {
    return numerators[at(block)] != values[at(block)];
  }

  /** Finishes the blocks of a tile that {@link #numerators} scaled to 1. */
  void applyTiny(Dispatch on, Tiling.Cursor cursor, double[] x) {
    applyWhereRaised(on, cursor, numerators, x);
  }

  /** The same for {@link #positive}. */
  void applyZeros(Dispatch on, Tiling.Cursor cursor, double[] x) {
    applyWhereRaised(on, cursor, positive, x);
  }

  private void applyWhereRaised(Dispatch on, Tiling.Cursor cursor, double[] raised, double[] x) {
    int[] starts = cursor.tile.starts;
    for (int b = 0; raised != values && b < cursor.tile.count; b++) {
      int block = cursor.firstBlock + b;
      if (raised[block] != values[block]) {
        Scale.apply(on, x, values[block], cursor.at + starts[b], cursor.at + starts[b + 1]);
      }
    }
  }
}
