package dev.bivi.traffic;

import java.util.Arrays;

/** The links on an origin's cheapest paths, which may form cycles of no cost. For one thread. */
final class TiedLinks {
  /** The nodes that the origin reaches, in the order that a depth-first search left them. */
  final int[] finished;

  int reached;

  /** Whether a node leads to a destination. */
  final boolean[] needed;

  /** For each node a chain of the tied links that enter it, ended by -1. */
  final int[] firstIn;

  final int[] nextIn;

  private final Graph graph;
  private final double[] arcCosts;
  private final boolean[] usable;
  private final double tie;
  private final double[] distances;
  private final boolean[] used;
  private final int[] stack;
  private final int[] nextArc;

  /** A usable link is tied if it adds at most {@code tie} to the cheapest route to its head. */
  TiedLinks(Graph graph, double[] costs, boolean[] usable, double tie) {
    this.graph = graph;
    this.usable = usable;
    this.tie = tie;
    arcCosts = graph.byArc(costs);
    distances = new double[graph.nodes];
    finished = new int[graph.nodes];
    needed = new boolean[graph.nodes];
    firstIn = new int[graph.nodes];
    nextIn = new int[graph.links];
    used = new boolean[graph.links];
    stack = new int[graph.nodes];
    nextArc = new int[graph.nodes];
  }

  void find(Origin origin, RouteTrees tree) {
    for (int node = 0; node < distances.length; node++) {
      distances[node] = tree.distance(node);
    }
    // The equilibrium's own paths always count, so that its link flows can be matched.
    Arrays.fill(used, false);
    for (Pair pair : origin.pairs()) {
      for (int k = 0; k < pair.count; k++) {
        for (int link : pair.paths[k]) {
          used[link] |= pair.flows[k] > 0;
        }
      }
    }
    searchForward(origin.node());
    searchBackward(origin.pairs());
  }

  private void searchForward(int origin) {
    Arrays.fill(firstIn, -1);
    reached = 0;
    stack[0] = origin;
    nextArc[0] = graph.firstArc[origin];
    for (int depth = 0; depth >= 0; ) {
      int node = stack[depth];
      int arc = nextArc[depth]++;
      if (arc == graph.firstArc[node + 1] || !graph.canLeave(node, origin)) {
        finished[reached++] = node;
        depth--;
      } else if (graph.arcHead[arc] != origin && isTied(node, arc)) {
        int head = graph.arcHead[arc];
        if (firstIn[head] < 0) {
          stack[++depth] = head;
          nextArc[depth] = graph.firstArc[head];
        }
        nextIn[graph.arcLink[arc]] = firstIn[head];
        firstIn[head] = graph.arcLink[arc];
      }
    }
  }

  private boolean isTied(int node, int arc) {
    int link = graph.arcLink[arc];
    int head = graph.arcHead[arc];
    double added = distances[node] + arcCosts[arc] - distances[head];
    return head != node && (used[link] || (usable[link] && added <= tie));
  }

  private void searchBackward(Pair[] pairs) {
    Arrays.fill(needed, false);
    int size = 0;
    for (Pair pair : pairs) {
      needed[pair.destination] = true;
      stack[size++] = pair.destination;
    }
    while (size > 0) {
      for (int link = firstIn[stack[--size]]; link >= 0; link = nextIn[link]) {
        if (!needed[graph.tail[link]]) {
          needed[graph.tail[link]] = true;
          stack[size++] = graph.tail[link];
        }
      }
    }
  }
}
