package dev.bivi.kernel.internal.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Limits on the sums of one block's groups, any two of which are disjoint or nested. Node 0 is the
 * whole block, and every other node comes after its parent. Immutable.
 */
public final class GroupTree {
  /** A group with the caller's number for it. Its members count from the block's first element. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and the array never changes.
  public record Group(int number, int[] members, double min, double max) {}

  /** Each node's group and parent. */
  public final Group[] groups;

  public final int[] parents;

  /** Each element's smallest node. */
  public final int[] owners;

  private GroupTree(Group[] groups, int[] parents, int[] owners) {
    this.groups = groups;
    this.parents = parents;
    this.owners = owners;
  }

  /** Takes the larger groups first. One that overlaps another is reported with it, and left out. */
  public static GroupTree of(int size, List<Group> all, BiConsumer<Group, Group> overlap) {
    List<Group> bySize = new ArrayList<>(all);
    bySize.sort(Comparator.comparingInt(group -> -group.members.length));
    int[] everyone = new int[size];
    Arrays.setAll(everyone, j -> j);
    List<Group> kept = new ArrayList<>();
    kept.add(new Group(-1, everyone, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    int[] parents = new int[all.size() + 1];
    int[] owners = new int[size];
    for (Group group : bySize) {
      int first = Integer.MAX_VALUE;
      int last = 0;
      for (int member : group.members) {
        first = Math.min(first, owners[member]);
        last = Math.max(last, owners[member]);
      }
      if (first < last) {
        overlap.accept(group, kept.get(last));
        continue;
      }
      for (int member : group.members) {
        owners[member] = kept.size();
      }
      parents[kept.size()] = last;
      kept.add(group);
    }
    return new GroupTree(kept.toArray(new Group[0]), parents, owners);
  }

  /**
   * Returns a node whose limits, or the block's mass, no point within the bounds can meet; or −1.
   *
   * @param first the index of the block's first element in the bounds, the lower ones finite
   * @param stride the distance between its elements
   */
  public int unmet(double mass, double[] lower, double[] upper, int first, int stride) {
    CompensatedSum[] least = new CompensatedSum[groups.length];
    CompensatedSum[] most = new CompensatedSum[groups.length];
    Arrays.setAll(least, node -> new CompensatedSum());
    Arrays.setAll(most, node -> new CompensatedSum());
    for (int j = 0, i = first; j < owners.length; j++, i += stride) {
      least[owners[j]].add(lower[i]);
      most[owners[j]].add(upper[i]);
    }
    for (int node = groups.length - 1; node >= 0; node--) {
      double floor = Math.max(least[node].value(), node == 0 ? mass : groups[node].min);
      double ceiling = Math.min(most[node].value(), node == 0 ? mass : groups[node].max);
      if (floor - ceiling > Bounds.ROUNDING * Math.abs(floor)) {
        return node;
      }
      least[parents[node]].add(floor);
      most[parents[node]].add(ceiling);
    }
    return -1;
  }
}
