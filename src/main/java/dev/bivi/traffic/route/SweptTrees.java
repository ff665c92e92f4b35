package dev.bivi.traffic.route;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.SweepDown;
import dev.bivi.kernel.internal.loop.SweepUp;
import dev.bivi.traffic.network.Graph;
import dev.bivi.traffic.network.Origin;
import java.util.Arrays;

/**
 * Finds a batch's distances by one sweep up a {@link Hierarchy} and one down (PHAST: Delling,
 * Goldberg, Nowatzyk and Werneck, 2013). A route is only traced when it is asked for.
 */
final class SweptTrees implements RouteTrees {
  /** So many nodes stay in the cache while narrow vectors take the origins by turns. */
  private static final int CHUNK = 1024;

  /** Distances are sums in another order, so a link on a cheapest route may add this share. */
  private static final double ROUNDING = 1e-12;

  private final Graph graph;
  private final Hierarchy hierarchy;
  private final Dispatch ops;

  /** By rank, a distance for each of the batch's origins. */
  private final double[] distances;

  /** The ranks that the batch's routes rise through, listed and marked. */
  private final int[] risen;

  private final boolean[] isRisen;
  private int risenCount;

  /** The arc by which a traced route enters each node. */
  private final int[] entering;

  // The latest origin whose traced routes reach each node, and the latest trace that met it.
  private final long[] tracedFor;
  private final long[] metBy;
  private long turns;
  private long traces;

  private final int[] stack;
  private final int[] roots = new int[BATCH];
  private double[] linkCosts = {};
  private int member;
  private int root;

  SweptTrees(Graph graph, Hierarchy hierarchy, Dispatch ops) {
    this.graph = graph;
    this.hierarchy = hierarchy;
    this.ops = ops;
    distances = new double[BATCH * hierarchy.size()];
    risen = new int[hierarchy.size()];
    isRisen = new boolean[risen.length];
    entering = new int[graph.nodes];
    tracedFor = new long[graph.nodes];
    metBy = new long[graph.nodes];
    stack = new int[graph.nodes];
  }

  @Override
  public void plant(Origin[] origins, int from, int to, RouteFinder.Costs costs) {
    linkCosts = costs.byLink();
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    risenCount = 0;
    for (int lane = 0; lane < to - from; lane++) {
      int origin = origins[from + lane].node();
      roots[lane] = origin;
      start(lane, origin, 0);
      for (int arc = graph.firstArc[origin]; arc < graph.firstArc[origin + 1]; arc++) {
        start(lane, graph.arcHead[arc], costs.byArc()[arc]);
      }
    }
    Arrays.sort(risen, 0, risenCount);
    for (int k = 0; k < risenCount; k++) {
      isRisen[risen[k]] = false;
    }
    int[] starts = hierarchy.starts;
    int[] heads = hierarchy.heads;
    SweepUp.apply(ops, risen, risenCount, starts, heads, costs.weights().up(), distances, 0, BATCH);
    for (int end = hierarchy.size(); end > 0; end -= CHUNK) {
      int count = Math.min(CHUNK, end);
      SweepDown.apply(
          ops, end - count, count, starts, heads, costs.weights().down(), distances, 0, BATCH);
    }
  }

  /** Centroids are no part of the hierarchy, so routes start where their links lead. */
  private void start(int lane, int node, double distance) {
    int rank = hierarchy.ranks[node];
    if (rank != Hierarchy.NONE && distance < distances[BATCH * rank + lane]) {
      distances[BATCH * rank + lane] = distance + 0.0;
    }
    for (; rank != Hierarchy.NONE && !isRisen[rank]; rank = hierarchy.parent(rank)) {
      isRisen[rank] = true;
      risen[risenCount++] = rank;
    }
  }

  @Override
  public void turnTo(int next) {
    member = next;
    root = roots[next];
    tracedFor[root] = ++turns;
  }

  @Override
  public double distance(int node) {
    if (graph.canLeave(node, root)) {
      return leaving(node);
    }
    double least = Double.POSITIVE_INFINITY;
    for (int k = graph.firstIn[node]; k < graph.firstIn[node + 1]; k++) {
      double through = through(k);
      least = through < least ? through : least;
    }
    return least;
  }

  /** Returns the distance of a node for routes that go on from it. */
  private double leaving(int node) {
    int rank = hierarchy.ranks[node];
    return rank != Hierarchy.NONE
        ? distances[BATCH * rank + member]
        : node == root ? 0 : Double.POSITIVE_INFINITY;
  }

  private double through(int in) {
    return leaving(graph.inTail[in]) + linkCosts[graph.inLink[in]];
  }

  @Override
  public int linkInto(int node) {
    if (tracedFor[node] != turns) {
      trace(node);
    }
    return graph.inLink[entering[node]];
  }

  /**
   * Walks back to a traced route or to a node that is clearly nearer, from which no route can come
   * back. Links of no cost can lead astray, so it may have to return.
   */
  private void trace(int destination) {
    traces++;
    int depth = 0;
    stack[0] = destination;
    while (tracedFor[stack[depth]] != turns && !isClearlyNearer(depth)) {
      int node = stack[depth];
      metBy[node] = traces;
      entering[node] = bestWayInto(node);
      if (entering[node] < 0) {
        depth--;
      } else {
        stack[++depth] = graph.inTail[entering[node]];
      }
    }
    for (int k = 0; k < depth; k++) {
      tracedFor[stack[k]] = turns;
    }
  }

  private boolean isClearlyNearer(int depth) {
    return depth > 0 && distance(stack[depth]) < distance(stack[depth - 1]) * (1 - CLEARLY);
  }

  /** Returns −1 if every cheapest way comes from a node that this trace has met. */
  private int bestWayInto(int node) {
    int best = -1;
    double least = Math.nextUp(distance(node) * (1 + ROUNDING));
    for (int k = graph.firstIn[node]; k < graph.firstIn[node + 1]; k++) {
      double through = through(k);
      if (through < least && metBy[graph.inTail[k]] != traces) {
        least = through;
        best = k;
      }
    }
    return best;
  }
}
