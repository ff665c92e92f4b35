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
      costs[a] = time(links.get(a), loaded[a]);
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

  /**
   * Checks that each class's paths carry its demand on links open to it and make up all link flows,
   * and returns each class's true gap. The problem itself must have weights of 0.
   */
  static double[] classGaps(TrafficProblem problem, TrafficResult result) {
    List<Link> links = problem.network().links();
    int count = problem.classes().size();
    double[][] loaded = new double[count][links.size()];
    double[] cars = new double[links.size()];
    for (PathFlow path : result.paths()) {
      int c = path.vehicleClass().orElse(0);
      for (int link : path.links()) {
        loaded[c][link] += path.flow();
        cars[link] += path.flow() * problem.classes().get(c).carEquivalent();
      }
    }
    assertThat(cars)
        .containsExactly(result.linkFlows(), within(1e-9 * problem.demand().betweenZones()));
    double[] gaps = new double[count];
    for (int c = 0; c < count; c++) {
      Demand demand = problem.classes().get(c);
      ClassFlows part = result.classes().get(c);
      assertThat(loaded[c]).containsExactly(part.linkFlows(), within(1e-9 * demand.betweenZones()));
      double[] costs = new double[cars.length];
      double total = 0;
      for (int a = 0; a < costs.length; a++) {
        costs[a] = cost(links.get(a), cars[a], demand);
        total += loaded[c][a] > 0 ? loaded[c][a] * costs[a] : 0;
      }
      gaps[c] = total == 0 ? 0 : total / cheapestCost(problem.network(), costs, demand, part) - 1;
    }
    return gaps;
  }

  private static double cheapestCost(
      Network network, double[] costs, Demand demand, ClassFlows part) {
    Map<List<Integer>, Double> unserved = new HashMap<>();
    part.forEachPath(
        path ->
            unserved.merge(List.of(path.origin(), path.destination()), -path.flow(), Double::sum));
    Map<Integer, Map<Integer, Double>> trees = new HashMap<>();
    double cheapest = 0;
    for (int k = 0; k < demand.trips.length; k++) {
      Map<Integer, Double> tree =
          trees.computeIfAbsent(demand.origins[k], o -> distances(network, costs, o));
      cheapest += demand.trips[k] * tree.get(demand.destinations[k]);
      unserved.merge(
          List.of(demand.origins[k], demand.destinations[k]), demand.trips[k], Double::sum);
    }
    assertThat(unserved.values())
        .allMatch(trips -> Math.abs(trips) <= 1e-9 * demand.betweenZones());
    return cheapest;
  }

  private static double cost(Link link, double cars, Demand demand) {
    return demand.excludedLinkTypes().contains(link.type())
        ? Double.POSITIVE_INFINITY
        : time(link, cars)
            + demand.tollWeight().orElse(0) * link.toll()
            + demand.distanceWeight().orElse(0) * link.length();
  }

  private static double time(Link link, double cars) {
    double delay = link.b() == 0 ? 0 : link.b() * Math.pow(cars / link.capacity(), link.power());
    return link.freeFlowTime() * (1 + delay);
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
