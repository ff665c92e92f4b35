package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Scale;
import org.jspecify.annotations.Nullable;

/** What each block of a layout sums to. Immutable. */
final class Masses {
  /**
   * Below this, a mass over a biased sum could underflow, so it is applied in a pass of its own.
   */
  private static final double TINY = 0x1p-100;

  /** Each block's mass, from {@link #at}. */
  final double[] values;

  /** The same, with 1 for each tiny mass. */
  final double[] numerators;

  /** Takes each block's mass, or null for 1. */
  Masses(double @Nullable [] mass) {
    values = mass == null ? Workspace.ONES : mass.clone();
    double[] raised = values;
    for (int b = 0; mass != null && b < values.length; b++) {
      if (values[b] > 0 && values[b] < TINY) {
        raised = raised == values ? values.clone() : raised;
        raised[b] = 1;
      }
    }
    numerators = raised;
  }

  /** The index of the mass of the tile's first block. */
  int at(Tiling.Cursor cursor) {
    return values == Workspace.ONES ? 0 : cursor.firstBlock;
  }

  /** Finishes the blocks of a tile that {@link #numerators} scaled to 1. */
  void applyTiny(Dispatch on, Tiling.Cursor cursor, double[] x) {
    int[] starts = cursor.tile.starts;
    for (int b = 0; numerators != values && b < cursor.tile.count; b++) {
      int block = cursor.firstBlock + b;
      if (numerators[block] != values[block]) {
        Scale.apply(on, x, values[block], cursor.at + starts[b], cursor.at + starts[b + 1]);
      }
    }
  }
}
