package dev.bivi.traffic;

import java.util.Arrays;

/**
 * The part of a {@link Bush} where routes split and join again. Elsewhere no price can move a flow,
 * so a pass skips it. Node 0 stands for every node where such a part begins.
 */
final class Splits {
  private final Bush bush;
  private final int[] firstIn;
  private final int[] tail;
  private final int[] link;
  private final int[] bushArc;
  private final double[] ending;

  /** For each arc, the flow of the trips that have no way around it. */
  private final double[] captive;

  /** Adds the flows that no price moves to {@code fixedFlows}. */
  Splits(Bush bush, double[] fixedFlows) {
    this.bush = bush;
    int nodes = bush.nodes();
    int[] dominator = new int[nodes];
    boolean[] inside = new boolean[nodes];
    findSplits(dominator, inside);
    double[] dominated = bush.demands();
    double[] stopping = bush.demands();
    for (int node = nodes - 1; node > 0; node--) {
      dominated[dominator[node]] += dominated[node];
      stopping[dominator[node]] += inside[node] ? 0 : dominated[node];
    }
    int[] place = new int[nodes];
    int[] starts = new int[nodes + 1];
    int[] arcs = new int[bush.link.length];
    double[] ends = new double[nodes];
    double[] captives = new double[arcs.length];
    int kept = 1;
    int count = 0;
    for (int node = 1; node < nodes; node++) {
      int first = bush.firstIn[node];
      int end = bush.firstIn[node + 1];
      double forced = end - first == 1 ? dominated[node] : 0;
      fixedFlows[bush.link[first]] += forced;
      if (inside[node]) {
        captives[count] = forced;
        for (int arc = first; arc < end; arc++) {
          arcs[count++] = arc;
        }
        ends[kept] = stopping[node];
        place[node] = kept++;
        starts[kept] = count;
      }
    }
    firstIn = Arrays.copyOf(starts, kept + 1);
    ending = Arrays.copyOf(ends, kept);
    captive = Arrays.copyOf(captives, count);
    bushArc = Arrays.copyOf(arcs, count);
    tail = new int[count];
    link = new int[count];
    for (int k = 0; k < count; k++) {
      tail[k] = place[bush.tail[arcs[k]]];
      link[k] = bush.link[arcs[k]];
    }
  }

  /** Finds each node's immediate dominator, and the nodes between a join and its dominator. */
  private void findSplits(int[] dominator, boolean[] inside) {
    for (int node = 1; node < dominator.length; node++) {
      int common = bush.tail[bush.firstIn[node]];
      for (int arc = bush.firstIn[node] + 1; arc < bush.firstIn[node + 1]; arc++) {
        inside[node] = true;
        int other = bush.tail[arc];
        while (other != common) {
          int later = Math.max(other, common);
          inside[later] = true;
          other = Math.min(other, common);
          common = dominator[later];
        }
      }
      dominator[node] = common;
    }
  }

  /**
   * Splits the trips in proportion to the product of their links' {@code appeal}, sets the bush's
   * shares, and adds the movable flows. The last two arrays are scratch, one entry a node.
   */
  void load(double[] appeal, double[] flows, double[] weight, double[] through) {
    int nodes = ending.length;
    weight[0] = 1;
    for (int node = 1; node < nodes; node++) {
      double sum = 0;
      for (int arc = firstIn[node]; arc < firstIn[node + 1]; arc++) {
        sum += weight[tail[arc]] * appeal[link[arc]];
      }
      weight[node] = sum;
      through[node] = ending[node];
    }
    for (int node = nodes - 1; node > 0; node--) {
      for (int arc = firstIn[node]; arc < firstIn[node + 1]; arc++) {
        double share = weight[tail[arc]] * appeal[link[arc]] / weight[node];
        double flow = share * through[node];
        bush.share[bushArc[arc]] = share;
        through[tail[arc]] += flow;
        flows[link[arc]] += flow - captive[arc];
      }
    }
  }
}
