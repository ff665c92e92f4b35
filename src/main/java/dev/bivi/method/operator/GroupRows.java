package dev.bivi.method.operator;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.GroupTree;
import dev.bivi.kernel.internal.tile.GroupTree.Group;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.set.CrossingLimits;
import dev.bivi.method.set.LimitedRegion;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.set.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The constraints that a prox can hold, so that they need no multipliers: limits on the sums of
 * disjoint or nested groups in one simplex, with a few that cross them, which admit a point.
 */
public final class GroupRows {
  /** A simplex with limits. Its tree numbers the groups by their rows. */
  public record Simplex(
      Region region, int group, GroupTree tree, @Nullable CrossingLimits crossing) {
    IntStream rows() {
      Stream<Group> nested = Arrays.stream(tree.groups).skip(1);
      return Stream.concat(
              nested, crossing == null ? Stream.empty() : Arrays.stream(crossing.groups))
          .mapToInt(Group::number);
    }
  }

  public final List<Simplex> simplices = new ArrayList<>();

  /** The one value of each held row's entries, and 0 for any other row. */
  public final double[] coefficients;

  /** Whether no other row restricts anything. */
  public final boolean areAll;

  /** The rows of the first simplex whose limits seem to admit no point, if any. */
  public int[] unmet = {};

  /** The regions that have limits, in their places among those of the set. */
  private final @Nullable Region[] limited;

  private final ShardedSet own;
  private final ShardedSet.Pass projection = this::projectShard;
  private final int mostCrossing;
  private double[] subject = {};
  private double[] work = {};

  public GroupRows(ShardedSet own, Constraints rows, Settings settings) {
    mostCrossing = settings.uses(Heuristic.CROSSING_IN_PROX) ? CrossingLimits.MOST : 0;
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
      List<Simplex> found = new ArrayList<>();
      for (int group = 0; region.isSimplex() && group < region.groups(); group++) {
        sort(
            region,
            group,
            rows,
            byFirstColumn.subMap(region.start(group), region.start(group + 1)),
            found);
      }
      if (!found.isEmpty()) {
        limited[shard] = regionOf(found);
      }
      simplices.addAll(found);
    }
    releaseUnmet();
    for (Simplex simplex : simplices) {
      simplex.rows().forEach(row -> coefficients[row] = rows.matrix().commonValue(row));
    }
    areAll =
        IntStream.range(0, rows.count())
            .allMatch(row -> coefficients[row] != 0 || !rows.restricts(row));
  }

  /** Adds a simplex with the limits that can be held, if there are any. */
  private void sort(
      Region region,
      int group,
      Constraints rows,
      Map<Integer, List<Integer>> candidates,
      List<Simplex> out) {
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
      return;
    }
    GroupTree tree = treeOfMost(size, groups);
    double[] lower = IntStream.range(first, first + size).mapToDouble(region::lower).toArray();
    double[] upper = IntStream.range(first, first + size).mapToDouble(region::upper).toArray();
    if (tree.unmet(region.mass(group), lower, upper, 0, 1) >= 0) {
      unmet = unmet.length > 0 ? unmet : groups.stream().mapToInt(Group::number).toArray();
      return;
    }
    boolean few = groups.size() - (tree.groups.length - 1) <= mostCrossing;
    if (few) {
      groups.removeAll(List.of(tree.groups));
    }
    out.add(
        new Simplex(
            region,
            group,
            tree,
            few && !groups.isEmpty() ? new CrossingLimits(region, group, groups) : null));
  }

  private Region regionOf(List<Simplex> found) {
    Region region = found.get(0).region;
    @Nullable GroupTree[] trees = new GroupTree[region.groups()];
    @Nullable CrossingLimits[] crossings = new CrossingLimits[trees.length];
    for (Simplex simplex : found) {
      trees[simplex.group] = simplex.tree;
      crossings[simplex.group] = simplex.crossing;
      work = simplex.crossing != null && work.length == 0 ? own.vector() : work;
    }
    return new LimitedRegion(region, trees, crossings, work);
  }

  /**
   * Only a projection shows whether crossing limits admit a point. Those that do not are let go.
   */
  private void releaseUnmet() {
    if (!haveCrossings()) {
      return;
    }
    double[] point = own.vector();
    new Vectors(own).centre(point);
    project(point);
    for (int s = 0; s < simplices.size(); s++) {
      Simplex simplex = simplices.get(s);
      if (simplex.crossing != null && !simplex.crossing.areMetBy(point)) {
        unmet = unmet.length > 0 ? unmet : simplex.rows().sorted().toArray();
        simplices.set(s, new Simplex(simplex.region, simplex.group, simplex.tree, null));
      }
    }
    for (int shard = 0; unmet.length > 0 && shard < limited.length; shard++) {
      Region region = own.regions[shard];
      if (limited[shard] != null) {
        limited[shard] =
            regionOf(simplices.stream().filter(each -> each.region == region).toList());
      }
    }
  }

  public boolean haveCrossings() {
    return work.length > 0;
  }

  public void forEachCrossing(Consumer<CrossingLimits> action) {
    for (int s = 0; s < simplices.size(); s++) {
      CrossingLimits crossing = simplices.get(s).crossing;
      if (crossing != null) {
        action.accept(crossing);
      }
    }
  }

  /** Of two groups that overlap the larger stays, unless it would push out several. */
  private static GroupTree treeOfMost(int size, List<Group> groups) {
    Map<Integer, Integer> pushedOut = new HashMap<>();
    GroupTree tree =
        GroupTree.of(size, groups, (left, kept) -> pushedOut.merge(kept.number(), 1, Integer::sum));
    List<Group> others =
        groups.stream().filter(group -> pushedOut.getOrDefault(group.number(), 0) < 2).toList();
    GroupTree without = others.size() < groups.size() ? treeOfMost(size, others) : tree;
    return without.groups.length > tree.groups.length ? without : tree;
  }

  /** Projects a point onto X within the limits. */
  public void project(double[] point) {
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
