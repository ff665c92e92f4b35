package dev.bivi.traffic;

import dev.bivi.method.runtime.Workers;
import java.util.Arrays;

/** Grows a shortest-path tree from every origin, to measure the gap and to find new paths. */
final class PathSearch implements Workers.Task {
  /** A path is new only if it is cheaper by more than the rounding of a sum of costs. */
  private static final double ROUNDING = 1e-15;

  private final Graph graph;
  private final Origin[] origins;
  private final Workers workers;
  private final ShortestPaths[] trees;
  private final double[] excess;
  private final double[] cheapest;
  private final boolean[] stranded;
  private double[] linkCosts = {};
  private double[] arcCosts = {};
  private boolean generating;

  PathSearch(Graph graph, Origin[] origins, Workers workers) {
    this.graph = graph;
    this.origins = origins;
    this.workers = workers;
    trees = new ShortestPaths[workers.size()];
    for (int worker = 0; worker < trees.length; worker++) {
      trees[worker] = new ShortestPaths(graph);
    }
    excess = new double[origins.length];
    cheapest = new double[origins.length];
    stranded = new boolean[origins.length];
  }

  /**
   * Gives each pair its cheapest path if it lacks it, with all the demand if it had no path. Unused
   * paths that cost more are dropped. Returns what the trips pay above the cheapest routes.
   */
  double generate(double[] costs) {
    search(costs, true);
    return sum(excess);
  }

  /** Only measures, for {@link #cheapestCost}. */
  void measure(double[] costs) {
    search(costs, false);
  }

  /** Returns the cost if every trip took a cheapest route, as of the latest search. */
  double cheapestCost() {
    return sum(cheapest);
  }

  /** Throws, naming the first pair, if the latest search left one with no path. */
  void requireRoutes() {
    for (int o = 0; o < origins.length; o++) {
      for (int p = 0; stranded[o] && p < origins[o].pairs().length; p++) {
        if (origins[o].pairs()[p].count == 0) {
          throw origins[o].noRoute(origins[o].pairs()[p], graph);
        }
      }
    }
  }

  private void search(double[] costs, boolean generate) {
    linkCosts = costs;
    arcCosts = graph.byArc(costs);
    generating = generate;
    Arrays.fill(stranded, false);
    workers.run(this, origins.length);
  }

  @Override
  public void run(int o, int worker) {
    ShortestPaths tree = trees[worker];
    tree.grow(origins[o].node(), arcCosts);
    double above = 0;
    double least = 0;
    for (Pair pair : origins[o].pairs()) {
      double distance = tree.distance[pair.destination];
      least += pair.demand * distance;
      if (distance == Double.POSITIVE_INFINITY) {
        stranded[o] = true;
      } else if (generating) {
        above += update(pair, distance, tree);
      }
    }
    excess[o] = above;
    cheapest[o] = least;
  }

  private double update(Pair pair, double distance, ShortestPaths tree) {
    double above = 0;
    boolean known = false;
    for (int k = pair.count - 1; k >= 0; k--) {
      double extra = Pair.cost(pair.paths[k], linkCosts) - distance;
      above += pair.flows[k] * extra;
      if (extra <= ROUNDING * distance) {
        known = true;
      } else if (pair.flows[k] == 0) {
        pair.remove(k);
      }
    }
    if (!known) {
      pair.add(tree.pathTo(pair.destination), pair.count == 0 ? pair.demand : 0);
    }
    return above;
  }

  private static double sum(double[] values) {
    double total = 0;
    for (double value : values) {
      total += value;
    }
    return total;
  }
}
