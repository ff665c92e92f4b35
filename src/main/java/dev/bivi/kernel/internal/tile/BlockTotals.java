package dev.bivi.kernel.internal.tile;

import static dev.bivi.kernel.internal.tile.Tile.SHORT_RUNS;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.BlockSums;
import dev.bivi.kernel.internal.loop.Largest;
import dev.bivi.kernel.internal.loop.Slots;
import dev.bivi.kernel.internal.loop.Sum;

/** One number from each block of the cursor's tile, which starts at x[at]. It may use work. */
final class BlockTotals {
  private BlockTotals() {}

  static void sums(Dispatch on, Workspace s, double[] x, int at, double[] sums) {
    Tile tile = s.cursor.tile;
    if (tile.fixed) {
      BlockSums.apply(on, x, at, sums, tile.largest, tile.count);
    } else if (tile.largest <= BlockSums.LARGEST) {
      for (int size = 1; size <= tile.largest; size++) {
        BlockSums.ofListed(
            x, at, tile.starts, tile.bySize, sums, size, tile.upTo[size - 1], tile.upTo[size]);
      }
    } else if (tile.largest > Tile.CAPACITY) {
      sums[0] = Sum.of(on, x, at, at + tile.largest);
    } else {
      double[] padded = s.padded(x, at);
      Slots.on(on, tile.length())
          .fold(padded, padded == x ? at : 0, tile.starts, s.panel.slots, tile.count);
      BlockSums.apply(on, s.panel.slots, 0, sums, Slots.WIDTH, tile.count);
    }
  }

  /** Finds each block's greatest entry for a sign of 1, its least for −1. NaN is passed over. */
  static void extremes(Dispatch on, Workspace s, double sign, double[] x, int at, double[] out) {
    Tile tile = s.cursor.tile;
    int longOnes = tile.longerThan[SHORT_RUNS];
    for (int position = 0; position < longOnes; position++) {
      int from = at + tile.orderedStarts[position];
      int to = from + tile.orderedSizes[position];
      out[tile.order[position]] = sign * Largest.of(on, sign, x, from, to);
    }
    if (longOnes < tile.count) {
      double[] padded = s.padded(x, at);
      double[] tops = s.panel.slots;
      s.panel.load(
          on, tile, SHORT_RUNS, padded, padded == x ? at : 0, sign * Double.NEGATIVE_INFINITY);
      s.panel.findTops(on, sign, tops);
      for (int position = longOnes; position < tile.count; position++) {
        out[tile.order[position]] = sign * (tops[position - longOnes] + 0.0);
      }
    }
  }
}
