package dev.bivi.method.policy;

import dev.bivi.method.certify.Measures;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.newton.MatrixSolve;
import dev.bivi.method.newton.SupportSolve;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.step.WorkingProblem;
import org.jspecify.annotations.Nullable;

/**
 * Estimates how far a point is from a solution. Off simplices a small residual proves little, so
 * that is the last condition of {@code solved}.
 */
final class DistanceCheck {
  /** From this order on, a dominant diagonal is looked for before the matrix is factored. */
  private static final int LARGE = 1000;

  /** Multiply-adds that one factorisation for an estimate may always take: about a second. */
  private static final double AFFORDABLE = 2e9;

  /** It may also take this multiple of the work so far. */
  private static final double SHARE_OF_WORK = 3;

  private final WorkingProblem problem;
  private final StoppingRules rules;
  private final @Nullable NewtonFinish finish;
  private final @Nullable SupportSolve supportSolve;
  private double condition = Double.NaN;
  private long nextLook;

  DistanceCheck(
      WorkingProblem problem,
      StoppingRules rules,
      @Nullable NewtonFinish finish,
      @Nullable SupportSolve supportSolve) {
    this.problem = problem;
    this.rules = rules;
    this.finish = finish;
    this.supportSolve = supportSolve;
  }

  void begin() {
    nextLook = 0;
  }

  /** Tells whether a point is near enough, or no estimate can be had, and notes it in measures. */
  boolean passes(double[] x, double[] fx, Measures measures, long iterations) {
    if (!rules.needsDistance()) {
      return true;
    }
    if (iterations < nextLook) {
      return false;
    }
    Stopwatch.Phase outer = problem.stopwatch.enter(Stopwatch.Phase.CERTIFICATES);
    double mostWork = Math.max(AFFORDABLE, SHARE_OF_WORK * 2 * iterations * problem.work);
    measures.distance = estimate(x, fx, measures.relativeGap, mostWork);
    problem.stopwatch.enter(outer);
    nextLook = iterations + iterations / 4;
    // An estimate that was cut short is not one that cannot be had.
    return Double.isNaN(measures.distance)
        ? problem.budget.reached(-1) == null
        : measures.distance <= rules.mostDistance();
  }

  private double estimate(double[] x, double[] fx, double relativeGap, double mostWork) {
    LinearMap matrix = MatrixSolve.matrixOf(problem);
    if (matrix == null || finish == null) {
      return supportSolve == null
          ? Double.NaN
          : supportSolve.distance(x, fx, rules.mostDistance(), mostWork);
    }
    if (Double.isNaN(condition)) {
      condition = matrix.rows() < LARGE ? Double.POSITIVE_INFINITY : matrix.dominanceCondition();
    }
    if (condition * relativeGap <= rules.mostDistance()) {
      return condition * relativeGap;
    }
    MatrixSolve newton = finish.newton();
    return newton == null ? Double.NaN : newton.distance(x, rules.mostDistance());
  }
}
