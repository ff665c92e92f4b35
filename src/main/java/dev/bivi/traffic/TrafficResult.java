package dev.bivi.traffic;

import dev.bivi.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Flows on a network, with their certificates. Costs include toll and distance. Immutable. */
public final class TrafficResult {
  private final Result summary;
  private final Graph graph;
  private final Origin[] origins;
  private final Routing routing;
  private final double[] flows;
  private final double[] costs;
  private final double beckmann;

  TrafficResult(Result summary, Graph graph, Origin[] origins, Routing routing, LinkCosts law) {
    this.summary = summary;
    this.graph = graph;
    this.origins = origins;
    this.routing = routing;
    flows = summary.x();
    costs = law.at(flows);
    beckmann = law.beckmann(flows);
  }

  /**
   * Returns the status, the certificates and the work.
   *
   * @return a result whose point is the link flows, and whose gap is the total cost less the cost
   *     if every trip took a cheapest route
   */
  public Result summary() {
    return summary;
  }

  /** {@return a copy of the flows, in the order of the network's links} */
  public double[] linkFlows() {
    return flows.clone();
  }

  /** {@return a copy of the links' costs at those flows, infinite on a closed link} */
  public double[] linkCosts() {
    return costs.clone();
  }

  /** {@return the sum over links of the integral of the cost, least at the user equilibrium} */
  public double beckmann() {
    return beckmann;
  }

  /** {@return the cost of all trips, least at the system optimum} */
  public double totalTravelTime() {
    double total = 0;
    for (int link = 0; link < flows.length; link++) {
      total += flows[link] > 0 ? flows[link] * costs[link] : 0;
    }
    return total;
  }

  /** {@return −Σ h ln(h / demand of h's pair) over the path flows h} */
  public double entropy() {
    return routing.entropy();
  }

  /** {@return how many paths may carry flow, which can exceed the range of a long} */
  public double pathCount() {
    return routing.pathCount();
  }

  /**
   * Visits the paths that carry flow, by origin and destination, without holding them all. Of the
   * most likely flows, paths with less than 1e-12 of their pair's trips are left out.
   *
   * @param action receives each path
   */
  public void forEachPath(Consumer<PathFlow> action) {
    routing.forEachPath(
        (links, flow) ->
            action.accept(
                new PathFlow(graph.nodesOf(links), links, flow, Pair.cost(links, costs))));
  }

  /** {@return the same paths as a list, for a warm start or a closest-point selection} */
  public List<PathFlow> paths() {
    List<PathFlow> paths = new ArrayList<>();
    forEachPath(paths::add);
    return paths;
  }

  /** {@return every pair that has demand, with the cost of its cheapest route} */
  public List<PairFlow> skims() {
    return pairFlows(-1);
  }

  /**
   * Tells which pairs use a link, and how much. The answer is unique only under a selection.
   *
   * @param link the link's place in the network, from 0
   * @return the pairs with flow on it
   */
  public List<PairFlow> selectLink(int link) {
    return pairFlows(Objects.checkIndex(link, flows.length));
  }

  private List<PairFlow> pairFlows(int link) {
    List<PairFlow> found = new ArrayList<>();
    ShortestPaths tree = new ShortestPaths(graph);
    double[] arcCosts = graph.byArc(costs);
    for (int o = 0; o < origins.length; o++) {
      Pair[] pairs = origins[o].pairs();
      double[] onLink = link < 0 ? null : routing.flowsOnLink(o, link);
      tree.grow(origins[o].node(), arcCosts);
      for (int p = 0; p < pairs.length; p++) {
        Pair pair = pairs[p];
        double flow = onLink == null ? pair.demand : onLink[p];
        if (flow > 0) {
          found.add(
              new PairFlow(
                  graph.number(origins[o].node()),
                  graph.number(pair.destination),
                  pair.demand,
                  flow,
                  tree.distance[pair.destination]));
        }
      }
    }
    return found;
  }
}
