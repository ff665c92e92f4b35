package dev.bivi.traffic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The trips from an origin to one destination, counted in cars, and the paths known for them. */
final class Pair {
  private static final int[][] NO_PATHS = {};
  private static final double[] NO_FLOWS = {};

  final int destination;
  double demand;
  int[][] paths = NO_PATHS;
  double[] flows = NO_FLOWS;
  int count;

  /** Where the paths differ. It is kept until they change, which in late rounds is rare. */
  @Nullable Choice choice;

  Pair(int destination, double demand) {
    this.destination = destination;
    this.demand = demand;
  }

  void add(int[] path, double flow) {
    if (count == paths.length) {
      int[][] more = new int[2 * count + 1][];
      System.arraycopy(paths, 0, more, 0, count);
      paths = more;
      flows = Arrays.copyOf(flows, more.length);
    }
    choice = null;
    paths[count] = path;
    flows[count++] = flow;
  }

  void remove(int index) {
    choice = null;
    paths[index] = paths[--count];
    flows[index] = flows[count];
  }

  /** Makes the flows sum to the demand, or forgets the paths if they carry nothing. */
  void scaleToDemand() {
    double total = 0;
    for (int k = 0; k < count; k++) {
      total += flows[k];
    }
    count = total > 0 ? count : 0;
    for (int k = 0; k < count; k++) {
      flows[k] = flows[k] / total * demand;
    }
  }

  /** Adds in the order of the path, as Dijkstra's algorithm does, so that ties are exact. */
  static double cost(int[] path, double[] linkCosts) {
    double total = 0;
    for (int link : path) {
      total += linkCosts[link];
    }
    return total;
  }
}
