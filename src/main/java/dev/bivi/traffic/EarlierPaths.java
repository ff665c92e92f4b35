package dev.bivi.traffic;

import java.nio.IntBuffer;
import java.util.ArrayList;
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
      List<PathFlow> paths, Model model, List<String> warnings) {
    List<Map<IntBuffer, Double>> flows = new ArrayList<>();
    while (flows.size() < model.classes.length) {
      flows.add(new LinkedHashMap<>());
    }
    int lost = 0;
    for (PathFlow path : paths) {
      boolean found = false;
      for (VehicleClass vehicles : model.classes) {
        double share = shareOf(path, vehicles, model);
        int[] links = share > 0 ? model.graph.linksOf(path, vehicles) : new int[0];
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
              + (model.classes.length > 1 ? " for their class" : "")
              + ", and are left out");
    }
    return flows;
  }

  /** A path of no class is shared out as its pair's trips are, and evenly if it has none. */
  private static double shareOf(PathFlow path, VehicleClass vehicles, Model model) {
    if (model.classes.length == 1) {
      return 1;
    }
    if (path.vehicleClass != PathFlow.NO_CLASS) {
      return path.vehicleClass == vehicles.index() ? 1 : 0;
    }
    double all = 0;
    for (VehicleClass other : model.classes) {
      all += trips(path, other, model);
    }
    return all > 0 ? trips(path, vehicles, model) / all : 1.0 / model.classes.length;
  }

  private static double trips(PathFlow path, VehicleClass vehicles, Model model) {
    Graph graph = model.graph;
    Pair pair =
        model.pairOf(vehicles.index(), graph.node(path.origin()), graph.node(path.destination()));
    return pair == null ? 0 : pair.demand / vehicles.cars();
  }

  /** Gives the pairs these paths, scaled to their demand. */
  static void start(List<PathFlow> paths, Model model, List<String> warnings) {
    if (paths.isEmpty()) {
      return;
    }
    Graph graph = model.graph;
    List<Map<IntBuffer, Double>> flows = match(paths, model, warnings);
    for (int c = 0; c < flows.size(); c++) {
      for (Map.Entry<IntBuffer, Double> path : flows.get(c).entrySet()) {
        int[] links = path.getKey().array();
        Pair pair = model.pairOf(c, graph.tail[links[0]], graph.head[links[links.length - 1]]);
        if (pair != null) {
          pair.add(links, path.getValue());
        }
      }
    }
    for (Origin origin : model.origins) {
      for (Pair pair : origin.pairs()) {
        pair.scaleToDemand();
      }
    }
  }
}
