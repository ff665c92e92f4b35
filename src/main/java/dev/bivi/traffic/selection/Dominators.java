package dev.bivi.traffic.selection;

import java.util.Arrays;

/**
 * Finds where a {@link Bush} leaves its trips a choice. A node's dominator is the last one that all
 * paths to it pass (Cooper, Harvey and Kennedy, 2001). One instance serves one thread.
 */
final class Dominators {
  private static final int PLAIN = -1;

  /** Each node's number among the {@link Splits}' nodes, or -1 if it is none of them. */
  final int[] place;

  /** The trips that cannot avoid each node. */
  final double[] dominated;

  /** By their numbers, the trips that meet no further choice in their part after each junction. */
  final double[] ending;

  int junctions;
  int segments;

  private final int[] dominator;

  /** Whether a node is a join, or lies between one and its dominator. */
  private final boolean[] inside;

  /** For each node, the junction that its own trips end at. */
  private final int[] endsAt;

  Dominators(int mostNodes) {
    place = new int[mostNodes];
    dominated = new double[mostNodes];
    ending = new double[mostNodes];
    dominator = new int[mostNodes];
    inside = new boolean[mostNodes];
    endsAt = new int[mostNodes];
  }

  /** Studies a bush, and adds the flows that no price moves to {@code fixedFlows}. */
  void find(Bush bush, double[] fixedFlows) {
    int nodes = bush.nodes();
    for (int node = 1; node < nodes; node++) {
      inside[node] = false;
      place[node] = PLAIN;
      dominator[node] = bush.isJoin(node) ? meet(bush, node) : bush.tail[bush.firstIn[node]];
    }
    junctions = 1;
    segments = 0;
    for (int node = 1; node < nodes; node++) {
      endsAt[node] = place[node] == PLAIN ? endsAt[dominator[node]] : 0;
      if (place[node] == 0 && inside[node]) {
        ending[junctions] = 0;
        endsAt[node] = junctions;
        place[node] = junctions++;
        segments += bush.firstIn[node + 1] - bush.firstIn[node];
      }
    }
    Arrays.fill(dominated, 0, nodes, 0);
    for (int pair = 0; pair < bush.ends.length; pair++) {
      dominated[bush.ends[pair]] = bush.origin.demands()[pair];
      ending[endsAt[bush.ends[pair]]] += bush.origin.demands()[pair];
    }
    for (int node = nodes - 1; node > 0; node--) {
      dominated[dominator[node]] += dominated[node];
      fixedFlows[bush.link[bush.firstIn[node]]] += bush.isJoin(node) ? 0 : dominated[node];
      // Trips that enter a part of their own have left the one that they passed before.
      if (place[node] == 0) {
        ending[endsAt[dominator[node]]] += dominated[node];
      }
    }
  }

  /** Returns a join's dominator, and marks both as junctions. */
  private int meet(Bush bush, int join) {
    int common = bush.tail[bush.firstIn[join]];
    for (int arc = bush.firstIn[join] + 1; arc < bush.firstIn[join + 1]; arc++) {
      for (int other = bush.tail[arc]; other != common; ) {
        int later = Math.max(other, common);
        inside[later] = true;
        other = Math.min(other, common);
        common = dominator[later];
      }
    }
    inside[join] = true;
    place[join] = 0;
    place[common] = 0;
    return common;
  }
}
