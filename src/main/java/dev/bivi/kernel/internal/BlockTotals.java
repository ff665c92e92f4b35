package dev.bivi.kernel.internal;

/**
 * One number from each block of a tile, taking blocks of one size together. Both back ends' code.
 */
final class BlockTotals {
  /** Up to this size, a vector sum spends longer on its lanes than it saves. */
  private static final int LARGEST_SHORT = 31;

  private BlockTotals() {}

  static void sums(Primitives p, Tile tile, double[] x, double[] sums) {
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
        sums[b] = p.sum(x, tile.starts[b], tile.starts[b + 1]);
      }
    }
  }

  /** Straight-line code for each bit of the size: setting up a loop costs C2 more than the sum. */
  private static void shortSums(
      double[] x, int[] order, int[] starts, int from, int to, int size, double[] sums) {
    for (int j = from; j < to; j++) {
      int i = starts[j];
      double sum = 0;
      if ((size & 16) != 0) {
        sum = (four(x, i) + four(x, i + 4)) + (four(x, i + 8) + four(x, i + 12));
        i += 16;
      }
      if ((size & 8) != 0) {
        sum += four(x, i) + four(x, i + 4);
        i += 8;
      }
      if ((size & 4) != 0) {
        sum += four(x, i);
        i += 4;
      }
      if ((size & 2) != 0) {
        sum += x[i] + x[i + 1];
        i += 2;
      }
      sums[order[j]] = (size & 1) != 0 ? sum + x[i] : sum;
    }
  }

  private static double four(double[] x, int i) {
    return (x[i] + x[i + 3]) + (x[i + 1] + x[i + 2]);
  }

  /** Finds each block's least entry. A NaN may or may not be passed over. */
  static void minima(Primitives p, Tile tile, double[] x, double[] minima) {
    for (int j = 0; j < tile.count; j++) {
      int b = tile.order[j];
      int from = tile.starts[b];
      int to = tile.starts[b + 1];
      if (to - from > LARGEST_SHORT) {
        minima[b] = -p.reductions().largest(-1, x, from, to);
        continue;
      }
      double least = x[from];
      for (int i = from + 1; i < to; i++) {
        least = Math.min(least, x[i]);
      }
      minima[b] = least;
    }
  }
}
