package dev.bivi.traffic.network;

/** Path flows that are held as a list for each origin. */
public final class ListedPaths implements Routing {
  private final PathList[] lists;

  /** Keeps the lists, and shows later changes to their flows. */
  public ListedPaths(PathList[] lists) {
    this.lists = lists;
  }

  @Override
  public void addFlows(int origin, double[] linkFlows) {
    PathList list = lists[origin];
    for (int k = 0; k < list.paths.length; k++) {
      for (int link : list.paths[k]) {
        linkFlows[link] += list.flows[k];
      }
    }
  }

  @Override
  public void forEachPath(int origin, Visitor visitor) {
    PathList list = lists[origin];
    for (int k = 0; k < list.paths.length; k++) {
      if (list.flows[k] > 0) {
        visitor.visit(list.paths[k], list.flows[k]);
      }
    }
  }

  @Override
  public double[] flowsOnLink(int origin, int link) {
    PathList list = lists[origin];
    double[] flows = new double[list.origin.pairs()];
    for (int p = 0; p < flows.length; p++) {
      for (int k = list.starts[p]; k < list.starts[p + 1]; k++) {
        for (int used : list.paths[k]) {
          flows[p] += used == link ? list.flows[k] : 0;
        }
      }
    }
    return flows;
  }

  @Override
  public double entropy() {
    double total = 0;
    for (PathList list : lists) {
      for (int p = 0; p < list.origin.pairs(); p++) {
        for (int k = list.starts[p]; list.count(p) > 1 && k < list.starts[p + 1]; k++) {
          double flow = list.flows[k];
          total -= flow > 0 ? flow * StrictMath.log(flow / list.origin.demands()[p]) : 0;
        }
      }
    }
    return total;
  }

  @Override
  public double pathCount() {
    double count = 0;
    for (PathList list : lists) {
      for (double flow : list.flows) {
        count += flow > 0 ? 1 : 0;
      }
    }
    return count;
  }
}
