package dev.bivi.traffic.selection;

import dev.bivi.traffic.equilibrium.FlowTree;
import dev.bivi.traffic.network.Graph;
import dev.bivi.traffic.route.RouteTrees;

/**
 * The links on an origin's cheapest paths, which may form cycles of next to no cost. They are found
 * backward from its destinations, in strongly connected parts (Tarjan, 1972). For one thread.
 */
final class TiedLinks {
  private static final int DONE = Integer.MAX_VALUE;

  /** The nodes but the origin, part after part. No tied link leads to an earlier part. */
  final int[] order;

  final int[] partEnds;
  int parts;

  /** For each of those nodes a chain of the tied links that enter it, ended by -1. */
  final int[] firstIn;

  final int[] nextIn;

  private final Graph graph;
  private final double[] costs;
  private final double[] allowed;

  // The latest search that met each node, and whose origin used each link.
  private final int[] metIn;
  private final int[] usedIn;
  private int search;

  /**
   * A node's place among the {@link #waiting}, or the least one that it is known to lead back to.
   */
  private final int[] low;

  private final int[] waiting;
  private int waitingCount;
  private int ordered;

  // For each node on the search's way back: its place among the waiting, and its next link.
  private final int[] way;
  private final int[] nextLink;
  private final double[][] scratch;

  /** A link is tied if it adds at most what it is allowed to the cheapest route to its head. */
  TiedLinks(Graph graph, double[] costs, double[] allowed) {
    this.graph = graph;
    this.costs = costs;
    this.allowed = allowed;
    order = new int[graph.nodes];
    partEnds = new int[graph.nodes];
    firstIn = new int[graph.nodes];
    nextIn = new int[graph.links];
    metIn = new int[graph.nodes];
    usedIn = new int[graph.links];
    low = new int[graph.nodes];
    waiting = new int[graph.nodes];
    way = new int[graph.nodes];
    nextLink = new int[graph.nodes];
    scratch = new double[2][graph.nodes];
  }

  /** The equilibrium's own links always count, so that its link flows can be matched. */
  void find(FlowTree tree, RouteTrees routes) {
    tree.markUsed(usedIn, ++search, scratch[0], scratch[1]);
    int origin = tree.origin.node();
    metIn[origin] = search;
    low[origin] = DONE;
    parts = 0;
    ordered = 0;
    for (int destination : tree.origin.destinations()) {
      if (metIn[destination] != search) {
        searchBack(destination, origin, routes);
      }
    }
  }

  boolean isUsed(int link) {
    return usedIn[link] == search;
  }

  private void searchBack(int destination, int origin, RouteTrees routes) {
    meet(0, destination, origin, routes);
    for (int depth = 0; depth >= 0; ) {
      int node = waiting[way[depth]];
      int link = nextLink[depth];
      if (link < 0) {
        if (low[node] == way[depth]) {
          endPart(way[depth]);
        }
        depth--;
      } else if (metIn[graph.tail[link]] != search) {
        meet(++depth, graph.tail[link], origin, routes);
      } else {
        low[node] = Math.min(low[node], low[graph.tail[link]]);
        nextLink[depth] = nextIn[link];
      }
    }
  }

  private void meet(int depth, int node, int origin, RouteTrees routes) {
    double distance = routes.distance(node);
    int first = -1;
    for (int k = graph.firstIn[node]; k < graph.firstIn[node + 1]; k++) {
      int link = graph.inLink[k];
      int tail = graph.inTail[k];
      if (isUsed(link)
          || (graph.canLeave(tail, origin)
              && routes.distance(tail) + costs[link] <= distance + allowed[link]
              && tail != node)) {
        nextIn[link] = first;
        first = link;
      }
    }
    firstIn[node] = first;
    nextLink[depth] = first;
    metIn[node] = search;
    low[node] = waitingCount;
    way[depth] = waitingCount;
    waiting[waitingCount++] = node;
  }

  private void endPart(int first) {
    while (waitingCount > first) {
      order[ordered] = waiting[--waitingCount];
      low[order[ordered++]] = DONE;
    }
    partEnds[parts++] = ordered;
  }
}
