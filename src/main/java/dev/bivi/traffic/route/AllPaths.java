package dev.bivi.traffic.route;

import dev.bivi.traffic.network.Graph;
import dev.bivi.traffic.network.Origin;
import dev.bivi.traffic.network.PathList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lists every loop-free path of a small network by depth-first search. */
public final class AllPaths {
  private static final int MOST_PATHS = 20_000;
  private static final long MOST_STEPS = 50_000_000;

  private AllPaths() {}

  /** Returns each origin's paths, with each pair's demand split evenly. */
  public static PathList[] of(Graph graph, Origin[] origins) {
    List<PathList> lists = new ArrayList<>();
    int found = 0;
    long steps = 0;
    boolean[] visited = new boolean[graph.nodes];
    int[] path = new int[graph.nodes];
    int[] nodes = new int[graph.nodes + 1];
    int[] nextArc = new int[graph.nodes + 1];
    for (Origin origin : origins) {
      List<int[]> paths = new ArrayList<>();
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
          if (origin.pairTo(head) >= 0) {
            paths.add(Arrays.copyOf(path, depth));
            found++;
          }
        }
        if (found > MOST_PATHS || ++steps > MOST_STEPS) {
          throw new IllegalArgumentException(
              "the paper's form lists every path, and this network has too many (the limit is"
                  + " 20,000); use the automatic method");
        }
      }
      PathList list = PathList.even(origin, graph, paths);
      for (int pair = 0; pair < origin.pairs(); pair++) {
        if (list.count(pair) == 0) {
          throw origin.noRoute(pair, graph);
        }
      }
      lists.add(list);
    }
    return lists.toArray(new PathList[0]);
  }
}
