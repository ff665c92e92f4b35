package dev.bivi.kernel.internal.tile;

import static dev.bivi.kernel.internal.loop.BlockLoops.LARGEST_SHORT;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.BlockLoops;
import dev.bivi.kernel.internal.loop.Largest;
import dev.bivi.kernel.internal.loop.Sum;

/**
 * One number from each block of a tile, taking blocks of one size together. Both back ends' code.
 */
final class BlockTotals {
  private BlockTotals() {}

  static void sums(Dispatch p, Tile tile, double[] x, double[] sums) {
    for (int run = 0; run < tile.runs; run++) {
      int size = tile.runSizes[run];
      int from = tile.runStarts[run];
      int to = tile.runStarts[run + 1];
      if (size <= LARGEST_SHORT) {
        shortSums(x, tile.order, tile.orderedStarts, from, to, size, sums);
        continue;
      }
      for (int j = from; j < to; j++) {
        int b = tile.order[j];
        sums[b] = Sum.of(p, x, tile.starts[b], tile.starts[b + 1]);
      }
    }
  }

  private static void shortSums(
      double[] x, int[] order, int[] starts, int from, int to, int size, double[] sums) {
    for (int j = from; j < to; j++) {
      sums[order[j]] = BlockLoops.shortSum(x, starts[j], size);
    }
  }

  /** Finds each block's least entry. A NaN may or may not be passed over. */
  static void minima(Dispatch p, Tile tile, double[] x, double[] minima) {
    for (int run = 0; run < tile.runs; run++) {
      int size = tile.runSizes[run];
      int from = tile.runStarts[run];
      int to = tile.runStarts[run + 1];
      if (size <= LARGEST_SHORT) {
        shortMinima(x, tile.order, tile.orderedStarts, from, to, size, minima);
        continue;
      }
      for (int j = from; j < to; j++) {
        int b = tile.order[j];
        minima[b] = -Largest.of(p, -1, x, tile.starts[b], tile.starts[b + 1]);
      }
    }
  }

  /** Takes four entries of every block in each pass. The last pass may repeat some. */
  private static void shortMinima(
      double[] x, int[] order, int[] starts, int from, int to, int size, double[] minima) {
    for (int first = 0; first < size; first += 4) {
      int second = Math.min(first + 1, size - 1);
      int third = Math.min(first + 2, size - 1);
      int fourth = Math.min(first + 3, size - 1);
      for (int j = from; j < to; j++) {
        int i = starts[j];
        double least =
            Math.min(Math.min(x[i + first], x[i + second]), Math.min(x[i + third], x[i + fourth]));
        minima[order[j]] = first == 0 ? least : Math.min(least, minima[order[j]]);
      }
    }
  }
}
