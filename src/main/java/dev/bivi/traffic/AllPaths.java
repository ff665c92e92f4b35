package dev.bivi.traffic;

import java.util.Arrays;

/** Lists every loop-free path of a small network by depth-first search. */
final class AllPaths {
  private static final int MOST_PATHS = 20_000;
  private static final long MOST_STEPS = 50_000_000;

  private AllPaths() {}

  /** Replaces each pair's paths with all that it has. */
  static void add(Graph graph, Origin[] origins) {
    int found = 0;
    long steps = 0;
    boolean[] visited = new boolean[graph.nodes];
    int[] path = new int[graph.nodes];
    int[] nodes = new int[graph.nodes + 1];
    int[] nextArc = new int[graph.nodes + 1];
    for (Origin origin : origins) {
      Pair[] ending = new Pair[graph.nodes];
      for (Pair pair : origin.pairs()) {
        pair.count = 0;
        ending[pair.destination] = pair;
      }
      nodes[0] = origin.node();
      nextArc[0] = graph.firstArc[origin.node()];
      visited[origin.node()] = true;
      for (int depth = 0; depth >= 0; ) {
        int node = nodes[depth];
        int arc = nextArc[depth]++;
        if (arc == graph.firstArc[node + 1] || !graph.canLeave(node, origin.node())) {
          visited[node] = false;
          depth--;
        } else if (!visited[graph.arcHead[arc]]) {
          int head = graph.arcHead[arc];
          path[depth++] = graph.arcLink[arc];
          nodes[depth] = head;
          nextArc[depth] = graph.firstArc[head];
          visited[head] = true;
          if (ending[head] != null) {
            ending[head].add(Arrays.copyOf(path, depth), 0);
            found++;
          }
        }
        if (found > MOST_PATHS || ++steps > MOST_STEPS) {
          throw new IllegalArgumentException(
              "the paper's form lists every path, and this network has too many (the limit is"
                  + " 20,000); use the automatic method");
        }
      }
      for (Pair pair : origin.pairs()) {
        if (pair.count == 0) {
          throw origin.noRoute(pair, graph);
        }
      }
    }
  }
}
