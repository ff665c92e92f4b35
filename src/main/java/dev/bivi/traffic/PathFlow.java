package dev.bivi.traffic;

import dev.bivi.method.runtime.Require;

/** A route and the trips on it. Immutable. */
public final class PathFlow {
  final int[] nodes;
  final int[] links;
  private final double flow;
  private final double cost;

  PathFlow(int[] nodes, int[] links, double flow, double cost) {
    this.nodes = nodes;
    this.links = links;
    this.flow = flow;
    this.cost = cost;
  }

  /**
   * Returns a route of an earlier run, for a warm start or a closest-point selection.
   *
   * @param nodes the numbers of its nodes, from origin to destination
   * @param links its links' places in the network, from 0, which only tell parallel links apart;
   *     may be empty
   * @param flow not negative
   * @return the route, whose cost is NaN
   */
  public static PathFlow of(int[] nodes, int[] links, double flow) {
    if (nodes.length < 2) {
      throw new IllegalArgumentException("a path needs at least two nodes");
    }
    if (links.length > 0) {
      Require.length("the path's list of links", links.length, nodes.length - 1);
    }
    return new PathFlow(
        nodes.clone(), links.clone(), Require.notNegative("the flow", flow), Double.NaN);
  }

  /** {@return the number of the first node} */
  public int origin() {
    return nodes[0];
  }

  /** {@return the number of the last node} */
  public int destination() {
    return nodes[nodes.length - 1];
  }

  /** {@return a copy of the nodes' numbers} */
  public int[] nodes() {
    return nodes.clone();
  }

  /** {@return a copy of the links' places in the network, from 0} */
  public int[] links() {
    return links.clone();
  }

  /** {@return the trips on the route} */
  public double flow() {
    return flow;
  }

  /** {@return the cost of one trip, toll and distance included} */
  public double cost() {
    return cost;
  }
}
