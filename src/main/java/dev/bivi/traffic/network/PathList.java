package dev.bivi.traffic.network;

import dev.bivi.method.linear.Matrices;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Paths from one origin, pair after pair, with a flow on each. */
public final class PathList {
  public final Origin origin;
  public final int[][] paths;
  public final double[] flows;

  /** Each pair's first path; then their number. A pair may have none. */
  public final int[] starts;

  /**
   * Takes paths to the origin's destinations, in any order, and scales their flows to its demand.
   */
  public PathList(Origin origin, Graph graph, List<int[]> given, double[] shares) {
    this.origin = origin;
    int[] order = new int[given.size()];
    int[] pairs = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      order[k] = k;
      pairs[k] = origin.pairTo(graph.head[given.get(k)[given.get(k).length - 1]]);
    }
    starts = Buckets.starts(order, pairs, origin.pairs());
    order = Buckets.sort(order, pairs, origin.pairs());
    paths = new int[order.length][];
    for (int k = 0; k < order.length; k++) {
      paths[k] = given.get(order[k]);
    }
    flows = Matrices.pick(shares, order);
    scaleToDemand();
  }

  /** Splits each pair's demand evenly. */
  public static PathList even(Origin origin, Graph graph, List<int[]> paths) {
    double[] ones = new double[paths.size()];
    Arrays.fill(ones, 1);
    return new PathList(origin, graph, paths, ones);
  }

  /** Returns the flows of some paths, from flows that are keyed by their links. */
  public static double[] lookUp(List<int[]> paths, Map<IntBuffer, Double> known) {
    double[] flows = new double[paths.size()];
    for (int k = 0; k < flows.length; k++) {
      flows[k] = known.getOrDefault(IntBuffer.wrap(paths.get(k)), 0.0);
    }
    return flows;
  }

  /** Makes each pair's flows sum to its demand. Where all are 0 they become equal. */
  public void scaleToDemand() {
    for (int p = 0; p < origin.pairs(); p++) {
      double total = 0;
      for (int k = starts[p]; k < starts[p + 1]; k++) {
        total += flows[k];
      }
      for (int k = starts[p]; k < starts[p + 1]; k++) {
        flows[k] = (total > 0 ? flows[k] / total : 1.0 / count(p)) * origin.demands()[p];
      }
    }
  }

  /** Returns the number of a pair's paths. */
  public int count(int pair) {
    return starts[pair + 1] - starts[pair];
  }
}
