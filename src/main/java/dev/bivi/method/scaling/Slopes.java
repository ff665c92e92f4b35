package dev.bivi.method.scaling;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The slope of F in each group, refined from sampled changes as Ruiz's scaling would. */
final class Slopes {
  /** No group's slope counts as smaller than this share of the largest. */
  private static final double WIDEST_RATIO = 1e-12;

  /** One refinement changes a box's slope by at most this factor, as F may overflow far out. */
  private static final double MOST_CHANGE = 1e12;

  /** Sampling error alone seldom changes a slope by this factor. */
  private static final double SETTLED_CHANGE = 16;

  /** Slopes whose binary exponents deviate by more than this differ in truth, not by sampling. */
  private static final double REAL_DEVIATION = 4;

  /** In a simplex, a change below this share of the values is the rounding of their terms. */
  private static final double ROUNDING = 1e-14;

  /** One entry a coordinate, the same throughout a group. */
  private final double[] values;

  private final ShardedSet set;
  private final double[] centreValue;
  private final double[] squares;
  private final int draws;
  private final boolean tempers;
  private final @Nullable FlatSlopes flat;
  private final double[] seenGroups;
  private final double[] unsettled;
  private final double[] squaredExponents;
  private final ShardedSet.Pass estimatePass = this::estimate;
  private final ShardedSet.Pass temperPass = this::temper;
  private double amplitude;
  private double typical;
  private boolean alike;

  /** Before {@link #refine}, {@code squares} holds the squared changes of so many draws. */
  Slopes(
      WorkingProblem problem, double[] values, double[] centreValue, double[] squares, int draws) {
    this.centreValue = centreValue;
    set = problem.own;
    tempers = problem.settings.uses(Heuristic.TEMPERED_SLOPES);
    flat =
        problem.constrained != null && problem.settings.uses(Heuristic.FLAT_SLOPES)
            ? new FlatSlopes(problem, problem.constrained)
            : null;
    this.squares = squares;
    this.draws = draws;
    this.values = values;
    unsettled = new double[set.regions.length];
    squaredExponents = new double[set.regions.length];
    seenGroups = new double[set.regions.length];
  }

  /** Mends a model's slopes, in which zeros may stand. */
  void limitRatio(double fallback) {
    double largest = 0;
    for (int i = 0; i < set.dimension; i++) {
      largest = Math.max(largest, values[i]);
    }
    for (int i = 0; i < set.dimension; i++) {
      values[i] = largest > 0 ? Math.max(values[i], WIDEST_RATIO * largest) : fallback;
    }
  }

  /**
   * The moves had the size {@code moveAmplitude} over the root of the present slopes. Tells whether
   * the slopes have settled.
   */
  boolean refine(double moveAmplitude, double fallback) {
    amplitude = moveAmplitude;
    typical = fallback;
    double exponents = set.sum(estimatePass);
    double seen = ShardedSet.total(seenGroups, seenGroups.length);
    double mean = seen == 0 ? 0 : exponents / seen;
    double variance = ShardedSet.total(squaredExponents, seenGroups.length) / seen - mean * mean;
    alike = tempers && !(set.hasBoxes && variance > REAL_DEVIATION * REAL_DEVIATION);
    typical = fallback * Exp.of(Exp.LN2 * mean);
    set.sum(temperPass);
    if (flat != null) {
      flat.fill(squares, centreValue, values);
    }
    return ShardedSet.total(unsettled, unsettled.length) == 0;
  }

  /**
   * A constant force that holds a variable of a box on a bound tells no slope. It gets the one that
   * gives it the typical level, or else that takes it to the bound at once.
   */
  void weighConstants(double level, double[] x) {
    for (Region region : set.regions) {
      for (int i = region.from; i < region.to && !region.isSimplex(); i++) {
        double force = Math.abs(centreValue[i]);
        double way = Math.abs(x[i]) + region.room(i, x[i], centreValue[i]);
        if (squares[i] == 0 && force > 0 && (flat == null || !flat.isInRows(i))) {
          values[i] = Math.max(values[i], force / Math.max(way, level * level / force));
        }
      }
    }
  }

  /** Returns the sum of the new slopes' binary exponents, for their geometric mean. */
  private double estimate(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    double exponents = 0;
    double squared = 0;
    int count = 0;
    int moving = 0;
    for (int group = 0; group < region.groups(); group++) {
      int first = region.start(group);
      int end = region.start(group + 1);
      // A change lost in the rounding of a huge offset is taken to be as large as that.
      boolean exact =
          region.isSimplex() || centreValue[first] == 0 || (flat != null && flat.isInRows(first));
      double lost = exact ? 0 : Math.ulp(centreValue[first]);
      double changes = 0;
      double rounding = 0;
      for (int i = first; i < end; i++) {
        changes += squares[i];
        rounding += ROUNDING * ROUNDING * centreValue[i] * centreValue[i];
      }
      changes = region.isSimplex() && changes < draws * rounding ? 0 : changes;
      double sum = changes + draws * lost * lost;
      double slope = Math.sqrt(values[first] * sum / samples(first, end)) / amplitude;
      double old = values[first];
      boolean seen = slope > WIDEST_RATIO * typical && Double.isFinite(slope);
      if (set.hasBoxes && slope != 0) {
        seen = true;
        slope = slope < MOST_CHANGE * old ? Math.max(slope, old / MOST_CHANGE) : MOST_CHANGE * old;
        moving += slope > SETTLED_CHANGE * old || old > SETTLED_CHANGE * slope ? 1 : 0;
      }
      values[first] = seen ? slope : 0;
      seen &= changes > 0;
      double exponent = seen ? Math.getExponent(slope / typical) + 0.5 : 0;
      exponents += exponent;
      squared += exponent * exponent;
      count += seen ? 1 : 0;
    }
    seenGroups[shard] = count;
    squaredExponents[shard] = squared;
    unsettled[shard] = moving;
    return exponents;
  }

  /** Sampling error could leave one group of many far too light, which would slow them all. */
  private double temper(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    for (int group = 0; group < region.groups(); group++) {
      int first = region.start(group);
      int end = region.start(group + 1);
      double doubt = alike ? 1 + 5 / Math.sqrt(samples(first, end)) : 1;
      double slope = values[first] == 0 ? typical : values[first];
      Arrays.fill(values, first, end, Math.max(slope / doubt, Math.min(typical, slope * doubt)));
    }
    return 0;
  }

  private double samples(int first, int end) {
    return draws * Math.max(1.0, end - first - 1.0);
  }
}
