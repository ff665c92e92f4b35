package dev.bivi.traffic;

import java.util.Arrays;

/** Collects an origin's cheapest paths into a {@link Bush}. One instance serves one thread. */
final class BushBuilder {
  private static final int UNSEEN = -1;
  private static final int OPEN = -2;

  /** Whether an arc had to be left out because it closed a cycle of no cost. */
  boolean cutCycle;

  private final Graph graph;
  private final double[] arcCosts;
  private final boolean[] usable;
  private final double tie;
  private final ShortestPaths tree;
  private final boolean[] used;
  private final boolean[] needed;

  /** For each node, its place in the order in which the search finished with nodes. */
  private final int[] finish;

  private final int[] finished;
  private final int[] stack;
  private final int[] nextArc;
  private int origin;

  BushBuilder(Graph graph, double[] costs, boolean[] usable, double tie) {
    this.graph = graph;
    this.usable = usable;
    this.tie = tie;
    arcCosts = graph.byArc(costs);
    tree = new ShortestPaths(graph);
    used = new boolean[graph.links];
    needed = new boolean[graph.nodes];
    finish = new int[graph.nodes];
    finished = new int[graph.nodes];
    stack = new int[graph.nodes];
    nextArc = new int[graph.nodes];
  }

  Bush build(Origin from) {
    origin = from.node();
    tree.grow(origin, arcCosts);
    Arrays.fill(used, false);
    Arrays.fill(needed, false);
    // The equilibrium's own paths always count, so that its link flows can be matched.
    for (Pair pair : from.pairs()) {
      needed[pair.destination] = true;
      for (int k = 0; k < pair.count; k++) {
        for (int link : pair.paths[k]) {
          used[link] |= pair.flows[k] > 0;
        }
      }
    }
    int reached = search();
    int[] place = new int[graph.nodes];
    int nodes = 0;
    for (int k = reached - 1; k >= 0; k--) {
      place[finished[k]] = needed[finished[k]] ? nodes++ : -1;
    }
    int[] ends = new int[from.pairs().length];
    Arrays.setAll(ends, p -> place[from.pairs()[p].destination]);
    return assemble(from, reached, place, nodes, ends);
  }

  private boolean isTied(int node, int arc) {
    int link = graph.arcLink[arc];
    int head = graph.arcHead[arc];
    double added = tree.distance[node] + arcCosts[arc] - tree.distance[head];
    return head != origin
        && head != node
        && graph.canLeave(node, origin)
        && (used[link] || (usable[link] && added <= tie));
  }

  /** Orders the nodes, and marks those that lead to a destination. Returns how many it reached. */
  private int search() {
    Arrays.fill(finish, UNSEEN);
    int reached = 0;
    open(origin, 0);
    for (int depth = 0; depth >= 0; ) {
      int node = stack[depth];
      int arc = nextArc[depth];
      if (arc == graph.firstArc[node + 1]) {
        finish[node] = reached;
        finished[reached++] = node;
        depth--;
      } else if (isTied(node, arc) && finish[graph.arcHead[arc]] == UNSEEN) {
        open(graph.arcHead[arc], ++depth);
      } else {
        int head = graph.arcHead[arc];
        needed[node] |= isTied(node, arc) && finish[head] != OPEN && needed[head];
        nextArc[depth]++;
      }
    }
    return reached;
  }

  private void open(int node, int depth) {
    finish[node] = OPEN;
    stack[depth] = node;
    nextArc[depth] = graph.firstArc[node];
  }

  private Bush assemble(Origin from, int reached, int[] place, int nodes, int[] ends) {
    int[] firstIn = new int[nodes + 1];
    int[] kept = new int[graph.arcLink.length];
    int count = 0;
    for (int k = reached - 1; k >= 0; k--) {
      int node = finished[k];
      for (int arc = graph.firstArc[node]; needed[node] && arc < graph.firstArc[node + 1]; arc++) {
        int head = graph.arcHead[arc];
        if (isTied(node, arc) && needed[head] && finish[head] < finish[node]) {
          kept[count++] = graph.arcLink[arc];
          firstIn[place[head] + 1]++;
        } else if (isTied(node, arc) && needed[head]) {
          cutCycle |= hasOtherEntry(node, head, reached);
        }
      }
    }
    for (int node = 0; node < nodes; node++) {
      firstIn[node + 1] += firstIn[node];
    }
    int[] next = firstIn.clone();
    int[] tail = new int[count];
    int[] link = new int[count];
    for (int k = 0; k < count; k++) {
      int arc = next[place[graph.head[kept[k]]]]++;
      tail[arc] = place[graph.tail[kept[k]]];
      link[arc] = kept[k];
    }
    return new Bush(from, firstIn, tail, link, ends);
  }

  /** An arc back to {@code head} loses no loop-free path if every way to {@code node} passes it. */
  private boolean hasOtherEntry(int node, int head, int reached) {
    if (cutCycle) {
      return true;
    }
    boolean[] avoiding = new boolean[graph.nodes];
    avoiding[origin] = true;
    for (int k = reached - 1; k > finish[node]; k--) {
      int from = finished[k];
      for (int arc = graph.firstArc[from]; arc < graph.firstArc[from + 1]; arc++) {
        avoiding[graph.arcHead[arc]] |= avoiding[from] && from != head && isTied(from, arc);
      }
    }
    return avoiding[node];
  }
}
