package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.newton.Newton;
import dev.bivi.method.newton.Stage;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heuristic;

/** Has Newton's method solve the stages that a {@link Course} asks for. */
final class NewtonPath {
  /** A stage with ηH as strong as F is still solved to rounding. */
  private static final double MOST_SHARE = 0.5;

  private static final double TRACE = 1e-15;

  private final Run run;
  private final WorkingProblem problem;
  private final Stage stage = new Stage(0);
  private final Certificate measures = new Certificate();

  /** The stages that it has solved in this turn. */
  int solved;

  private double[] solution = {};
  private boolean wantsSteps;
  private boolean stoppedEarly;

  NewtonPath(Run run) {
    this.run = run;
    problem = run.problem;
  }

  void begin() {
    solved = 0;
    wantsSteps = false;
  }

  /** Starts from x, works in y, and leaves the latest solution in x. */
  void follow(double[] x, Newton.Start first, double[] y) {
    Course course = run.course();
    double balanced = run.scaling.balancedEta(run.incumbent.certificate.criterionSize);
    course.expectNear(x);
    solution = y;
    while (course.isOn() && run.mayStep() && run.newton.allowance.covers(0)) {
      stage.eta = course.aim();
      stage.share = Math.min(MOST_SHARE, stage.eta / balanced);
      Newton.Start start = solved > 0 ? Newton.Start.NEAR : first;
      boolean retries = start != Newton.Start.COLD && run.newton.isWhole();
      if (solve(x, start) || (retries && solve(x, Newton.Start.COLD))) {
        course.take(y, stage.eta, measures);
        problem.vectors.copy(y, x);
        solved++;
      } else if (problem.hasStages() || !run.mayStep() || !run.newton.allowance.covers(0)) {
        return;
      } else {
        course.miss(stage.eta);
      }
    }
  }

  private boolean solve(double[] x, Newton.Start start) {
    // Only interior steps follow a logarithm far, and each of their points may end the solve.
    wantsSteps =
        problem.settings.uses(Heuristic.ROUGH_NEWTON)
            && run.newton.isOnExactSupport()
            && problem.upper instanceof EntropyLevel;
    stoppedEarly = false;
    run.regularization = stage.eta;
    problem.vectors.copy(x, solution);
    Newton.Outcome outcome =
        run.newton.solve(solution, stage, wantsSteps ? Newton.Start.VAGUE : start);
    wantsSteps = false;
    if (problem.upper instanceof EntropyLevel && problem.constrained != null) {
      // Where rows force a 0, the logarithm leaves a trace that is all of their terms.
      double trace = TRACE * problem.ownVectors.norm(solution);
      for (int i = 0; i < problem.own.dimension; i++) {
        solution[i] = solution[i] < trace ? 0 : solution[i];
      }
      problem.vectors.restore(solution);
    }
    return stoppedEarly || (outcome == Newton.Outcome.POINT && isSolution(solution));
  }

  /** Keeps a step's point if it is exact enough, and tells whether it is. */
  boolean takesStep(double[] point) {
    if (wantsSteps && isSolution(point)) {
      problem.vectors.copy(point, solution);
      stoppedEarly = true;
    }
    return wantsSteps && stoppedEarly;
  }

  private boolean isSolution(double[] y) {
    Gauge gauge = run.gauge;
    double[] value = problem.scratch[0];
    problem.lower.apply(y, value);
    gauge.renew();
    double error = gauge.stageError(y, value, stage.eta, measures);
    double finest = Continuation.finalAccuracy(problem, run.scaling, y, measures.criterionSize);
    double rough = Math.min(Continuation.LOOSEST_ERROR, run.course().accuracy(stage.eta, measures));
    // Multipliers that have run away make any error look like rounding.
    return error <= Math.max(Math.max(finest, rough), gauge.noise) && gauge.noise < 1;
  }
}
