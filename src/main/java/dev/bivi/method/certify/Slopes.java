package dev.bivi.method.certify;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import java.util.Arrays;

/** The slope of F in each group, refined from sampled changes as Ruiz's scaling would. */
final class Slopes {
  /** No group's slope counts as smaller than this share of the largest. */
  private static final double WIDEST_RATIO = 1e-12;

  /** One entry a coordinate, the same throughout a group. */
  final double[] values;

  private final ShardedSet set;
  private final double[] squares;
  private final int draws;
  private final double[] seenGroups;
  private final ShardedSet.Pass estimatePass = this::estimate;
  private final ShardedSet.Pass temperPass = this::temper;
  private double amplitude;
  private double typical;

  /** Before {@link #refine}, {@code squares} holds the squared changes of so many draws. */
  Slopes(ShardedSet set, double[] values, double[] squares, int draws) {
    this.set = set;
    this.squares = squares;
    this.draws = draws;
    this.values = values;
    seenGroups = new double[set.regions.length];
  }

  /** Mends a model's slopes, in which zeros may stand. */
  void limitRatio(double fallback) {
    double largest = 0;
    for (double slope : values) {
      largest = Math.max(largest, slope);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = largest > 0 ? Math.max(values[i], WIDEST_RATIO * largest) : fallback;
    }
  }

  /** The moves had the size {@code moveAmplitude} over the root of the present slopes. */
  void refine(double moveAmplitude, double fallback) {
    amplitude = moveAmplitude;
    typical = fallback;
    double exponents = set.sum(estimatePass);
    double seen = ShardedSet.total(seenGroups, seenGroups.length);
    typical = fallback * StrictMath.pow(2, seen == 0 ? 0 : exponents / seen);
    set.sum(temperPass);
  }

  /** Returns the sum of the new slopes' binary exponents, for their geometric mean. */
  private double estimate(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    double exponents = 0;
    int count = 0;
    for (int group = 0; group < region.groups(); group++) {
      int first = region.start(group);
      int end = region.start(group + 1);
      double sum = 0;
      for (int i = first; i < end; i++) {
        sum += squares[i];
      }
      double slope = Math.sqrt(values[first] * sum / samples(first, end)) / amplitude;
      boolean seen = slope > WIDEST_RATIO * typical && Double.isFinite(slope);
      values[first] = seen ? slope : 0;
      exponents += seen ? Math.getExponent(slope / typical) + 0.5 : 0;
      count += seen ? 1 : 0;
    }
    seenGroups[shard] = count;
    return exponents;
  }

  /** Sampling error could leave one group of many far too light, which would slow them all. */
  private double temper(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    for (int group = 0; group < region.groups(); group++) {
      int first = region.start(group);
      int end = region.start(group + 1);
      double doubt = 1 + 5 / Math.sqrt(samples(first, end));
      double slope = values[first] == 0 ? typical : values[first];
      Arrays.fill(values, first, end, Math.max(slope / doubt, Math.min(typical, slope * doubt)));
    }
    return 0;
  }

  private double samples(int first, int end) {
    return draws * Math.max(1.0, end - first - 1.0);
  }
}
