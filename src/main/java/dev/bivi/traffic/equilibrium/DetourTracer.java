package dev.bivi.traffic.equilibrium;

import dev.bivi.traffic.network.Graph;
import java.util.Arrays;

/**
 * Finds {@link TreeDetours}. From the last node to the first, it traces the flow that does not come
 * by the cheapest link back to the node's cheapest route. What those flows pay too much is the
 * tree's whole gap. The flow that is left lies on cheapest routes, and is shared out among the
 * detours as room to move back. One instance serves one thread.
 */
final class DetourTracer {
  private final TreeSurvey survey;
  private final TreeArcs arcs;

  /** For each node, the latest head whose cheapest route is known to pass it. */
  private final long[] leadsTo;

  private long heads;

  /** The head's cheapest route is known back to this node. */
  private int known;

  /** For each node, the flow of the detours whose cheapest legs enter it. */
  private final double[] claims;

  private final int[] way;

  DetourTracer(Graph graph, TreeSurvey survey) {
    this.survey = survey;
    arcs = survey.arcs;
    leadsTo = new long[graph.nodes];
    claims = new double[graph.nodes];
    way = new int[graph.nodes];
  }

  /** Uses up the flows of the survey, whose tree must be that of the detours. */
  void trace(TreeDetours detours, long[] linkKeys) {
    int nodes = detours.tree.nodes;
    detours.clear();
    Arrays.fill(claims, 0, nodes, 0);
    for (int head = nodes - 1; head > 0; head--) {
      if (arcs.next[head] != TreeArcs.END || survey.cheapest[head] != head) {
        traceInto(head, detours, linkKeys);
      }
    }
    for (int node = 1; node < nodes; node++) {
      claims[node] = claims[node] > 0 ? arcs.flow[survey.cheapest[node]] / claims[node] : 0;
    }
    for (int detour = 0; detour < detours.count; detour++) {
      detours.rooms[2 * detour + 1] =
          detours.rooms[2 * detour] * leastRate(detours.heads[detour], detours.forks[detour]);
    }
  }

  private void traceInto(int head, TreeDetours detours, long[] linkKeys) {
    heads++;
    known = head;
    for (int arc = head; arc != TreeArcs.END; arc = arcs.next[arc]) {
      while (arc != survey.cheapest[head] && arcs.flow[arc] > 0) {
        int length = traceBack(arc);
        if (length > 0) {
          record(detours, head, length, linkKeys);
        }
      }
    }
  }

  /** Returns the length of the way, or 0 if it ran into flow that was only rounding. */
  private int traceBack(int last) {
    int length = 0;
    for (int arc = last; ; ) {
      way[length++] = arc;
      int node = arcs.tail[arc];
      while (known != 0 && survey.distance[known] >= survey.distance[node]) {
        known = arcs.tail[survey.cheapest[known]];
        leadsTo[known] = heads;
      }
      if (leadsTo[node] == heads) {
        return length;
      }
      int before = arcs.next[node] == TreeArcs.END ? node : wayInto(node);
      if (!(arcs.flow[before] > 0)) {
        arcs.flow[arc] = 0;
        return 0;
      }
      arc = before;
    }
  }

  /** The cheapest link comes first if it has enough flow, as then more origins share the leg. */
  private int wayInto(int node) {
    if (arcs.flow[survey.cheapest[node]] >= arcs.flow[way[0]]) {
      return survey.cheapest[node];
    }
    int fullest = node;
    for (int arc = arcs.next[node]; arc != TreeArcs.END; arc = arcs.next[arc]) {
      fullest = arcs.flow[arc] > arcs.flow[fullest] ? arc : fullest;
    }
    return fullest;
  }

  private void record(TreeDetours detours, int head, int length, long[] linkKeys) {
    int nodes = detours.tree.nodes;
    int fork = arcs.tail[way[length - 1]];
    int detour = detours.add(head, fork);
    double flow = Double.POSITIVE_INFINITY;
    for (int k = 0; k < length; k++) {
      flow = arcs.flow[way[k]] < flow ? arcs.flow[way[k]] : flow;
    }
    long key = 0;
    for (int k = 0; k < length; k++) {
      int arc = way[k];
      double rest = arcs.flow[arc] - flow;
      arcs.flow[arc] = rest > FlowTree.ROUNDING * flow ? rest : 0;
      key += linkKeys[arcs.link[arc]];
      if (arc >= nodes) {
        detours.sides.add(arc - nodes);
      }
    }
    detours.endLeg(2 * detour);
    for (int node = head; node != fork; ) {
      int arc = survey.cheapest[node];
      claims[node] += flow;
      key -= linkKeys[arcs.link[arc]];
      if (arc >= nodes) {
        detours.sides.add(arc - nodes);
      }
      node = arcs.tail[arc];
    }
    detours.endLeg(2 * detour + 1);
    detours.keys[detour] = key;
    detours.rooms[2 * detour] = flow;
  }

  private double leastRate(int head, int fork) {
    double least = Double.MAX_VALUE;
    for (int node = head; node != fork && least > 0; node = arcs.tail[survey.cheapest[node]]) {
      least = claims[node] < least ? claims[node] : least;
    }
    return least;
  }
}
