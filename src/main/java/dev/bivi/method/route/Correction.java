package dev.bivi.method.route;

import dev.bivi.kernel.internal.loop.Scale;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heuristic;

/** Where rounding over η spoils the bound, the witness is x plus a separate correction. */
final class Correction {
  private static final int MOST_TRIES = 2;

  /** The factor on η from one try to the next. */
  private static final double FALL = 1e-6;

  private final Run run;
  private final WorkingProblem problem;
  private final Incumbent incumbent;

  Correction(Run run) {
    this.run = run;
    problem = run.problem;
    incumbent = run.incumbent;
  }

  /** Starts from the incumbent's point, which it copies to x, and works in {@code change}. */
  void offer(Stakes turns, double firstEta, double[] x, double[] change) {
    boolean provable =
        problem.upper.isStronglyConvex() || problem.own.bounded || !incumbent.isAccepted();
    if (!provable || !problem.lower.isAffine() || !problem.settings.uses(Heuristic.CORRECTION)) {
      return;
    }
    double eta = firstEta;
    for (int tries = 0;
        tries < MOST_TRIES && !incumbent.checker.isProven(incumbent.certificate);
        tries++) {
      problem.vectors.copy(incumbent.x, x);
      push(x, eta, change);
      if (!run.newton.correct(x, change)) {
        break;
      }
      incumbent.offer(run.witness.set(x, eta).correctBy(change));
      eta *= FALL;
    }
    if (!incumbent.isAccepted() && !problem.upper.hasValue) {
      refine(turns, x, change);
    }
  }

  /**
   * Without an f the bound is linear in x's error, of which a stage leaves η and rounding over η.
   * Solving a slighter stage for the change alone removes both.
   */
  private void refine(Stakes turns, double[] x, double[] change) {
    turns.begin(x, SlightStage.LEAST_SHARE);
    push(x, turns.stage.eta, change);
    if (run.newton.correct(x, change, turns.stage)) {
      run.witness.set(x, turns.stage.eta).correctBy(change);
      problem.vectors.add(x, 1, change, change);
      problem.vectors.restore(change);
      incumbent.offer(change, run.witness);
    }
  }

  private void push(double[] x, double eta, double[] out) {
    problem.upper.pushAt(x, out);
    Scale.apply(problem.set.machine.ops(), out, eta, 0, out.length);
  }
}
