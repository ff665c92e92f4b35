package dev.bivi.traffic.route;

import dev.bivi.kernel.internal.dispatch.Branchless;
import dev.bivi.method.linear.Ordering;
import dev.bivi.traffic.network.Graph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A customizable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016) of the nodes that
 * routes may pass through. They are ranked by minimum degree, and each node's neighbours of higher
 * rank are joined. Then some cheapest route between any two first rises and then falls. Immutable.
 */
public final class Hierarchy {
  /** A centroid's rank, and the edge of an arc that has none. */
  static final int NONE = -1;

  /** The rank of each node. */
  final int[] ranks;

  /** By rank, each node's first edge; then their number. */
  final int[] starts;

  /** The rank that each edge rises to. A node's edges are sorted by it. */
  final int[] heads;

  /** Twice each arc's edge, plus 1 if the arc falls. */
  private final int[] arcEdges;

  /** What rising along each edge costs, and what falling does. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Weights(double[] up, double[] down) {}

  private Hierarchy(Graph graph, int[] ranks, int[][] above) {
    this.ranks = ranks;
    starts = new int[above.length + 1];
    for (int rank = 0; rank < above.length; rank++) {
      starts[rank + 1] = starts[rank] + above[rank].length;
    }
    heads = new int[starts[above.length]];
    for (int rank = 0; rank < above.length; rank++) {
      System.arraycopy(above[rank], 0, heads, starts[rank], above[rank].length);
    }
    arcEdges = new int[graph.arcLink.length];
    for (int arc = 0; arc < arcEdges.length; arc++) {
      arcEdges[arc] = edgeOf(ranks[graph.tail[graph.arcLink[arc]]], ranks[graph.arcHead[arc]]);
    }
  }

  private int edgeOf(int tail, int head) {
    int low = Math.min(tail, head);
    if (low == NONE || tail == head) {
      return NONE;
    }
    int edge = Arrays.binarySearch(heads, starts[low], starts[low + 1], Math.max(tail, head));
    return 2 * edge + (tail > head ? 1 : 0);
  }

  /** Returns null if it would have more than about so many edges. */
  public static @Nullable Hierarchy of(Graph graph, long mostEdges) {
    int[] tails = new int[graph.arcLink.length];
    int[] ends = new int[tails.length];
    int count = 0;
    for (int link : graph.arcLink) {
      tails[count] = graph.tail[link] - graph.firstThrough;
      ends[count] = graph.head[link] - graph.firstThrough;
      count += Math.min(tails[count], ends[count]) >= 0 ? 1 : 0;
    }
    int[][] neighbours =
        Ordering.neighbours(
            graph.nodes - graph.firstThrough,
            Arrays.copyOf(tails, count),
            Arrays.copyOf(ends, count));
    int[] order = Ordering.byMinimumDegree(neighbours, mostEdges);
    if (order == null) {
      return null;
    }
    int[] ranks = new int[graph.nodes];
    Arrays.fill(ranks, NONE);
    for (int rank = 0; rank < order.length; rank++) {
      ranks[graph.firstThrough + order[rank]] = rank;
    }
    int[][] above = new int[order.length][];
    for (int rank = 0; rank < order.length; rank++) {
      above[rank] = neighbours[order[rank]];
      for (int k = 0; k < above[rank].length; k++) {
        above[rank][k] = ranks[graph.firstThrough + above[rank][k]];
      }
    }
    return fill(above, mostEdges) ? new Hierarchy(graph, ranks, above) : null;
  }

  /** Keeps each node's higher neighbours, sorted, and hands them on to the lowest of them. */
  private static boolean fill(int[][] above, long mostEdges) {
    long edges = 0;
    for (int rank = 0; rank < above.length && edges <= mostEdges; rank++) {
      int[] all = above[rank];
      Arrays.sort(all);
      int kept = 0;
      for (int other : all) {
        if (other > (kept == 0 ? rank : all[kept - 1])) {
          all[kept++] = other;
        }
      }
      above[rank] = Arrays.copyOf(all, kept);
      edges += kept;
      if (kept > 1) {
        int[] more = Arrays.copyOf(above[all[0]], above[all[0]].length + kept - 1);
        System.arraycopy(all, 1, more, more.length - (kept - 1), kept - 1);
        above[all[0]] = more;
      }
    }
    return edges <= mostEdges;
  }

  int size() {
    return starts.length - 1;
  }

  /** Returns the lowest rank that a node's edges rise to, through which all the others lie. */
  int parent(int rank) {
    return starts[rank] < starts[rank + 1] ? heads[starts[rank]] : NONE;
  }

  /** Returns the number of triangles that {@link #weigh} passes over. */
  double triangles() {
    double triangles = 0;
    for (int rank = 0; rank < size(); rank++) {
      double edges = starts[rank + 1] - starts[rank];
      triangles += edges * (edges - 1) / 2;
    }
    return triangles;
  }

  /** Gives each edge the cost of the cheapest route between its ends through lower nodes. */
  Weights weigh(double[] arcCosts) {
    double[] up = new double[heads.length];
    Arrays.fill(up, Double.POSITIVE_INFINITY);
    double[] down = up.clone();
    for (int arc = 0; arc < arcEdges.length; arc++) {
      if (arcEdges[arc] != NONE) {
        double[] weights = arcEdges[arc] % 2 == 0 ? up : down;
        weights[arcEdges[arc] / 2] = least(weights[arcEdges[arc] / 2], arcCosts[arc] + 0.0);
      }
    }
    for (int rank = 0; rank < size(); rank++) {
      for (int edge = starts[rank]; edge < starts[rank + 1] - 1; edge++) {
        bypass(edge, starts[rank + 1], up, down);
      }
    }
    return new Weights(up, down);
  }

  /** Offers the routes through a node between an edge's head and the heads of its later edges. */
  private void bypass(int edge, int end, double[] up, double[] down) {
    double toHead = up[edge];
    double fromHead = down[edge];
    int shortcut = starts[heads[edge]];
    for (int later = edge + 1; later < end; later++, shortcut++) {
      while (heads[shortcut] != heads[later]) {
        shortcut++;
      }
      up[shortcut] = least(up[shortcut], fromHead + up[later]);
      down[shortcut] = least(down[shortcut], down[later] + toHead);
    }
  }

  /** For numbers with no minus sign. It has no branch to mispredict. */
  private static double least(double a, double b) {
    return Double.longBitsToDouble(
        Branchless.min(Double.doubleToRawLongBits(a), Double.doubleToRawLongBits(b)));
  }
}
