package dev.bivi.traffic.equilibrium;

import dev.bivi.traffic.network.Graph;
import java.util.Arrays;

/**
 * The links of a {@link FlowTree} in one list, with their flows: first the tree's own, each at the
 * place of its head, and then the side links. It is scratch for one thread.
 */
final class TreeArcs {
  static final int END = -1;

  final int[] tail;
  final int[] link;
  final double[] flow;

  /** The next arc into the same node. */
  final int[] next;

  final double[] fromSides;

  TreeArcs(Graph graph) {
    tail = new int[graph.links + 1];
    link = new int[tail.length];
    flow = new double[tail.length];
    next = new int[tail.length];
    fromSides = new double[graph.nodes];
  }

  /** Lists a tree whose own links have their flows here already. */
  void list(FlowTree tree) {
    int nodes = tree.nodes;
    System.arraycopy(tree.parent, 0, tail, 0, nodes);
    System.arraycopy(tree.link, 0, link, 0, nodes);
    System.arraycopy(tree.sideTail, 0, tail, nodes, tree.sides);
    System.arraycopy(tree.sideLink, 0, link, nodes, tree.sides);
    System.arraycopy(tree.sideFlow, 0, flow, nodes, tree.sides);
    Arrays.fill(next, 0, nodes, END);
    for (int side = 0; side < tree.sides; side++) {
      if (tree.sideFlow[side] > 0) {
        next[nodes + side] = next[tree.sideHead[side]];
        next[tree.sideHead[side]] = nodes + side;
      }
    }
  }
}
