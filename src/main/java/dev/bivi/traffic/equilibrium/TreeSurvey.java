package dev.bivi.traffic.equilibrium;

import dev.bivi.traffic.network.Graph;
import dev.bivi.traffic.route.RouteTrees;

/**
 * Compares a {@link FlowTree} with the cheapest routes, to measure its gap and to give it those
 * routes' links. One instance serves one thread.
 */
final class TreeSurvey {
  /** A link is dearer only if it adds more than the rounding of a sum of costs. */
  private static final double ROUNDING = 1e-15;

  /** The latest tree, once it has the cheapest routes. */
  final TreeArcs arcs;

  // For each of its nodes: the distance, and the last arc of a cheapest route.
  final double[] distance;
  final int[] cheapest;

  /** The most that each link has added to a cheapest route in the trees that use it. */
  final double[] mostAdded;

  /** The nodes whose link in the tree may not be that of their cheapest route, in rising order. */
  private final int[] doubtful;

  private int doubts;
  private final Graph graph;

  // The network's node for each of the tree's and back, and each link's place among the side
  // links. The last two hold stale places too.
  private final int[] nodeAt;
  private final int[] placeOf;
  private final int[] sideOf;

  private final int[] branch;

  TreeSurvey(Graph graph) {
    this.graph = graph;
    arcs = new TreeArcs(graph);
    distance = new double[graph.nodes];
    mostAdded = new double[graph.links];
    cheapest = new int[graph.nodes];
    doubtful = new int[graph.nodes];
    nodeAt = new int[graph.nodes];
    placeOf = new int[graph.nodes];
    sideOf = new int[graph.links];
    branch = new int[graph.nodes];
  }

  /**
   * Returns what the tree's trips pay above the cheapest routes. The other methods need it first.
   */
  double excess(FlowTree tree, RouteTrees routes, double[] linkCosts) {
    tree.treeFlows(arcs.flow, arcs.fromSides);
    note(0, tree.origin.node(), routes);
    doubts = 0;
    double excess = 0;
    for (int node = 1; node < tree.nodes; node++) {
      note(node, graph.head[tree.link[node]], routes);
      double step = linkCosts[tree.link[node]];
      double added = distance[tree.parent[node]] - distance[node] + step;
      excess += arcs.flow[node] * added;
      // Over links of next to no cost, two nodes could each seem to be reached from the other.
      if (added > ROUNDING * distance[node] || step <= RouteTrees.CLEARLY * distance[node]) {
        doubtful[doubts++] = node;
        noteAdded(tree.link[node], added, arcs.flow[node]);
      }
    }
    for (int side = 0; side < tree.sides; side++) {
      double rise = distance[tree.sideHead[side]] - distance[tree.sideTail[side]];
      double added = linkCosts[tree.sideLink[side]] - rise;
      excess += tree.sideFlow[side] * added;
      noteAdded(tree.sideLink[side], added, tree.sideFlow[side]);
      sideOf[tree.sideLink[side]] = side;
    }
    return Math.max(0, excess);
  }

  private void noteAdded(int link, double added, double flow) {
    mostAdded[link] = flow > 0 && added > mostAdded[link] ? added : mostAdded[link];
  }

  private void note(int node, int inNetwork, RouteTrees routes) {
    nodeAt[node] = inNetwork;
    placeOf[inNetwork] = node;
    cheapest[node] = node;
    distance[node] = routes.distance(inNetwork);
  }

  /** Gives a tree that has no routes the cheapest ones. It needs no survey first. */
  void plant(FlowTree tree, RouteTrees routes) {
    // It grows in scratch, which spares the heap a copy at every size.
    tree.parent = arcs.tail;
    tree.link = arcs.link;
    note(0, tree.origin.node(), routes);
    routeNewPairs(tree, routes);
    tree.resize(tree.nodes);
  }

  /** Gives a route to each pair that has none, and returns whether there was such a pair. */
  boolean routeNewPairs(FlowTree tree, RouteTrees routes) {
    boolean any = false;
    for (int pair = 0; pair < tree.ends.length; pair++) {
      int destination = tree.origin.destinations()[pair];
      if (tree.ends[pair] == FlowTree.NONE
          && routes.distance(destination) < Double.POSITIVE_INFINITY) {
        tree.ends[pair] = reach(tree, destination, routes);
        any = true;
      }
    }
    return any;
  }

  /** Adds, with no flow, the links that the tree lacks of the cheapest routes to its nodes. */
  void addCheapestRoutes(FlowTree tree, RouteTrees routes) {
    int aside = 0;
    for (int k = 0; k < doubts; k++) {
      int node = doubtful[k];
      int link = routes.linkInto(nodeAt[node]);
      if (link != tree.link[node]) {
        if (sideOf[link] >= tree.sides || tree.sideLink[sideOf[link]] != link) {
          sideOf[link] = tree.sides;
          tree.addSide(reach(tree, graph.tail[link], routes), node, link, 0);
        }
        cheapest[node] = sideOf[link];
        doubtful[aside++] = node;
      }
    }
    // The side links are counted after the nodes, whose number is only known now.
    for (int k = 0; k < aside; k++) {
      cheapest[doubtful[k]] += tree.nodes;
    }
    arcs.list(tree);
  }

  /** Returns a node's place, after joining it to the tree along its cheapest route. */
  private int reach(FlowTree tree, int target, RouteTrees routes) {
    int length = 0;
    int node = target;
    while (placeOf[node] >= tree.nodes || nodeAt[placeOf[node]] != node) {
      branch[length] = routes.linkInto(node);
      node = graph.tail[branch[length++]];
    }
    int place = placeOf[node];
    while (length > 0) {
      int link = branch[--length];
      place = tree.addNode(place, link);
      note(place, graph.head[link], routes);
      arcs.flow[place] = 0;
    }
    return place;
  }
}
