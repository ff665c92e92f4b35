package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Largest;
import dev.bivi.kernel.internal.loop.Sum;

/**
 * One number from each block of a tile that starts at x[at], taking blocks of one size together.
 */
final class BlockTotals {
  private BlockTotals() {}

  static void sums(Dispatch on, Tile tile, double[] x, int at, double[] sums) {
    if (tile.runs == 1 && tile.runSizes[0] <= Sum.LARGEST_SHORT) {
      EqualSums.of(x, at, tile.count, tile.runSizes[0], sums);
      return;
    }
    for (int run = 0; run < tile.runs; run++) {
      int size = tile.runSizes[run];
      int from = tile.runStarts[run];
      int to = tile.runStarts[run + 1];
      if (size <= Sum.LARGEST_SHORT) {
        shortSums(x, at, tile.order, tile.orderedStarts, from, to, size, sums);
        continue;
      }
      for (int j = from; j < to; j++) {
        int b = tile.order[j];
        sums[b] = Sum.of(on, x, at + tile.starts[b], at + tile.starts[b + 1]);
      }
    }
  }

  private static void shortSums(
      double[] x, int at, int[] order, int[] starts, int from, int to, int size, double[] sums) {
    for (int j = from; j < to; j++) {
      sums[order[j]] = Sum.ofShort(x, at + starts[j], size);
    }
  }

  /**
   * Finds each block's greatest entry for a sign of 1, its least for −1. NaN may be passed over.
   */
  static void extremes(Dispatch on, Tile tile, double sign, double[] x, int at, double[] out) {
    for (int run = 0; run < tile.runs; run++) {
      int size = tile.runSizes[run];
      int from = tile.runStarts[run];
      int to = tile.runStarts[run + 1];
      if (size <= Sum.LARGEST_SHORT) {
        shortExtremes(sign, x, at, tile, from, to, size, out);
        continue;
      }
      for (int j = from; j < to; j++) {
        int b = tile.order[j];
        out[b] = sign * Largest.of(on, sign, x, at + tile.starts[b], at + tile.starts[b + 1]);
      }
    }
  }

  /** Takes four entries of every block in each pass. The last pass may repeat some. */
  private static void shortExtremes(
      double sign, double[] x, int at, Tile tile, int from, int to, int size, double[] out) {
    for (int first = 0; first < size; first += 4) {
      int second = Math.min(first + 1, size - 1);
      int third = Math.min(first + 2, size - 1);
      int fourth = Math.min(first + 3, size - 1);
      for (int j = from; j < to; j++) {
        int i = at + tile.orderedStarts[j];
        int b = tile.order[j];
        double early = Math.min(-sign * x[i + first], -sign * x[i + second]);
        double least = Math.min(early, Math.min(-sign * x[i + third], -sign * x[i + fourth]));
        out[b] = -sign * (first == 0 ? least : Math.min(least, -sign * out[b]));
      }
    }
  }
}
