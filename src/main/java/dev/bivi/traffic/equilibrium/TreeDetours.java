package dev.bivi.traffic.equilibrium;

import dev.bivi.traffic.network.IntList;
import java.util.Arrays;

/**
 * The detours of one {@link FlowTree}. Each has two legs from a fork to a head: one that some flow
 * takes, at twice the detour's number, and after it the cheapest route.
 */
final class TreeDetours {
  final FlowTree tree;
  int count;
  int[] heads = {};
  int[] forks = {};

  /** The same for detours over the same links at the same surcharges; negated if the legs swap. */
  long[] keys = {};

  /** The flow that may leave each leg. No two legs count the same flow on a link. */
  double[] rooms = {};

  /** A leg follows the tree but for these side links, from its head backward. */
  final IntList sides = new IntList();

  /** Where each leg's side links begin; then their number. */
  int[] sideStarts = {0};

  TreeDetours(FlowTree tree) {
    this.tree = tree;
  }

  void clear() {
    count = 0;
    sides.clear();
  }

  /** Begins a detour, and returns its number. Its legs' side links follow. */
  int add(int head, int fork) {
    if (count == heads.length) {
      int room = count + count / 2 + 16;
      heads = Arrays.copyOf(heads, room);
      forks = Arrays.copyOf(forks, room);
      keys = Arrays.copyOf(keys, room);
      rooms = Arrays.copyOf(rooms, 2 * room);
      sideStarts = Arrays.copyOf(sideStarts, 2 * room + 1);
    }
    heads[count] = head;
    forks[count] = fork;
    return count++;
  }

  void endLeg(int leg) {
    sideStarts[leg + 1] = sides.size();
  }

  /** Writes a leg's links from its head backward, and returns their number. */
  int listLinks(int leg, int[] out) {
    int length = 0;
    int node = heads[leg / 2];
    for (int k = sideStarts[leg]; ; k++) {
      boolean last = k == sideStarts[leg + 1];
      for (int end = last ? forks[leg / 2] : tree.sideHead[sides.get(k)];
          node != end;
          node = tree.parent[node]) {
        out[length++] = tree.link[node];
      }
      if (last) {
        return length;
      }
      out[length++] = tree.sideLink[sides.get(k)];
      node = tree.sideTail[sides.get(k)];
    }
  }

  /** Adds flow to a leg. The tree's own links follow by themselves. */
  void addFlow(int leg, double flow) {
    for (int k = sideStarts[leg]; k < sideStarts[leg + 1]; k++) {
      double sum = tree.sideFlow[sides.get(k)] + flow;
      tree.sideFlow[sides.get(k)] = sum > -FlowTree.ROUNDING * flow ? sum : 0;
    }
  }
}
