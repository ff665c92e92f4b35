package dev.bivi.method.policy;

import dev.bivi.Status;
import dev.bivi.method.certify.Certifier;
import dev.bivi.method.certify.Incumbent;
import dev.bivi.method.certify.Measures;
import dev.bivi.method.newton.MatrixSolve;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.step.WorkingProblem;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Ends a solve by Newton's method on the whole of an affine problem. It is tried once, when the
 * iteration has cost as much as it will, and only the certificates say whether it succeeded.
 */
final class NewtonFinish {
  /** Factorisations of a solve, and what a selection on the doubled model multiplies that by. */
  private static final double FACTORISATIONS = 25;

  private static final double SELECTION_FACTOR = 4;

  /** Beside its factorisation, a step's scalar passes cost about so many iterations. */
  private static final double ITERATIONS_PER_STEP = 10;

  /** Multiply-adds that pass in a few milliseconds, and are spent at once for an exact answer. */
  private static final double TRIFLE = 5e7;

  private static final int LEAST_ITERATIONS_UNKNOWN = 200;

  private final WorkingProblem problem;
  private final double leastWork;
  private final Certifier certifier;
  private final StoppingRules rules;
  private final Incumbent incumbent;
  private final BooleanSupplier stop;
  private final Measures ofAnswer = new Measures();
  private @Nullable MatrixSolve newton;
  private boolean unfit;
  private boolean tried;
  private double[] x = {};
  private double[] fx = {};
  private double[] limit = {};

  private NewtonFinish(
      WorkingProblem problem,
      double leastWork,
      Certifier certifier,
      StoppingRules rules,
      Incumbent incumbent) {
    this.problem = problem;
    this.leastWork = leastWork;
    this.certifier = certifier;
    this.rules = rules;
    this.incumbent = incumbent;
    stop = () -> problem.budget.reached(-1) != null;
    // So that no solve of a small problem allocates.
    MatrixSolve small = problem.set.dimension <= MatrixSolve.MOST_SAMPLED ? newton() : null;
    if (small != null && problem.selects && MatrixSolve.canSelect(problem)) {
      small.prepareSelection();
    }
  }

  /** Returns null where the problem is too large to sample and stores no matrix. */
  static @Nullable NewtonFinish of(
      WorkingProblem problem, Certifier certifier, StoppingRules rules, Incumbent incumbent) {
    double leastWork = MatrixSolve.leastWork(problem);
    return Double.isFinite(leastWork)
        ? new NewtonFinish(problem, leastWork, certifier, rules, incumbent)
        : null;
  }

  void begin() {
    tried = false;
  }

  /** Returns the solver, which is made at the first call, or null if it does not fit. */
  @Nullable MatrixSolve newton() {
    if (newton == null && !unfit) {
      newton = MatrixSolve.of(problem, stop);
      unfit = newton == null && !stop.getAsBoolean();
      if (newton != null) {
        x = problem.set.vector();
        fx = problem.set.vector();
        limit = problem.selects ? problem.set.vector() : x;
      }
    }
    return newton;
  }

  /** Tells whether so many iterations have cost as much as the finish would. */
  boolean isDue(long iterations) {
    double spent = Math.max(TRIFLE, 2.0 * iterations * problem.work);
    // Ordering the matrix waits until even factors with no fill would repay.
    if (tried || spent < cost(leastWork) || iterations < patience()) {
      return false;
    }
    MatrixSolve solver = newton();
    return solver != null && spent >= cost(solver.work);
  }

  /**
   * Tells whether to try before a selection is accepted. Its tolerance is on f, which hardly feels
   * a variable in small units, and the finish is exact.
   */
  boolean isCheap() {
    return problem.selects
        && !tried
        && cost(leastWork) <= TRIFLE
        && MatrixSolve.matrixOf(problem) == null;
  }

  /** An evaluation may be dear, and sampling takes one for each coordinate. */
  private long patience() {
    return MatrixSolve.matrixOf(problem) != null
        ? 0
        : LEAST_ITERATIONS_UNKNOWN + problem.set.dimension;
  }

  private double cost(double factorisation) {
    double step = factorisation + ITERATIONS_PER_STEP * 2 * problem.work;
    return (problem.selects ? SELECTION_FACTOR : 1) * FACTORISATIONS * step;
  }

  /** Returns the status that ends the run, or null if the iteration must go on. */
  @Nullable Status attempt(double[] iterate) {
    MatrixSolve solver = tried ? null : newton();
    if (solver == null) {
      return null;
    }
    tried = true;
    Stopwatch.Phase outer = problem.stopwatch.enter(Stopwatch.Phase.SUPPORT_SOLVE);
    problem.vectors.copy(iterate, x);
    MatrixSolve.Ending ending = solver.solve(x);
    boolean solved = ending == MatrixSolve.Ending.POINT && finish(solver);
    problem.stopwatch.enter(outer);
    return solved ? Status.SOLVED : ending == MatrixSolve.Ending.RAY ? Status.DIVERGED : null;
  }

  private boolean finish(MatrixSolve solver) {
    measure();
    incumbent.offer(x, ofAnswer);
    if (!rules.isEquilibrium(ofAnswer)) {
      return false;
    }
    if (!problem.selects) {
      return accept(solver);
    }
    if (certifier.monotonicity.isBroken() || !MatrixSolve.canSelect(problem) || !solver.select(x)) {
      return false;
    }
    measure();
    if (!rules.isEquilibrium(ofAnswer)) {
      return false;
    }
    certifier.boundWithoutF(x, fx, ofAnswer);
    incumbent.take(x, ofAnswer);
    boolean doubted = solver.isRough() && rules.canFinishWithoutEta();
    if (doubted || !rules.isSolved(ofAnswer, 0)) {
      ofAnswer.stageError = solver.limitOfStages(x, limit);
      if (Double.isFinite(ofAnswer.stageError)) {
        certifier.boundByLimit(x, limit, solver.limitRounding, ofAnswer);
      }
    }
    return rules.isSolved(ofAnswer, Double.MIN_VALUE)
        && (!doubted || rules.isSharp(ofAnswer))
        && accept(solver);
  }

  private boolean accept(MatrixSolve solver) {
    if (rules.needsDistance()) {
      ofAnswer.distance = solver.distance(x, rules.mostDistance());
      if (!(ofAnswer.distance <= rules.mostDistance())) {
        return false;
      }
    }
    incumbent.take(x, ofAnswer);
    return true;
  }

  private void measure() {
    problem.lower.apply(x, fx);
    certifier.measure(x, fx, 0, ofAnswer);
  }
}
