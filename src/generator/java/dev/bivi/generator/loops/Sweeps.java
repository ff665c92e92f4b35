package dev.bivi.generator.loops;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

/**
 * Shortest paths from eight origins at once, one for each i. A node's distances lie side by side,
 * and its edges lead to nodes of higher rank. No weight is negative, so distances rise with their
 * bits. The savings are for a call on some thousands of edges.
 */
interface Sweeps {
  /** Carries the distances of the listed nodes up their edges, which are the densest. */
  @Saves(64_000_000)
  class SweepUp {
    void apply(
        int[] nodes,
        int count,
        int[] starts,
        int[] heads,
        double[] weights,
        double[] distances,
        int i) {
      for (int k = 0; k < count; k++) {
        int own = 8 * nodes[k];
        double reached = distances[own + i];
        for (int edge = starts[nodes[k]]; edge < starts[nodes[k] + 1]; edge++) {
          int row = 8 * heads[edge];
          long through = doubleToRawLongBits(reached + weights[edge]);
          long known = doubleToRawLongBits(distances[row + i]);
          distances[row + i] = longBitsToDouble(Math.min(known, through));
        }
      }
    }
  }

  /** Brings the distances down the edges to so many nodes, from the last of them to the first. */
  @Saves(16_000_000)
  class SweepDown {
    void apply(
        int first,
        int count,
        int[] starts,
        int[] heads,
        double[] weights,
        double[] distances,
        int i) {
      for (int node = first + count - 1; node >= first; node--) {
        int own = 8 * node;
        long least = doubleToRawLongBits(distances[own + i]);
        for (int edge = starts[node + 1] - 1; edge >= starts[node]; edge--) {
          int row = 8 * heads[edge];
          least = Math.min(least, doubleToRawLongBits(distances[row + i] + weights[edge]));
        }
        distances[own + i] = longBitsToDouble(least);
      }
    }
  }
}
