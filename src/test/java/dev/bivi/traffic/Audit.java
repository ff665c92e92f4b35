package dev.bivi.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Checks a result with plain arithmetic and Bellman and Ford's algorithm. */
final class Audit {
  private Audit() {}

  static Map<String, Double> flowsByNodes(TrafficResult result) {
    Map<String, Double> flows = new HashMap<>();
    result.forEachPath(
        path ->
            flows.merge(
                Arrays.stream(path.nodes())
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(" ")),
                path.flow(),
                Double::sum));
    return flows;
  }

  /**
   * Checks that the paths carry the demand and make up the link flows, and returns the true gap.
   */
  static double relativeGap(TrafficProblem problem, TrafficResult result) {
    List<Link> links = problem.network().links();
    double[] loaded = new double[links.size()];
    Map<List<Integer>, Double> carried = new HashMap<>();
    result.forEachPath(
        path -> {
          Arrays.stream(path.links()).forEach(link -> loaded[link] += path.flow());
          carried.merge(List.of(path.origin(), path.destination()), path.flow(), Double::sum);
        });
    double trips = problem.demand().betweenZones();
    assertThat(loaded).containsExactly(result.linkFlows(), within(1e-9 * trips));
    assertThat(carried.values().stream().mapToDouble(flow -> flow).sum())
        .isCloseTo(trips, within(1e-9 * trips));
    double[] costs = new double[loaded.length];
    double total = 0;
    for (int a = 0; a < costs.length; a++) {
      Link link = links.get(a);
      double delay =
          link.b() == 0 ? 0 : link.b() * Math.pow(loaded[a] / link.capacity(), link.power());
      costs[a] = link.freeFlowTime() * (1 + delay);
      total += loaded[a] > 0 ? loaded[a] * costs[a] : 0;
    }
    Map<Integer, Map<Integer, Double>> trees = new HashMap<>();
    double cheapest = 0;
    for (Map.Entry<List<Integer>, Double> pair : carried.entrySet()) {
      Map<Integer, Double> tree =
          trees.computeIfAbsent(pair.getKey().get(0), o -> distances(problem.network(), costs, o));
      cheapest += pair.getValue() * tree.get(pair.getKey().get(1));
    }
    return total == 0 ? 0 : total / cheapest - 1;
  }

  private static Map<Integer, Double> distances(Network network, double[] costs, int origin) {
    Map<Integer, Double> distances = new HashMap<>(Map.of(origin, 0.0));
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int a = 0; a < costs.length; a++) {
        Link link = network.links().get(a);
        double through = distances.getOrDefault(link.tail(), Double.POSITIVE_INFINITY) + costs[a];
        if ((link.tail() == origin || link.tail() >= network.firstThroughNode())
            && through < distances.getOrDefault(link.head(), Double.POSITIVE_INFINITY)) {
          distances.put(link.head(), through);
          changed = true;
        }
      }
    }
    return distances;
  }
}
