package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.ShortProjection;
import dev.bivi.kernel.internal.loop.SortingNetwork;
import dev.bivi.kernel.internal.loop.Sum;
import java.util.Arrays;

/**
 * Finds a large block's threshold by merge sort. The sorting network makes runs of bounded length,
 * eight interleaved at a time, and a tree of losers merges them from one end as far as the
 * threshold.
 */
final class RunMerger {
  private static final int COLUMNS = ShortProjection.WIDTH;
  private static final int CHUNK = 256 * COLUMNS;

  // For each inner node, the loser's key and its index among the sorted entries; then the leaves.
  private final long[] keys;
  private final int[] indices;

  RunMerger(int largestBlock) {
    keys = new long[2 * runs(largestBlock)];
    indices = new int[keys.length];
  }

  private static int runs(int size) {
    return (Math.max(size - 1, 0) / CHUNK + 1) * COLUMNS;
  }

  /**
   * Returns the threshold of v[from, to), measured from its finite top, up to the rounding of a
   * long sum. It lies between −mass and −mass / size.
   */
  double threshold(
      Dispatch on, double[] v, int from, int to, double top, double mass, double[] sorted) {
    int size = to - from;
    for (int i = 0; i < size; i++) {
      sorted[i] = v[from + i] - top;
    }
    double ofAll = Sum.of(on, sorted, 0, size) - mass;
    boolean fromBelow = ofAll >= -mass * size && mostlyAbove(sorted, size, ofAll / size);
    if (fromBelow) {
      for (int i = 0; i < size; i++) {
        sorted[i] = -sorted[i];
      }
    }
    double threshold = merge(on, sorted, size, fromBelow, fromBelow ? ofAll : -mass);
    return threshold > -mass ? Math.min(threshold, -mass / size) : -mass;
  }

  /** Whether merging from below is likely to be done sooner. */
  private static boolean mostlyAbove(double[] x, int size, double level) {
    long above = 0;
    for (int i = 0; i < size; i++) {
      above += Double.doubleToRawLongBits(level - x[i]) >>> 63;
    }
    return above > 0.75 * size;
  }

  /** Sorts the entries, negated if from below, and moves the support's edge to the threshold. */
  private double merge(Dispatch on, double[] sorted, int size, boolean fromBelow, double firstSum) {
    int padded = (size + COLUMNS - 1) & -COLUMNS;
    // Keys are the bits of |x|, flipped if need be so that they rise along a run.
    long flip = fromBelow ? Long.MAX_VALUE : 0;
    int direction = fromBelow ? -1 : 1;
    double padding = fromBelow ? 0 : Double.NEGATIVE_INFINITY;
    Arrays.fill(sorted, size, padded, padding);
    SortingNetwork network = SortingNetwork.on(on, size);
    for (int at = 0; at < padded; at += CHUNK) {
      network.sort(sorted, at, Math.min(at + CHUNK, padded));
    }
    int runs = runs(size);
    int index = playTournament(sorted, runs, flip);
    long key = key(sorted[index], flip);
    double sum = firstSum;
    int count = fromBelow ? size : 0;
    while (true) {
      double entry = -Double.longBitsToDouble(key ^ flip);
      boolean inSupport = entry == 0 || entry * count > sum;
      if (inSupport == fromBelow) {
        return sum / count;
      }
      sum += direction * entry;
      count += direction;
      int leaf =
          runs
              + (index >>> Integer.numberOfTrailingZeros(CHUNK)) * COLUMNS
              + (index & (COLUMNS - 1));
      index += COLUMNS;
      key = key(index >= padded || (index & (CHUNK - 1)) < COLUMNS ? padding : sorted[index], flip);
      for (int node = leaf >> 1; node > 0; node >>= 1) {
        // Swaps by a mask, since a branch here would be a coin toss.
        long swap = (keys[node] - key) >> 63;
        long keyChange = (keys[node] ^ key) & swap;
        int indexChange = (indices[node] ^ index) & (int) swap;
        keys[node] ^= keyChange;
        indices[node] ^= indexChange;
        key ^= keyChange;
        index ^= indexChange;
      }
    }
  }

  /** Fills the tree from the head of each run, and returns the winner's index. */
  private int playTournament(double[] sorted, int runs, long flip) {
    for (int run = 0; run < runs; run++) {
      indices[runs + run] = run / COLUMNS * CHUNK + run % COLUMNS;
    }
    for (int node = runs - 1; node > 0; node--) {
      int left = indices[2 * node];
      int right = indices[2 * node + 1];
      indices[node] = sorted[left] >= sorted[right] ? left : right;
    }
    int winner = indices[1];
    for (int node = 1; node < runs; node++) {
      indices[node] ^= indices[2 * node] ^ indices[2 * node + 1];
      keys[node] = key(sorted[indices[node]], flip);
    }
    return winner;
  }

  private static long key(double x, long flip) {
    return (Double.doubleToRawLongBits(x) & Long.MAX_VALUE) ^ flip;
  }
}
