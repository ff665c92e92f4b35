package dev.bivi.traffic.selection;

import dev.bivi.traffic.network.Numbering;
import dev.bivi.traffic.network.PathSums;
import java.util.Arrays;

/**
 * The part of a {@link Bush} where routes split and join again. Elsewhere no price can move a flow,
 * so a pass skips it. Its nodes are the joins and their dominators, and node 0 stands for every
 * node where such a part begins. An arc is a whole segment of road, which origins have in common.
 */
final class Splits {
  /** Smaller numbers are near to underflow, and would give wrong shares. */
  private static final double LEAST_WEIGHT = 1e-280;

  private final Bush bush;
  private final int[] firstIn;
  private final int[] tail;
  private final double[] ending;

  // Each arc's last arc in the bush, its number of links, and the sum of their keys.
  private final int[] lastArc;
  private final int[] length;
  private final long[] key;

  /** Each arc's number among the segments of all origins. */
  private final int[] segment;

  /** For each arc, the flow of the trips that have no way around it. */
  private final double[] captive;

  /** The share of each arc in the flow into its head. */
  private final double[] share;

  Splits(Bush bush, Dominators dominators, long[] linkKeys) {
    this.bush = bush;
    int[] place = dominators.place;
    firstIn = new int[dominators.junctions + 1];
    ending = Arrays.copyOf(dominators.ending, dominators.junctions);
    tail = new int[dominators.segments];
    lastArc = new int[tail.length];
    length = new int[tail.length];
    key = new long[tail.length];
    segment = new int[tail.length];
    captive = new double[tail.length];
    share = new double[tail.length];
    for (int node = 1, count = 0; node < bush.nodes(); node++) {
      if (place[node] > 0) {
        captive[count] = bush.isJoin(node) ? 0 : dominators.dominated[node];
        for (int arc = bush.firstIn[node]; arc < bush.firstIn[node + 1]; arc++) {
          trace(count++, arc, place, linkKeys);
        }
        firstIn[place[node] + 1] = count;
      }
    }
  }

  /** Follows a segment back to its junction. */
  private void trace(int index, int last, int[] place, long[] linkKeys) {
    lastArc[index] = last;
    for (int arc = last; ; arc = bush.firstIn[bush.tail[arc]]) {
      length[index]++;
      key[index] += linkKeys[bush.link[arc]];
      if (place[bush.tail[arc]] >= 0) {
        tail[index] = place[bush.tail[arc]];
        return;
      }
    }
  }

  int arcs() {
    return tail.length;
  }

  /** Numbers its segments, and lists the new ones. The array is scratch for a segment's links. */
  void number(Numbering known, PathSums.Builder segments, int[] links) {
    for (int index = 0; index < tail.length; index++) {
      segment[index] = known.numberOf(key[index]);
      if (segment[index] == segments.paths()) {
        for (int k = 0, arc = lastArc[index]; k < length[index]; k++) {
          links[k] = bush.link[arc];
          arc = bush.firstIn[bush.tail[arc]];
        }
        segments.add(links, length[index]);
      }
    }
  }

  /**
   * Splits the trips in proportion to the product of their segments' {@code appeal}, and adds the
   * movable flows to the segments; NaN if the products leave the range of doubles. The last two
   * arrays are scratch, one entry a node.
   */
  void load(double[] appeal, double[] flows, double[] weight, double[] through) {
    int nodes = ending.length;
    weight[0] = 1;
    for (int node = 1; node < nodes; node++) {
      double sum = 0;
      for (int arc = firstIn[node]; arc < firstIn[node + 1]; arc++) {
        double own = appeal[segment[arc]];
        share[arc] = own < LEAST_WEIGHT ? Double.NaN : weight[tail[arc]] * own;
        sum += share[arc];
      }
      weight[node] = sum >= LEAST_WEIGHT && sum <= Double.MAX_VALUE ? sum : Double.NaN;
      through[node] = ending[node];
    }
    for (int node = nodes - 1; node > 0; node--) {
      for (int arc = firstIn[node]; arc < firstIn[node + 1]; arc++) {
        share[arc] /= weight[node];
        double flow = share[arc] * through[node];
        through[tail[arc]] += flow;
        flows[segment[arc]] += flow - captive[arc];
      }
    }
  }

  /** Returns the entropy at the latest {@link #load}. The array is scratch, one entry a node. */
  double entropy(double[] through) {
    System.arraycopy(ending, 0, through, 0, ending.length);
    double total = 0;
    for (int node = ending.length - 1; node > 0; node--) {
      for (int arc = firstIn[node]; arc < firstIn[node + 1]; arc++) {
        double flow = share[arc] * through[node];
        through[tail[arc]] += flow;
        total -= flow > 0 && share[arc] < 1 ? flow * StrictMath.log(share[arc]) : 0;
      }
    }
    return total;
  }

  /** Gives the bush the shares of the latest {@link #load}. */
  void shareOut() {
    for (int arc = 0; arc < share.length; arc++) {
      bush.share[lastArc[arc]] = share[arc];
    }
  }
}
