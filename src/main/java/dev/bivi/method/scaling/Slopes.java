package dev.bivi.method.scaling;

import dev.bivi.kernel.internal.loop.Exp;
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
   * The moves had the size {@code amplitude} over the root of the present slopes. Tells whether the
   * slopes have settled.
   */
  boolean refine(double amplitude, double fallback) {
    double exponents = 0;
    double squared = 0;
    int count = 0;
    boolean settled = true;
    for (Region region : set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        int end = region.start(group + 1);
        double changes = changesIn(region, first, end);
        // A change lost in the rounding of a huge offset is taken to be as large as that.
        boolean exact =
            region.isSimplex() || centreValue[first] == 0 || (flat != null && flat.isInRows(first));
        double lost = exact ? 0 : Math.ulp(centreValue[first]);
        double old = values[first];
        double slope =
            Math.sqrt(old * (changes + draws * lost * lost) / samples(first, end)) / amplitude;
        boolean seen = slope > WIDEST_RATIO * fallback && Double.isFinite(slope);
        if (set.hasBoxes && slope != 0) {
          seen = true;
          slope =
              slope < MOST_CHANGE * old ? Math.max(slope, old / MOST_CHANGE) : MOST_CHANGE * old;
          settled &= slope <= SETTLED_CHANGE * old && old <= SETTLED_CHANGE * slope;
        }
        values[first] = seen ? slope : 0;
        if (seen && changes > 0) {
          double exponent = Math.getExponent(slope / fallback) + 0.5;
          exponents += exponent;
          squared += exponent * exponent;
          count++;
        }
      }
    }
    double mean = count == 0 ? 0 : exponents / count;
    boolean apart = set.hasBoxes && squared / count - mean * mean > REAL_DEVIATION * REAL_DEVIATION;
    temper(fallback * Exp.of(Exp.LN2 * mean), tempers && !apart);
    if (flat != null) {
      flat.fill(squares, centreValue, values);
    }
    return settled;
  }

  private double changesIn(Region region, int first, int end) {
    double changes = 0;
    double rounding = 0;
    for (int i = first; i < end; i++) {
      changes += squares[i];
      rounding += ROUNDING * ROUNDING * centreValue[i] * centreValue[i];
    }
    return region.isSimplex() && changes < draws * rounding ? 0 : changes;
  }

  /** Sampling error could leave one group of many far too light, which would slow them all. */
  private void temper(double typical, boolean alike) {
    for (Region region : set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        int end = region.start(group + 1);
        double doubt = alike ? 1 + 5 / Math.sqrt(samples(first, end)) : 1;
        double slope = values[first] == 0 ? typical : values[first];
        Arrays.fill(values, first, end, Math.max(slope / doubt, Math.min(typical, slope * doubt)));
      }
    }
  }

  private double samples(int first, int end) {
    return draws * Math.max(1.0, end - first - 1.0);
  }
}
