package dev.bivi.traffic.equilibrium;

import dev.bivi.traffic.network.Routing;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Few paths that add up to the flows of the trees, found whenever they are asked for. */
final class TreePaths implements Routing {
  /** A rest that is a smaller share of a flow is rounding, and gets no path of its own. */
  private static final double SLIVER = 1e-13;

  private final FlowTree[] trees;

  /** Taken once, when they are first asked for. The trees must have stopped changing by then. */
  private @Nullable Totals totals;

  private record Totals(double entropy, double paths) {}

  TreePaths(FlowTree[] trees) {
    this.trees = trees;
  }

  @Override
  public void addFlows(int origin, double[] linkFlows) {
    FlowTree tree = trees[origin];
    tree.addFlows(linkFlows, new double[tree.nodes], new double[tree.nodes]);
  }

  @Override
  public void forEachPath(int origin, Visitor visitor) {
    for (Cursor path = new Cursor(trees[origin]); path.advance(); ) {
      int length = path.listLinks();
      visitor.visit(
          Arrays.copyOfRange(path.links, path.links.length - length, path.links.length), path.flow);
    }
  }

  @Override
  public double[] flowsOnLink(int origin, int link) {
    double[] flows = new double[trees[origin].ends.length];
    for (Cursor path = new Cursor(trees[origin]); path.advance(); ) {
      for (int k = path.links.length - path.listLinks(); k < path.links.length; k++) {
        flows[path.pair] += path.links[k] == link ? path.flow : 0;
      }
    }
    return flows;
  }

  @Override
  public double entropy() {
    return totals().entropy;
  }

  @Override
  public double pathCount() {
    return totals().paths;
  }

  private synchronized Totals totals() {
    if (totals == null) {
      double entropy = 0;
      long paths = 0;
      for (FlowTree tree : trees) {
        for (Cursor path = new Cursor(tree); path.advance(); paths++) {
          double share = path.flow / tree.origin.demands()[path.pair];
          entropy -= share < 1 ? path.flow * StrictMath.log(share) : 0;
        }
      }
      totals = new Totals(entropy, (double) paths);
    }
    return totals;
  }

  /**
   * Goes through one tree's paths. Walking back, each takes side links while they have flow left.
   */
  private static final class Cursor {
    int pair = -1;
    double flow;
    final int[] links;

    private final FlowTree tree;
    private final double[] rest;

    /** For each node, the nearest one up the tree that side links enter, itself included; or 0. */
    private final int[] junction;

    // For each node, a chain of the side links into it that have flow left.
    private final int[] firstSide;
    private final int[] nextSide;

    private final int[] taken;
    private int takenCount;
    private double unserved;

    Cursor(FlowTree tree) {
      this.tree = tree;
      rest = Arrays.copyOf(tree.sideFlow, tree.sides);
      links = new int[tree.nodes];
      taken = new int[tree.sides];
      nextSide = new int[tree.sides];
      firstSide = new int[tree.nodes];
      Arrays.fill(firstSide, FlowTree.NONE);
      for (int side = 0; side < tree.sides; side++) {
        if (rest[side] > 0) {
          nextSide[side] = firstSide[tree.sideHead[side]];
          firstSide[tree.sideHead[side]] = side;
        }
      }
      junction = new int[tree.nodes];
      for (int node = 1; node < tree.nodes; node++) {
        junction[node] = firstSide[node] == FlowTree.NONE ? junction[tree.parent[node]] : node;
      }
    }

    boolean advance() {
      while (!(unserved > 0)) {
        if (++pair == tree.ends.length) {
          return false;
        }
        unserved = tree.ends[pair] == FlowTree.NONE ? 0 : tree.origin.demands()[pair];
      }
      flow = unserved;
      takenCount = 0;
      for (int node = junction[tree.ends[pair]]; node != 0; ) {
        int side = firstSide[node];
        if (side != FlowTree.NONE) {
          taken[takenCount++] = side;
          flow = rest[side] < flow ? rest[side] : flow;
        }
        node = junction[side == FlowTree.NONE ? tree.parent[node] : tree.sideTail[side]];
      }
      flow = unserved - flow > SLIVER * tree.origin.demands()[pair] ? flow : unserved;
      unserved -= flow;
      for (int k = 0; k < takenCount; k++) {
        int side = taken[k];
        rest[side] -= flow;
        if (rest[side] <= SLIVER * tree.sideFlow[side]) {
          firstSide[tree.sideHead[side]] = nextSide[side];
        }
      }
      return true;
    }

    /** Writes the path at the end of {@link #links}, and returns its length. */
    int listLinks() {
      int start = links.length;
      for (int node = tree.ends[pair], k = 0; node != 0; ) {
        boolean aside = k < takenCount && tree.sideHead[taken[k]] == node;
        links[--start] = aside ? tree.sideLink[taken[k]] : tree.link[node];
        node = aside ? tree.sideTail[taken[k++]] : tree.parent[node];
      }
      return links.length - start;
    }
  }
}
