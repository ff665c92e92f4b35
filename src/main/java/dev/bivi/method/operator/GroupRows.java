package dev.bivi.method.operator;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.GroupTree;
import dev.bivi.kernel.internal.tile.GroupTree.Group;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.set.LimitedRegion;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The constraints that a prox can hold, so that they need no multipliers: limits on the sums of
 * disjoint or nested groups in one simplex, which admit a point.
 */
public final class GroupRows {
  /** A simplex with limits. Its tree numbers the groups by their rows. */
  public record Simplex(Region region, int group, GroupTree tree) {}

  public final List<Simplex> simplices = new ArrayList<>();

  /** The one value of each held row's entries, and 0 for any other row. */
  public final double[] coefficients;

  /** Whether no other row restricts anything. */
  public final boolean areAll;

  /** The regions that have limits, in their places among those of the set. */
  private final @Nullable Region[] limited;

  private final ShardedSet own;
  private final ShardedSet.Pass projection = this::projectShard;
  private double[] subject = {};

  public GroupRows(ShardedSet own, Constraints rows) {
    this.own = own;
    coefficients = new double[rows.count()];
    limited = new Region[own.regions.length];
    TreeMap<Integer, List<Integer>> byFirstColumn = new TreeMap<>();
    for (int row = 0; row < rows.count(); row++) {
      if (rows.restricts(row) && rows.matrix().commonValue(row) != 0) {
        int first = rows.matrix().columnsOf(row)[0];
        byFirstColumn.computeIfAbsent(first, unused -> new ArrayList<>()).add(row);
      }
    }
    for (int shard = 0; shard < limited.length; shard++) {
      Region region = own.regions[shard];
      @Nullable GroupTree[] trees = new GroupTree[region.isSimplex() ? region.groups() : 0];
      for (int group = 0; group < trees.length; group++) {
        trees[group] =
            hold(
                region,
                group,
                rows,
                byFirstColumn.subMap(region.start(group), region.start(group + 1)));
      }
      if (Arrays.stream(trees).anyMatch(Objects::nonNull)) {
        limited[shard] = new LimitedRegion(region, trees);
      }
    }
    areAll =
        IntStream.range(0, rows.count())
            .allMatch(row -> coefficients[row] != 0 || !rows.restricts(row));
  }

  private @Nullable GroupTree hold(
      Region region, int group, Constraints rows, Map<Integer, List<Integer>> candidates) {
    int first = region.start(group);
    int size = region.start(group + 1) - first;
    List<Group> groups = new ArrayList<>();
    for (int row : candidates.values().stream().flatMap(List::stream).sorted().toList()) {
      int[] members = rows.matrix().columnsOf(row);
      Arrays.setAll(members, k -> members[k] - first);
      double one = rows.lower()[row] / rows.matrix().commonValue(row);
      double other = rows.upper()[row] / rows.matrix().commonValue(row);
      if (members[members.length - 1] < size) {
        groups.add(new Group(row, members, Math.min(one, other), Math.max(one, other)));
      }
    }
    if (groups.isEmpty()) {
      return null;
    }
    GroupTree tree = GroupTree.of(size, groups, (left, kept) -> {});
    double[] lower = IntStream.range(first, first + size).mapToDouble(region::lower).toArray();
    double[] upper = IntStream.range(first, first + size).mapToDouble(region::upper).toArray();
    if (tree.unmet(region.mass(group), lower, upper, 0, 1) >= 0) {
      return null;
    }
    for (int node = 1; node < tree.groups.length; node++) {
      int row = tree.groups[node].number();
      coefficients[row] = rows.matrix().commonValue(row);
    }
    simplices.add(new Simplex(region, group, tree));
    return tree;
  }

  /** Projects a point onto X within the limits. */
  void project(double[] point) {
    subject = point;
    own.sum(projection);
  }

  private double projectShard(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Objects.requireNonNullElse(limited[shard], own.regions[shard])
        .project(ops, scratch, subject, subject);
    return 0;
  }

  /** Returns a set's regions, with the limits in their projections. */
  public Region[] limit(ShardedSet set) {
    Region[] regions = set.regions.clone();
    for (int shard = 0; shard < limited.length; shard++) {
      regions[shard] = Objects.requireNonNullElse(limited[shard], regions[shard]);
    }
    return regions;
  }
}
