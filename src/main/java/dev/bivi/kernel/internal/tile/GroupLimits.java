package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.tile.GroupTree.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Checks a caller's limits on groups of elements, and sorts them into a tree for each block. */
public final class GroupLimits {
  private GroupLimits() {}

  /**
   * Returns the layout with these limits, and with the bounds 0 and +∞ if it has none.
   *
   * @throws IllegalArgumentException naming the group
   */
  public static Layout add(Layout layout, int[][] groups, double[] min, double[] max) {
    if (min.length != groups.length || max.length != groups.length) {
      throw new IllegalArgumentException(
          "min and max have lengths %s and %s, but there are %s groups"
              .formatted(min.length, max.length, groups.length));
    }
    Blocks blocks = layout.blocks();
    int[] starts = new int[blocks.count()];
    Arrays.setAll(starts, blocks::start);
    Map<Integer, List<Group>> byBlock = new TreeMap<>();
    for (int number = 0; number < groups.length; number++) {
      int[] elements = groups[number];
      checkGroup(number, elements, blocks.length(), min[number], max[number]);
      int block = blockOf(layout, starts, elements[0]);
      int[] members = new int[elements.length];
      for (int k = 0; k < members.length; k++) {
        if (blockOf(layout, starts, elements[k]) != block) {
          throw bad(
              number, "has elements of two blocks: %s and %s".formatted(elements[0], elements[k]));
        }
        members[k] =
            layout.interleaved() ? elements[k] / blocks.count() : elements[k] - starts[block];
      }
      Arrays.sort(members);
      byBlock
          .computeIfAbsent(block, unused -> new ArrayList<>())
          .add(new Group(number, members, min[number], max[number]));
    }
    @Nullable GroupTree[] trees = new GroupTree[blocks.count()];
    byBlock.forEach(
        (block, its) -> trees[block] = GroupTree.of(blocks.size(block), its, GroupLimits::refuse));
    Layout bounded = layout;
    if (layout.lower() == null) {
      double[] upper = new double[blocks.length()];
      Arrays.fill(upper, Double.POSITIVE_INFINITY);
      bounded = layout.withBounds(new double[upper.length], upper);
    }
    return BoundedOps.check(bounded.withTrees(trees));
  }

  private static void checkGroup(int number, int[] elements, int length, double min, double max) {
    if (!(min <= max) || min == Double.POSITIVE_INFINITY || max == Double.NEGATIVE_INFINITY) {
      throw bad(number, "must sum to between " + min + " and " + max + ", which nothing does");
    }
    if (elements.length == 0) {
      throw bad(number, "is empty");
    }
    int[] sorted = elements.clone();
    Arrays.sort(sorted);
    for (int k = 0; k < sorted.length; k++) {
      if (sorted[k] < 0 || sorted[k] >= length) {
        throw bad(number, "has the element " + sorted[k] + ", outside 0 to " + (length - 1));
      }
      if (k > 0 && sorted[k] == sorted[k - 1]) {
        throw bad(number, "has the element " + sorted[k] + " twice");
      }
    }
  }

  private static int blockOf(Layout layout, int[] starts, int element) {
    int found = Arrays.binarySearch(starts, element);
    return layout.interleaved() ? element % starts.length : found >= 0 ? found : -found - 2;
  }

  private static void refuse(Group group, Group other) {
    throw bad(group.number(), "overlaps group " + other.number() + ", and neither holds the other");
  }

  /** Refuses limits that leave a block, whose bounds admit a point, with none. */
  static void check(
      GroupTree tree,
      int block,
      double mass,
      double[] lower,
      double[] upper,
      int first,
      int stride) {
    for (int j = 0, i = first; j < tree.owners.length; j++, i += stride) {
      if (!Double.isFinite(lower[i])) {
        throw new IllegalArgumentException(
            "limits on groups need finite lower bounds, but lower[%s] in block %s is %s"
                .formatted(i, block, lower[i]));
      }
    }
    int node = tree.unmet(mass, lower, upper, first, stride);
    if (node >= 0) {
      String what = node == 0 ? "its mass" : "the limits of group " + tree.groups[node].number();
      throw new IllegalArgumentException(
          "the limits admit no point in block %s: the bounds and groups within cannot meet %s"
              .formatted(block, what));
    }
  }

  private static IllegalArgumentException bad(int number, String cause) {
    return new IllegalArgumentException("group " + number + " " + cause);
  }
}
