package dev.bivi.traffic;

import dev.bivi.method.runtime.Workers;
import java.util.Arrays;

/** Grows a shortest-path tree from every origin, to measure the gap and to find new paths. */
final class PathSearch implements Workers.Task {
  /** A path is new only if it is cheaper by more than the rounding of a sum of costs. */
  private static final double ROUNDING = 1e-15;

  private final Graph graph;
  private final VehicleClass[] classes;
  private final Origin[] origins;
  private final Workers workers;
  private final ShortestPaths[] trees;
  private final double[] excess;
  private final double[] cheapest;
  private final boolean[] stranded;
  private final double[][] linkCosts;
  private final double[][] arcCosts;
  private boolean generating;

  PathSearch(Model model, Workers workers) {
    graph = model.graph;
    classes = model.classes;
    origins = model.origins;
    linkCosts = new double[classes.length][];
    arcCosts = new double[classes.length][];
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
  TrafficGap generate(double[] sharedCosts) {
    search(sharedCosts, true);
    return TrafficGap.of(sumByClass(excess), sumByClass(cheapest));
  }

  /** Only measures. Returns each class's cost if every trip took a cheapest route. */
  double[] cheapestCosts(double[] sharedCosts) {
    search(sharedCosts, false);
    return sumByClass(cheapest);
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

  private void search(double[] sharedCosts, boolean generate) {
    for (int c = 0; c < classes.length; c++) {
      linkCosts[c] = classes[c].costs(sharedCosts);
      arcCosts[c] = graph.byArc(linkCosts[c]);
    }
    generating = generate;
    Arrays.fill(stranded, false);
    workers.run(this, origins.length);
  }

  @Override
  public void run(int o, int worker) {
    ShortestPaths tree = trees[worker];
    int c = origins[o].vehicles().index();
    tree.grow(origins[o].node(), arcCosts[c]);
    double above = 0;
    double least = 0;
    for (Pair pair : origins[o].pairs()) {
      double distance = tree.distance[pair.destination];
      least += pair.demand * distance;
      if (distance == Double.POSITIVE_INFINITY) {
        stranded[o] = true;
      } else if (generating) {
        above += update(pair, distance, tree, linkCosts[c]);
      }
    }
    excess[o] = above;
    cheapest[o] = least;
  }

  private static double update(Pair pair, double distance, ShortestPaths tree, double[] costs) {
    double above = 0;
    boolean known = false;
    for (int k = pair.count - 1; k >= 0; k--) {
      double extra = Pair.cost(pair.paths[k], costs) - distance;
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

  private double[] sumByClass(double[] byOrigin) {
    double[] totals = new double[classes.length];
    for (int o = 0; o < origins.length; o++) {
      totals[origins[o].vehicles().index()] += byOrigin[o];
    }
    return totals;
  }
}
