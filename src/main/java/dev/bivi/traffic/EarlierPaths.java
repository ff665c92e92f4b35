package dev.bivi.traffic;

import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Fits the paths of an earlier run to this network, which may have changed since. */
final class EarlierPaths {
  private EarlierPaths() {}

  /** Returns the flow of each path that is a route here, keyed by its links. */
  static Map<IntBuffer, Double> match(List<PathFlow> paths, Graph graph, List<String> warnings) {
    Map<IntBuffer, Double> flows = new LinkedHashMap<>();
    int lost = 0;
    for (PathFlow path : paths) {
      int[] links = graph.linksOf(path);
      if (links.length == 0) {
        lost++;
      } else {
        flows.merge(IntBuffer.wrap(links), path.flow(), Double::sum);
      }
    }
    if (lost > 0) {
      warnings.add(
          lost
              + " of the "
              + paths.size()
              + " earlier paths are no routes in this network, and are left out");
    }
    return flows;
  }

  /** Gives the pairs these paths, scaled to their demand. */
  static void start(List<PathFlow> paths, Origin[] origins, Graph graph, List<String> warnings) {
    if (paths.isEmpty()) {
      return;
    }
    for (Map.Entry<IntBuffer, Double> path : match(paths, graph, warnings).entrySet()) {
      int[] links = path.getKey().array();
      Pair pair = Origin.pairOf(links, origins, graph);
      if (pair != null) {
        pair.add(links, path.getValue());
      }
    }
    for (Origin origin : origins) {
      for (Pair pair : origin.pairs()) {
        pair.scaleToDemand();
      }
    }
  }
}
