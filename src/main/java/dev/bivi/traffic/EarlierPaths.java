package dev.bivi.traffic;

import dev.bivi.traffic.network.Graph;
import dev.bivi.traffic.network.IndexedProblem;
import dev.bivi.traffic.network.Origin;
import dev.bivi.traffic.network.PathList;
import dev.bivi.traffic.network.VehicleClass;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Fits the paths of an earlier run to this network and these classes, which may have changed. */
final class EarlierPaths {
  private EarlierPaths() {}

  /**
   * Returns for each class the flow in cars of each path that is a route here, keyed by its links.
   */
  static List<Map<IntBuffer, Double>> match(
      List<PathFlow> paths, IndexedProblem problem, List<String> warnings) {
    List<Map<IntBuffer, Double>> flows = new ArrayList<>();
    while (flows.size() < problem.classes.length) {
      flows.add(new LinkedHashMap<>());
    }
    int lost = 0;
    for (PathFlow path : paths) {
      boolean found = false;
      for (VehicleClass vehicles : problem.classes) {
        double share = shareOf(path, vehicles, problem);
        int[] links = share > 0 ? linksOf(path, vehicles, problem.graph) : new int[0];
        if (links.length > 0) {
          double cars = share * path.flow() * vehicles.cars();
          flows.get(vehicles.index()).merge(IntBuffer.wrap(links), cars, Double::sum);
          found = true;
        }
      }
      lost += found ? 0 : 1;
    }
    if (lost > 0) {
      warnings.add(
          lost
              + " of the "
              + paths.size()
              + " earlier paths are no routes in this network"
              + (problem.classes.length > 1 ? " for their class" : "")
              + ", and are left out");
    }
    return flows;
  }

  /** A path of no class is shared out as its pair's trips are, and evenly if it has none. */
  private static double shareOf(PathFlow path, VehicleClass vehicles, IndexedProblem problem) {
    if (problem.classes.length == 1) {
      return 1;
    }
    if (path.vehicleClass != PathFlow.NO_CLASS) {
      return path.vehicleClass == vehicles.index() ? 1 : 0;
    }
    double all = 0;
    for (VehicleClass other : problem.classes) {
      all += trips(path, other, problem);
    }
    return all > 0 ? trips(path, vehicles, problem) / all : 1.0 / problem.classes.length;
  }

  private static double trips(PathFlow path, VehicleClass vehicles, IndexedProblem problem) {
    Graph graph = problem.graph;
    int o = problem.originAt(vehicles.index(), graph.node(path.origin()));
    int pair = o < 0 ? -1 : problem.origins[o].pairTo(graph.node(path.destination()));
    return pair < 0 ? 0 : problem.origins[o].demands()[pair] / vehicles.cars();
  }

  /** Returns each origin's part of the paths that carry flow, scaled to its demand; or no list. */
  static List<PathList> start(List<PathFlow> paths, IndexedProblem problem, List<String> warnings) {
    List<PathList> lists = new ArrayList<>();
    if (paths.isEmpty()) {
      return lists;
    }
    Graph graph = problem.graph;
    List<Map<IntBuffer, Double>> flows = match(paths, problem, warnings);
    List<List<int[]>> byOrigin = new ArrayList<>();
    while (byOrigin.size() < problem.origins.length) {
      byOrigin.add(new ArrayList<>());
    }
    for (int c = 0; c < flows.size(); c++) {
      for (Map.Entry<IntBuffer, Double> path : flows.get(c).entrySet()) {
        int[] links = path.getKey().array();
        int o = problem.originAt(c, graph.tail[links[0]]);
        int end = graph.head[links[links.length - 1]];
        if (o >= 0 && problem.origins[o].pairTo(end) >= 0 && path.getValue() > 0) {
          byOrigin.get(o).add(links);
        }
      }
    }
    for (Origin origin : problem.origins) {
      List<int[]> own = byOrigin.get(lists.size());
      double[] shares = PathList.lookUp(own, flows.get(origin.vehicles().index()));
      lists.add(new PathList(origin, graph, own, shares));
    }
    return lists;
  }

  /** Returns an earlier run's path as links, or an empty array if it is no route for the class. */
  private static int[] linksOf(PathFlow path, VehicleClass vehicles, Graph graph) {
    int[] found = new int[path.nodes.length - 1];
    for (int k = 0; k < found.length; k++) {
      int from = graph.node(path.nodes[k]);
      int to = graph.node(path.nodes[k + 1]);
      if (from < 0 || (k > 0 && from < graph.firstThrough)) {
        return new int[0];
      }
      found[k] = -1;
      for (int arc = graph.firstArc[from]; arc < graph.firstArc[from + 1]; arc++) {
        boolean named = path.links.length > 0 && path.links[k] == graph.arcLink[arc];
        if (graph.arcHead[arc] == to
            && vehicles.mayUse(graph.arcLink[arc])
            && (found[k] < 0 || named)) {
          found[k] = graph.arcLink[arc];
        }
      }
      if (found[k] < 0) {
        return new int[0];
      }
    }
    return hasRepeats(path.nodes) ? new int[0] : found;
  }

  private static boolean hasRepeats(int[] values) {
    int[] sorted = values.clone();
    Arrays.sort(sorted);
    for (int k = 1; k < sorted.length; k++) {
      if (sorted[k] == sorted[k - 1]) {
        return true;
      }
    }
    return false;
  }
}
