package dev.bivi.traffic.network;

import java.util.Arrays;
import java.util.Comparator;

/**
 * A problem whose nodes, links, classes and origins are counted from 0. A link's cost is a part
 * that all classes share plus each class's surcharge. Immutable.
 */
public final class IndexedProblem {
  public final Graph graph;
  public final VehicleClass[] classes;

  /** Class after class, each in the order of its nodes. */
  public final Origin[] origins;

  /** The shared costs that routes are chosen by: marginal ones for the system optimum. */
  public final LinkCosts law;

  /** The shared costs that drivers pay. */
  public final LinkCosts paidLaw;

  /** The {@link LinkKeys} of the links as such. */
  public final long[] linkKeys;

  private final int[] firstOrigin;

  /** Keeps the arrays. */
  public IndexedProblem(
      Graph graph, VehicleClass[] classes, Origin[] origins, LinkCosts law, LinkCosts paidLaw) {
    this.graph = graph;
    this.classes = classes;
    this.origins = origins;
    this.law = law;
    this.paidLaw = paidLaw;
    linkKeys = LinkKeys.of(graph.links);
    firstOrigin = new int[classes.length + 1];
    for (Origin origin : origins) {
      firstOrigin[origin.vehicles().index() + 1]++;
    }
    for (int c = 0; c < classes.length; c++) {
      firstOrigin[c + 1] += firstOrigin[c];
    }
  }

  /** Returns where a class's origins begin, and for the number of classes where they all end. */
  public int firstOrigin(int vehicleClass) {
    return firstOrigin[vehicleClass];
  }

  /** Tells whether the costs of the open links have a finite sum, and so has every route. */
  public boolean areFinite(double[] costs) {
    return Double.isFinite(LinkCosts.along(graph.arcLink, costs));
  }

  /** Returns a class's part, in cars, of the link flows that a routing gives. */
  public double[] flowsOf(int vehicleClass, Routing routing, double[] linkFlows) {
    if (classes.length == 1) {
      return linkFlows;
    }
    double[] flows = new double[graph.links];
    for (int o = firstOrigin[vehicleClass]; o < firstOrigin[vehicleClass + 1]; o++) {
      routing.addFlows(o, flows);
    }
    return flows;
  }

  /** Returns the origin of a class at a node, or a negative number if no trip starts there. */
  public int originAt(int vehicleClass, int node) {
    return Arrays.binarySearch(
        origins,
        firstOrigin[vehicleClass],
        firstOrigin[vehicleClass + 1],
        new Origin(classes[vehicleClass], node, new int[0], new double[0]),
        Comparator.comparingInt(Origin::node));
  }
}
