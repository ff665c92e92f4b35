package dev.bivi.traffic;

import dev.bivi.method.runtime.Require;
import java.util.List;

/** A road network. Node numbers may have gaps, and links may run in parallel. Immutable. */
public final class Network {
  private final List<Link> links;
  private final int firstThroughNode;

  private Network(List<Link> links, int firstThroughNode) {
    Require.positive("the number of links", links.size());
    this.links = links;
    this.firstThroughNode = firstThroughNode;
  }

  /**
   * Returns a network in which routes may pass through every node.
   *
   * @param links the links, in the order that results list them
   * @return the network
   */
  public static Network of(List<Link> links) {
    return of(links, Integer.MIN_VALUE);
  }

  /**
   * Returns a network with centroids.
   *
   * @param links the links, in the order that results list them
   * @param firstThroughNode routes start and end at nodes numbered below this, but never pass them
   * @return the network
   */
  public static Network of(List<Link> links, int firstThroughNode) {
    return new Network(List.copyOf(links), firstThroughNode);
  }

  /** {@return the links} */
  public List<Link> links() {
    return links;
  }

  /** {@return the lowest number of a node that routes may pass through} */
  public int firstThroughNode() {
    return firstThroughNode;
  }
}
