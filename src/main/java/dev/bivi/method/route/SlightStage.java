package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.check.Checker;
import dev.bivi.method.check.Testimony;
import dev.bivi.method.newton.Newton;
import dev.bivi.method.newton.Stage;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.set.Region;

/**
 * Has Newton's method solve a stage so slight that its solution is an equilibrium within the
 * tolerance, and its own witness. That spares the way to an exact equilibrium, which on a large
 * face takes far more steps than the stage does.
 */
final class SlightStage {
  /** Below this share of F, rounding hides too much of ηH. */
  static final double LEAST_SHARE = 1e-10;

  /** The stage's share of F, and the gap that it aims at, as a part of the tolerance. */
  private static final double OF_TOLERANCE = 0.1;

  /** A greater share would leave the stage too far from its limit. */
  private static final double MOST_SHARE = 1e-7;

  /** A gap that asks η to fall further than this has another cause. */
  private static final double MOST_FALL = 1e-3;

  /** An excess of this share of the tolerance leaves x about as near as the stages do. */
  private static final double SLIGHT_EXCESS = 1e-2;

  /** A smaller share of a mass is what the barrier has left of a zero. */
  private static final double TRACE = 1e-11;

  /** Whether the steps of the running solve are to be offered. */
  boolean wantsSteps;

  private final Run run;
  private final WorkingProblem problem;
  private final Incumbent incumbent;
  private final Testimony witness;
  private final Certificate ofStep = new Certificate();

  SlightStage(Run run) {
    this.run = run;
    problem = run.problem;
    incumbent = run.incumbent;
    witness = run.witness;
  }

  /** Starts from x, works in y, and tells whether the checker has accepted the result. */
  boolean select(Stakes turns, double[] x, Newton.Start start, double[] y) {
    double aim = OF_TOLERANCE * problem.settings.tolerance;
    double share = Math.min(MOST_SHARE, aim);
    if (share < LEAST_SHARE
        || !run.newton.isOnExactSupport()
        || !problem.settings.uses(Heuristic.OWN_WITNESS)) {
      return false;
    }
    turns.begin(x, share);
    problem.vectors.copy(x, y);
    // An interior point has traces for zeros, as only the entropy's answer may.
    // With boxes the checker would need the model, in mid-solve, for a distance.
    wantsSteps = problem.upper instanceof EntropyLevel && !problem.own.hasBoxes;
    if (solve(turns.stage, start, y) && !incumbent.isAccepted()) {
      // The gap falls with η, and the witness stays.
      double fall = aim / incumbent.offered.relativeGap;
      if (fall > MOST_FALL && fall < OF_TOLERANCE) {
        turns.begin(x, fall * share);
        solve(turns.stage, Newton.Start.NEAR, y);
      }
    }
    wantsSteps = false;
    return incumbent.isAccepted();
  }

  private boolean solve(Stage stage, Newton.Start start, double[] y) {
    run.regularization = stage.eta;
    boolean found = run.newton.solve(y, stage, start) == Newton.Outcome.POINT;
    if (found) {
      incumbent.offer(y, witness.set(y, stage.eta));
    }
    return found;
  }

  /** Offers a step's point if it is nearly exact, without its traces. Tells whether that did. */
  boolean offerStep(double[] point, Certificate its) {
    Checker checker = incumbent.checker;
    if (!checker.isEquilibrium(its)) {
      return false;
    }
    ofStep.copyFrom(its);
    checker.bound(point, witness.set(point, run.regularization), ofStep);
    if (!(ofStep.nearExcess <= SLIGHT_EXCESS * checker.allowedExcess(ofStep))) {
      return false;
    }
    for (Region region : problem.own.regions) {
      for (int group = 0; region.isSimplex() && group < region.groups(); group++) {
        for (int i = region.start(group); i < region.start(group + 1); i++) {
          point[i] = point[i] < TRACE * region.mass(group) ? 0 : point[i];
        }
      }
    }
    problem.vectors.restore(point);
    incumbent.offer(point, witness);
    return incumbent.isAccepted();
  }
}
