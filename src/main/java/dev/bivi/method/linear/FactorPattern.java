package dev.bivi.method.linear;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Where the factor L of a graph has its entries, which are those of Uᵀ too. Rows and columns are
 * numbered in the order of elimination. Consecutive columns that share their rows form a panel.
 *
 * <p>Row i of L is the part of the elimination tree between i's earlier neighbours and i (Liu, SIAM
 * J. Matrix Anal. Appl. 11, 1990).
 */
final class FactorPattern {
  /** A panel stores the square at its top twice, so wider ones waste more and gain little. */
  private static final int WIDEST_PANEL = 32;

  private static final int ROWS_PER_POLL = 256;
  private static final int NONE = -1;

  /** Each node's place in the order. */
  final int[] place;

  final int[] panelOf;

  /** Each panel's rows, ascending, its own columns first. */
  final int[][] rows;

  /** The numbers that both factors and the pivots store. */
  final long entries;

  final double work;

  private FactorPattern(int[] place, int[] panelOf, int[][] rows, long entries, double work) {
    this.place = place;
    this.panelOf = panelOf;
    this.rows = rows;
    this.entries = entries;
    this.work = work;
  }

  /** Returns null if stopped, or if the factors would store more than {@code mostEntries}. */
  static @Nullable FactorPattern of(Graph graph, long mostEntries, BooleanSupplier stop) {
    int[] order = MinimumDegree.order(graph, mostEntries / 2, stop);
    if (order == null) {
      return null;
    }
    int size = order.length;
    int[] place = new int[size];
    for (int k = 0; k < size; k++) {
      place[order[k]] = k;
    }
    int[] parent = MinimumDegree.unset(size);
    int[] below = new int[size];
    int[] reachedBy = MinimumDegree.unset(size);
    long found = 0;
    for (int row = 0; row < size; row++) {
      if (found > mostEntries / 2 || (row % ROWS_PER_POLL == 0 && stop.getAsBoolean())) {
        return null;
      }
      for (int at = graph.start(order[row]); at < graph.end(order[row]); at++) {
        for (int k = place[graph.neighbour(at)]; k < row && reachedBy[k] != row; k = parent[k]) {
          reachedBy[k] = row;
          below[k]++;
          found++;
          if (parent[k] == NONE) {
            parent[k] = row;
          }
        }
      }
    }
    int[] panelOf = new int[size];
    int[] heights = new int[size];
    int panels = 0;
    long entries = size;
    double work = 0;
    for (int k = 0, width = 0; k < size; k++, width++) {
      if (k == 0 || width == WIDEST_PANEL || parent[k - 1] != k || below[k - 1] != below[k] + 1) {
        heights[panels++] = below[k] + 1;
        width = 0;
      }
      panelOf[k] = panels - 1;
      entries += 2L * heights[panels - 1];
      work += (double) below[k] * below[k];
    }
    if (entries > mostEntries) {
      return null;
    }
    int[][] rows = new int[panels][];
    Arrays.setAll(rows, panel -> new int[heights[panel]]);
    FactorPattern pattern = new FactorPattern(place, panelOf, rows, entries, work);
    pattern.listRows(graph, order);
    return pattern;
  }

  private void listRows(Graph graph, int[] order) {
    int[] listed = new int[rows.length];
    int[] parentPanel = MinimumDegree.unset(rows.length);
    int[] reachedBy = MinimumDegree.unset(rows.length);
    for (int row = 0; row < order.length; row++) {
      int own = panelOf[row];
      rows[own][listed[own]++] = row;
      for (int at = graph.start(order[row]); at < graph.end(order[row]); at++) {
        int panel = panelOf[place[graph.neighbour(at)]];
        for (; panel < own && reachedBy[panel] != row; panel = parentPanel[panel]) {
          reachedBy[panel] = row;
          rows[panel][listed[panel]++] = row;
          if (parentPanel[panel] == NONE) {
            parentPanel[panel] = own;
          }
        }
      }
    }
  }

  /** Returns the column after a panel's last. */
  int end(int panel) {
    return panel + 1 < rows.length ? rows[panel + 1][0] : place.length;
  }
}
