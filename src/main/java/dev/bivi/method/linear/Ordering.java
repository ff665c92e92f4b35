package dev.bivi.method.linear;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An order of elimination, and what it costs if the pivots stay on the diagonal. The factors are
 * sparse in the first {@link #head} columns, and dense from there on.
 */
public final class Ordering {
  /** What a multiply-add of sparse factors costs, beside one of a product from memory. */
  private static final double SPARSE_COST = 6;

  /** The same for finding and storing an entry of L and one of U, and solving with them. */
  private static final double ENTRY_COST = 200;

  private static final int ROWS_PER_POLL = 256;
  private static final int NONE = -1;

  final int[] nodes;
  final int[] places;
  int head;
  double work = Double.POSITIVE_INFINITY;

  private Ordering(int[] nodes) {
    this.nodes = nodes;
    places = new int[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      places[nodes[k]] = k;
    }
  }

  /** Returns null if stopped, or if the factors would take more than so many doubles of memory. */
  static @Nullable Ordering of(
      int order, int[] rows, int[] columns, long room, BooleanSupplier stop) {
    int[][] graph = neighbours(order, rows, columns);
    int[] nodes = MinimumDegree.order(graph, room / 2, stop);
    if (nodes == null) {
      return null;
    }
    Ordering ordering = new Ordering(nodes);
    int[] below = ordering.countBelow(graph, stop);
    if (below == null) {
      return null;
    }
    double sparseWork = 0;
    double sparseRoom = 0;
    for (int head = 0; head <= nodes.length; head++) {
      double tail = nodes.length - head;
      double work = sparseWork + DenseLu.work(tail);
      if (work < ordering.work && sparseRoom + tail * tail <= room) {
        ordering.work = work;
        ordering.head = head;
      }
      sparseWork += tail > 0 ? (SPARSE_COST * below[head] + ENTRY_COST) * below[head] : 0;
      sparseRoom += tail > 0 ? 4.0 * below[head] : 0;
    }
    return Double.isFinite(ordering.work) ? ordering : null;
  }

  /**
   * Row i of L is the part of the elimination tree between i's earlier neighbours and i (Liu, SIAM
   * J. Matrix Anal. Appl. 11, 1990).
   */
  private int @Nullable [] countBelow(int[][] graph, BooleanSupplier stop) {
    int[] parent = MinimumDegree.unset(nodes.length);
    int[] reachedBy = MinimumDegree.unset(nodes.length);
    int[] below = new int[nodes.length];
    for (int row = 0; row < nodes.length; row++) {
      if (row % ROWS_PER_POLL == 0 && stop.getAsBoolean()) {
        return null;
      }
      for (int neighbour : graph[nodes[row]]) {
        for (int k = places[neighbour]; k < row && reachedBy[k] != row; k = parent[k]) {
          reachedBy[k] = row;
          below[k]++;
          parent[k] = parent[k] == NONE ? row : parent[k];
        }
      }
    }
    return below;
  }

  /**
   * Returns a graph's nodes in their order, or null if that would leave more than so many edges.
   */
  public static int @Nullable [] byMinimumDegree(int[][] neighbours, long mostEdges) {
    return MinimumDegree.order(neighbours, mostEdges, () -> false);
  }

  /** Returns the pattern of A + Aᵀ without its diagonal. */
  public static int[][] neighbours(int order, int[] rows, int[] columns) {
    int[] counts = new int[order];
    for (int at = 0; at < rows.length; at++) {
      counts[rows[at]]++;
      counts[columns[at]]++;
    }
    int[][] lists = new int[order][];
    Arrays.setAll(lists, node -> new int[counts[node]]);
    for (int at = 0; at < rows.length; at++) {
      lists[rows[at]][--counts[rows[at]]] = columns[at];
      lists[columns[at]][--counts[columns[at]]] = rows[at];
    }
    int[] listedBy = MinimumDegree.unset(order);
    for (int node = 0; node < order; node++) {
      listedBy[node] = node;
      for (int other : lists[node]) {
        lists[node][counts[node]] = other;
        counts[node] += listedBy[other] == node ? 0 : 1;
        listedBy[other] = node;
      }
      lists[node] = Arrays.copyOf(lists[node], counts[node]);
    }
    return lists;
  }
}
