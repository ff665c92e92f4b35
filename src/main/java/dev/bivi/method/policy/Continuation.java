package dev.bivi.method.policy;

import dev.bivi.method.certify.Measures;
import dev.bivi.method.certify.Scales;
import dev.bivi.method.geometry.Point;
import dev.bivi.method.set.Region;
import dev.bivi.method.step.WorkingProblem;

/**
 * Lowers η stage by stage. The stages' solutions lead to the selected equilibrium, and each bounds
 * f* from below. Once they settle, a last stage with η = 0 closes the gap.
 */
final class Continuation {
  /** The first η, as a share of the one at which F and ηH pull equally hard. */
  private static final double FIRST_SHARE = 0.3;

  /** Each η over the one before. */
  private static final double RATIO = 0.2;

  /** A point that tends to 0 is measured against this share of the problem's length. */
  private static final double LEAST_SIZE = 1e-12;

  /** KL steps on an orthant make up for a length that is too long by less than this factor. */
  private static final double FAR_SHORTER = 1e-3;

  private final WorkingProblem problem;
  private final Scales scales;
  private final StoppingRules rules;
  private final Point solved;
  private final Point earlier;

  /** The η of the running stage, and of the two last stages that were solved. */
  private double eta;

  private double solvedEta;
  private double earlierEta;
  private double solvedObjective;
  private double solvedScale;
  private double accuracy;
  private double largestSet;
  private int stages;
  private boolean settled;

  /** Whether accuracy must keep pace with η, as what is left along Q cannot be mended later. */
  private boolean strict;

  Continuation(WorkingProblem problem, Scales scales, StoppingRules rules) {
    this.rules = rules;
    this.problem = problem;
    this.scales = scales;
    solved = problem.selects ? problem.metric.point() : Point.NONE;
    earlier = problem.selects ? problem.metric.point() : solved;
  }

  /** Starts at a share of the usual first η; 0 skips the selection. */
  void begin(double share, boolean rotating) {
    strict = rotating || !rules.canFinishWithoutEta();
    eta = problem.selects ? share * FIRST_SHARE * scales.balancedEta() : 0;
    solvedObjective = Double.NaN;
    solvedScale = scales.criterion;
    largestSet = 0;
    accuracy = Math.max(StoppingRules.LOOSEST_STAGE_ERROR, finalAccuracy());
    stages = 0;
    settled = false;
  }

  double eta() {
    return eta;
  }

  /** Returns the problem's length, or the last stage's where that has turned out far shorter. */
  double length() {
    double norm = eta > 0 && stages > 0 ? problem.ownVectors.norm(solved.primal) : scales.length;
    boolean shorter = norm > LEAST_SIZE * scales.length && norm < FAR_SHORTER * scales.length;
    return shorter ? norm : scales.length;
  }

  /** Returns the error at which the running stage ends. */
  double goal() {
    return eta > 0 ? accuracy : problem.settings.tolerance;
  }

  /** Tells whether the selected point is pinned down, so that any certified point may be it. */
  boolean isSettled() {
    return settled;
  }

  /** Tells whether a point solves the running stage, where η > 0. */
  boolean isSolvedBy(Measures measures) {
    return StoppingRules.solvesStage(measures, accuracy);
  }

  private double finalAccuracy() {
    return rules.finalStageError(solvedScale, largestSet);
  }

  /**
   * Takes a stage's solution and moves to the next stage, writing its start to {@code start}.
   * Returns false if η can fall no further.
   */
  boolean next(Point point, Measures measures, Point start) {
    double moved = stages == 0 ? 1 : relativeMove(point.primal);
    boolean still = stages > 0 && rules.hasSettled(measures, solvedObjective, moved);
    if (still && accuracy > finalAccuracy()) {
      accuracy = finalAccuracy();
      start.copyFrom(point, problem.vectors);
      return true;
    }
    settled = still;
    double tracking = settled ? 0 : StoppingRules.nextStageError(accuracy, moved, strict);
    accuracy = Math.max(finalAccuracy(), tracking);
    earlier.copyFrom(solved, problem.vectors);
    solved.copyFrom(point, problem.vectors);
    earlierEta = solvedEta;
    solvedEta = eta;
    solvedObjective = measures.objective;
    solvedScale = measures.selectionScale;
    stages++;
    return moveTo(settled && rules.canFinishWithoutEta() ? 0 : RATIO * eta, start);
  }

  /** Goes on from the last stage after a finish with η = 0 that could not be certified. */
  boolean resume(Point start) {
    settled = false;
    if (stages == 0) {
      begin(1, strict);
      return true;
    }
    return moveTo(RATIO * solvedEta, start);
  }

  /** Leaves a stage that cannot be solved, to finish with what bounds there are. */
  void abandon() {
    solvedEta = eta;
    earlierEta = Double.POSITIVE_INFINITY;
    eta = 0;
    settled = true;
  }

  /** Near its end the path is straight in η, so a secant predicts the next solution well. */
  private boolean moveTo(double target, Point start) {
    eta = target;
    if (stages > 1) {
      double reach = (solvedEta - target) / (earlierEta - solvedEta);
      problem.vectors.extrapolate(solved.primal, reach, earlier.primal, start.primal);
      if (start.dual == start.primal) {
        problem.vectors.project(start.primal, start.primal);
      } else {
        keepInside(start.primal);
      }
      problem.metric.enter(start);
    } else {
      start.copyFrom(solved, problem.vectors);
    }
    return rules.isUsableEta(target);
  }

  /** Other geometries are slow to leave a bound, so the prediction stops short of it. */
  private void keepInside(double[] x) {
    for (Region region : problem.set.regions) {
      for (int i = region.from; i < region.to; i++) {
        double before = solved.primal[i];
        double least = before - 0.9 * (before - region.lower(i));
        x[i] = Math.max(least, Math.min(x[i], before + 0.9 * (region.upper(i) - before)));
      }
      region.restore(x);
    }
  }

  /** Returns the largest change since the last stage, relative to the size of its set. */
  private double relativeMove(double[] x) {
    double largestEntry = LEAST_SIZE * scales.length;
    for (int i = 0; i < problem.own.dimension; i++) {
      largestEntry = Math.max(largestEntry, Math.abs(x[i]));
    }
    double most = 0;
    for (Region region : problem.own.regions) {
      for (int group = 0; group < region.groups(); group++) {
        double size = region.isSimplex() ? region.mass(group) : largestEntry;
        largestSet = Math.max(largestSet, size);
        for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
          most = Math.max(most, Math.abs(x[i] - solved.primal[i]) / size);
        }
      }
    }
    return most;
  }
}
