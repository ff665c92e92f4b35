package dev.bivi.method.scaling;

import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.set.BoundedRegion;
import dev.bivi.method.set.Region;

/**
 * Finds the strategies that are worse than the best replies by orders of magnitude, from a few
 * rounds of fictitious play. It only guides the start and the step sizes: they stay in X.
 */
final class PenaltyScreen {
  /** A penalty is so many times worse than any best reply, and inflates F's size so much. */
  static final double REMOTE = 1e3;

  private static final int ROUNDS = 5;

  /** The replies of so many rounds answer points that a penalty may still rule. */
  private static final int TAINTED_ROUNDS = 2;

  /** The share of a strategy that is no reply: without effect, yet inside X for a logarithm. */
  private static final double TRACE = 1e-100;

  private final WorkingProblem problem;
  private final double[] point;
  private final double[] value;

  /** At each block's first coordinate, the greatest slack that one of its replies has shown. */
  private final double[] levels;

  /** The least positive slack in any block. */
  private double margin;

  PenaltyScreen(WorkingProblem problem) {
    this.problem = problem;
    point = problem.scratch[0];
    value = problem.scratch[1];
    levels = problem.scratch[2];
  }

  /**
   * Sets the penalised strategies aside, and returns the greatest mass times slack among them, or 0
   * if there are none. With {@code keepRunnerUp}, a block with one reply keeps its near rivals.
   */
  double setAside(boolean keepRunnerUp) {
    clear();
    problem.vectors.centre(point);
    for (int round = 0; round < ROUNDS; round++) {
      problem.lower.apply(point, value);
      if (!Double.isFinite(problem.vectors.dot(point, value))) {
        return 0;
      }
      margin = Double.POSITIVE_INFINITY;
      for (Region region : problem.set.regions) {
        for (int group = 0; group < screened(region); group++) {
          reply(region, group, round);
        }
      }
    }
    double worst = 0;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < screened(region); group++) {
        worst = Math.max(worst, mark(region, group, keepRunnerUp));
      }
    }
    return worst;
  }

  /** Bounds may force a share on a penalised strategy, so their simplices stay at the centre. */
  private static int screened(Region region) {
    return region instanceof BoundedRegion ? 0 : region.groups();
  }

  /** Takes every strategy back. */
  void clear() {
    for (Region region : problem.set.regions) {
      region.aside.clear();
    }
  }

  /** Moves a block toward its best reply, and turns its values into slacks times mass. */
  private void reply(Region region, int group, int round) {
    int first = region.start(group);
    int end = region.start(group + 1);
    int best = first;
    for (int i = first; i < end; i++) {
      best = value[i] < value[best] ? i : best;
    }
    boolean tainted = round < TAINTED_ROUNDS;
    double share = tainted ? 1 : 1.0 / (round - TAINTED_ROUNDS + 2);
    double trace = TRACE * region.mass(group);
    double level = tainted ? 0 : levels[first];
    double least = value[best];
    for (int i = first; i < end; i++) {
      value[i] = region.mass(group) * (value[i] - least);
      margin = value[i] > 0 && value[i] < margin ? value[i] : margin;
      if (!tainted && point[i] > trace) {
        level = Math.max(level, value[i]);
        point[i] *= 1 - share;
      } else {
        point[i] = trace;
      }
    }
    point[best] += share * region.mass(group);
    levels[first] = level;
  }

  private double mark(Region region, int group, boolean keepRunnerUp) {
    int first = region.start(group);
    double level = levels[first] == 0 && keepRunnerUp ? margin : levels[first];
    double worst = 0;
    for (int i = first, end = region.start(group + 1); i < end; i++) {
      if (value[i] > REMOTE * level) {
        region.aside.set(i - region.from);
        worst = Math.max(worst, value[i]);
      }
    }
    return worst;
  }
}
