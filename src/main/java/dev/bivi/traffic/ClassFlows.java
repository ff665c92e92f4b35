package dev.bivi.traffic;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** One class's part of a result, in vehicles and at the class's own costs. Immutable. */
public final class ClassFlows {
  private final Model model;
  private final Routing routing;
  private final VehicleClass vehicles;
  private final double[] flows;
  private final double[] costs;
  private final double relativeGap;

  ClassFlows(
      Model model,
      Routing routing,
      VehicleClass vehicles,
      double[] cars,
      double[] sharedCosts,
      double relativeGap) {
    this.model = model;
    this.routing = routing;
    this.vehicles = vehicles;
    this.relativeGap = relativeGap;
    costs = vehicles.costs(sharedCosts);
    flows = new double[cars.length];
    for (int link = 0; link < flows.length; link++) {
      flows[link] = cars[link] / vehicles.cars();
    }
  }

  /** {@return a copy of the vehicles on each link, in the network's order} */
  public double[] linkFlows() {
    return flows.clone();
  }

  /** {@return a copy of what each link costs one vehicle, infinite where it may not drive} */
  public double[] linkCosts() {
    return costs.clone();
  }

  /** {@return the cost of all trips of the class} */
  public double totalTravelTime() {
    return LinkCosts.total(flows, costs);
  }

  /** {@return total cost over shortest-path cost, less 1; of marginal costs at a system optimum} */
  public double relativeGap() {
    return relativeGap;
  }

  /**
   * Visits the class's share of {@link TrafficResult#forEachPath}.
   *
   * @param action receives each path
   */
  public void forEachPath(Consumer<PathFlow> action) {
    int index = vehicles.index();
    int mark = model.classes.length > 1 ? index : PathFlow.NO_CLASS;
    Routing.Visitor visitor =
        (links, cars) ->
            action.accept(
                new PathFlow(
                    mark,
                    model.graph.nodesOf(links),
                    links,
                    cars / vehicles.cars(),
                    Pair.cost(links, costs)));
    for (int o = model.firstOrigin(index); o < model.firstOrigin(index + 1); o++) {
      routing.forEachPath(o, visitor);
    }
  }

  /** {@return every pair that has demand in this class, with the cost of its cheapest route} */
  public List<PairFlow> skims() {
    return pairFlows(-1);
  }

  /**
   * Tells which of the class's pairs use a link. The answer is unique only under a selection.
   *
   * @param link the link's place in the network, from 0
   * @return the pairs with flow on it
   */
  public List<PairFlow> selectLink(int link) {
    List<PairFlow> pairs = pairFlows(Objects.checkIndex(link, flows.length));
    pairs.removeIf(pair -> !(pair.flow() > 0));
    return pairs;
  }

  /** Returns every pair with its trips on a link, or for a negative link with all its trips. */
  List<PairFlow> pairFlows(int link) {
    Graph graph = model.graph;
    List<PairFlow> found = new ArrayList<>();
    ShortestPaths tree = new ShortestPaths(graph);
    double[] arcCosts = graph.byArc(costs);
    int index = vehicles.index();
    for (int o = model.firstOrigin(index); o < model.firstOrigin(index + 1); o++) {
      Origin origin = model.origins[o];
      double[] onLink = link < 0 ? null : routing.flowsOnLink(o, link);
      tree.grow(origin.node(), arcCosts);
      for (int p = 0; p < origin.pairs().length; p++) {
        Pair pair = origin.pairs()[p];
        found.add(
            new PairFlow(
                graph.number(origin.node()),
                graph.number(pair.destination),
                pair.demand / vehicles.cars(),
                (onLink == null ? pair.demand : onLink[p]) / vehicles.cars(),
                tree.distance(pair.destination)));
      }
    }
    return found;
  }
}
