package dev.bivi.traffic;

import java.util.Arrays;

/** Compares the known paths with the cheapest routes, to measure the gap and to find new paths. */
final class PathSearch implements RouteFinder.Visitor {
  /** A path is new only if it is cheaper by more than the rounding of a sum of costs. */
  private static final double ROUNDING = 1e-15;

  private final Graph graph;
  private final VehicleClass[] classes;
  private final Origin[] origins;
  private final RouteFinder finder;
  private final double[] excess;
  private final double[] cheapest;
  private final boolean[] stranded;
  private double[] linkCosts = {};
  private boolean generating;

  PathSearch(Model model, RouteFinder finder) {
    graph = model.graph;
    classes = model.classes;
    origins = model.origins;
    this.finder = finder;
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
    generating = generate;
    Arrays.fill(stranded, false);
    for (VehicleClass vehicles : classes) {
      linkCosts = vehicles.costs(sharedCosts);
      finder.visit(vehicles.index(), linkCosts, this);
    }
  }

  @Override
  public void visit(int o, RouteTrees tree, int worker) {
    double above = 0;
    double least = 0;
    for (Pair pair : origins[o].pairs()) {
      double distance = tree.distance(pair.destination);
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

  private double update(Pair pair, double distance, RouteTrees tree) {
    double above = 0;
    double leastExtra = Double.POSITIVE_INFINITY;
    for (int k = pair.count - 1; k >= 0; k--) {
      double extra = Pair.cost(pair.paths[k], linkCosts) - distance;
      // A sweep adds in another order, and its rounding must not offset another path's excess.
      above += extra > 0 ? pair.flows[k] * extra : 0;
      if (pair.flows[k] == 0 && extra > ROUNDING * distance) {
        pair.remove(k);
      } else {
        leastExtra = extra < leastExtra ? extra : leastExtra;
      }
    }
    if (leastExtra > ROUNDING * distance) {
      int[] path = tree.pathTo(pair.destination);
      if (pair.count == 0 || Pair.cost(path, linkCosts) - distance < leastExtra) {
        pair.add(path, pair.count == 0 ? pair.demand : 0);
      }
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
