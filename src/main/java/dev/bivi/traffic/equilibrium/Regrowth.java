package dev.bivi.traffic.equilibrium;

import dev.bivi.traffic.network.Graph;
import java.util.Arrays;

/**
 * Grows a {@link FlowTree} anew after its flows have moved. Empty links go, flow round a cycle is
 * cancelled, and the fullest link into each node joins the tree. One instance serves one thread.
 */
final class Regrowth {
  private static final int END = TreeArcs.END;
  private static final int UNSEEN = -3;
  private static final int OPEN = -2;

  /** The old tree, and its arrays. */
  private final TreeArcs arcs;

  private final int[] tail;
  private final int[] link;
  private final double[] flow;
  private final int[] next;

  /** Each old node's place in the new tree; {@link FlowTree#NONE} if no flow reaches it. */
  private final int[] place;

  // The search's way back from a node, and the arc by which it has left each node on the way.
  private final int[] way;
  private final int[] leftBy;

  Regrowth(Graph graph) {
    arcs = new TreeArcs(graph);
    tail = arcs.tail;
    link = arcs.link;
    flow = arcs.flow;
    next = arcs.next;
    place = new int[graph.nodes];
    way = new int[graph.nodes];
    leftBy = new int[graph.nodes];
  }

  /** Regrows a tree, and adds its flows to the links. */
  void load(FlowTree tree, double[] linkFlows) {
    int nodes = tree.nodes;
    tree.treeFlows(flow, arcs.fromSides);
    arcs.list(tree);
    Arrays.fill(place, 0, nodes, UNSEEN);
    place[0] = 0;
    tree.nodes = 1;
    tree.sides = 0;
    placeAll(tree, nodes);
    for (int pair = 0; pair < tree.ends.length; pair++) {
      int end = tree.ends[pair];
      tree.ends[pair] = end == FlowTree.NONE ? end : Math.max(FlowTree.NONE, place[end]);
    }
    tree.addFlows(linkFlows, flow, arcs.fromSides);
  }

  private void placeAll(FlowTree tree, int nodes) {
    for (int node = 1; node < nodes; node++) {
      if (place[node] != UNSEEN) {
        continue;
      }
      if (next[node] != END || (flow[node] > 0 && place[tail[node]] < 0)) {
        search(tree, node);
      } else if (flow[node] > 0) {
        place[node] = tree.addNode(place[tail[node]], link[node]);
      }
    }
  }

  /** Places a node after all those that send it flow. */
  private void search(FlowTree tree, int start) {
    for (int depth = open(0, start); depth >= 0; ) {
      int arc = leftBy[depth];
      if (arc == END) {
        place[way[depth]] = join(tree, way[depth]);
        depth--;
      } else if (!(flow[arc] > 0) || place[tail[arc]] >= FlowTree.NONE) {
        leftBy[depth] = next[arc];
      } else {
        depth = place[tail[arc]] == OPEN ? cancel(depth, tail[arc]) : open(depth + 1, tail[arc]);
      }
    }
  }

  private int open(int depth, int node) {
    place[node] = OPEN;
    way[depth] = node;
    leftBy[depth] = node;
    return depth;
  }

  /** Takes the least flow off the cycle that the way closes at a node, and goes back there. */
  private int cancel(int depth, int node) {
    int first = depth;
    double least = flow[leftBy[depth]];
    while (way[first] != node) {
      place[way[first--]] = UNSEEN;
      least = Math.min(least, flow[leftBy[first]]);
    }
    for (int k = first; k <= depth; k++) {
      flow[leftBy[k]] -= least;
    }
    return first;
  }

  /** Gives a node its links, and returns its place. */
  private int join(FlowTree tree, int node) {
    int fullest = END;
    for (int arc = node; arc != END; arc = next[arc]) {
      flow[arc] = place[tail[arc]] >= 0 ? flow[arc] : 0;
      fullest = flow[arc] > (fullest == END ? 0 : flow[fullest]) ? arc : fullest;
    }
    if (fullest == END) {
      return FlowTree.NONE;
    }
    int head = tree.addNode(place[tail[fullest]], link[fullest]);
    for (int arc = node; arc != END; arc = next[arc]) {
      if (arc != fullest && flow[arc] > FlowTree.ROUNDING * flow[fullest]) {
        tree.addSide(place[tail[arc]], head, link[arc], flow[arc]);
      }
    }
    return head;
  }
}
