package dev.bivi.traffic;

/** The paths that the pairs themselves list. */
final class PathList implements Routing, OriginShards.Loader {
  private final Origin[] origins;

  PathList(Origin[] origins) {
    this.origins = origins;
  }

  @Override
  public void load(int origin, int worker, double[] linkFlows) {
    addFlows(origin, linkFlows);
  }

  @Override
  public void addFlows(int origin, double[] linkFlows) {
    for (Pair pair : origins[origin].pairs()) {
      for (int k = 0; k < pair.count; k++) {
        add(pair.paths[k], pair.flows[k], linkFlows);
      }
    }
  }

  private static void add(int[] path, double flow, double[] linkFlows) {
    for (int link : path) {
      linkFlows[link] += flow;
    }
  }

  @Override
  public void forEachPath(int origin, Visitor visitor) {
    for (Pair pair : origins[origin].pairs()) {
      for (int k = 0; k < pair.count; k++) {
        if (pair.flows[k] > 0) {
          visitor.visit(pair.paths[k], pair.flows[k]);
        }
      }
    }
  }

  @Override
  public double[] flowsOnLink(int origin, int link) {
    Pair[] pairs = origins[origin].pairs();
    double[] flows = new double[pairs.length];
    for (int p = 0; p < pairs.length; p++) {
      for (int k = 0; k < pairs[p].count; k++) {
        for (int used : pairs[p].paths[k]) {
          flows[p] += used == link ? pairs[p].flows[k] : 0;
        }
      }
    }
    return flows;
  }

  @Override
  public double entropy() {
    double total = 0;
    for (Origin origin : origins) {
      total += entropy(origin.pairs());
    }
    return total;
  }

  private static double entropy(Pair[] pairs) {
    double total = 0;
    for (Pair pair : pairs) {
      for (int k = 0; pair.count > 1 && k < pair.count; k++) {
        double flow = pair.flows[k];
        total -= flow > 0 ? flow * StrictMath.log(flow / pair.demand) : 0;
      }
    }
    return total;
  }

  @Override
  public double pathCount() {
    double count = 0;
    for (Origin origin : origins) {
      count += pathCount(origin.pairs());
    }
    return count;
  }

  private static int pathCount(Pair[] pairs) {
    int count = 0;
    for (Pair pair : pairs) {
      for (int k = 0; k < pair.count; k++) {
        count += pair.flows[k] > 0 ? 1 : 0;
      }
    }
    return count;
  }
}
