package dev.bivi.method.newton;

import dev.bivi.method.check.PreciseValue;
import dev.bivi.method.check.Refutation;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.scaling.Scaling;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * The one entry to Newton's method. It solves F + ηH on the {@link Scope} that was chosen. Each
 * round takes the matrix anew if it no longer fits, and adds the coordinates that want to move.
 */
public final class Newton {
  /** What is known of the point that a solve starts from. */
  public enum Start {
    /** Nothing: it only says where a lambda is sampled. */
    COLD,
    /** It shows roughly the support and the sizes. */
    VAGUE,
    /** It may lie on the solution's face. */
    NEAR,
    /** It solves a stage, and the solution nearest to it is wanted. */
    ON_PATH
  }

  /** How a solve ended. */
  public enum Outcome {
    /** With a point, which the checker has yet to judge. */
    POINT,
    /** With a ray that proves that there is no solution. */
    RAY,
    NOTHING
  }

  private static final int MOST_ROUNDS = 30;

  /** A support that is still too narrow after so many rounds came from too vague a point. */
  private static final int MOST_WIDENINGS = 4;

  /**
   * A round gains if it leaves this share of the least violation. A solve ends after so many that
   * do not.
   */
  private static final double GAIN = 0.75;

  private static final int MOST_IDLE_ROUNDS = 3;

  /** A support's factors are dear, so it turns to interior steps after so many active-set steps. */
  private static final int HASTY_ROUNDS = 2;

  /** An outsider that would move by this share of its unit is missed, whatever digits are left. */
  private static final double PLAIN_PULL = 1e-4;

  /** A tangent is solved well enough once the violation has fallen to this share. */
  private static final double FORCING = 1e-3;

  /** The slope that keeps a correction from running along the solutions. */
  private static final double CORRECTION_PULL = 1e-12;

  /** A correction is solved as a stage is, to rounding, with H as strong as all else in it. */
  private static final double CORRECTION_SHARE = 0.5;

  public final Scope scope;
  public final Refutation refutation;
  public final Allowance allowance = new Allowance();

  /** Is shown each step's point, and returns whether to go on. */
  public Predicate<double[]> listener = point -> true;

  private final WorkingProblem problem;
  private final PreciseValue precise;
  private final Watcher watcher = new Watcher();

  /** A ray, or a step's point. */
  private double[] ray = {};

  private double[] point = {};
  private boolean refuted;
  private boolean correcting;
  private boolean stopped;
  private boolean tookInteriorSteps;
  private boolean tooNarrow;
  private Stage running = Stage.NONE;

  public Newton(WorkingProblem problem, Scaling scaling) {
    this.problem = problem;
    scope = new Scope(problem, scaling);
    refutation = new Refutation(problem, scaling);
    precise = new PreciseValue(problem);
  }

  /** Tells whether the matrix has been seen to change from point to point. */
  public boolean isCurved() {
    return scope.linearizer().ofF.curved;
  }

  /** Tells whether it works on all coordinates. */
  public boolean isWhole() {
    return scope.linearizer().support.whole;
  }

  /** Tells whether it works on a support of an affine problem, where each step is dear. */
  public boolean isOnExactSupport() {
    Linearizer model = scope.linearizer();
    return !model.support.whole && model.ofF.exact;
  }

  /** Replaces the feasible x with an equilibrium, after {@link Scope#choose} has chosen how. */
  public Outcome solve(double[] x, Start start) {
    return solve(x, Stage.NONE, start);
  }

  /** The same for the solution of a stage. */
  public Outcome solve(double[] x, Stage stage, Start start) {
    ray = ray.length == 0 ? problem.set.vector() : ray;
    Linearizer model = scope.linearizer();
    point = x;
    running = stage;
    refuted = false;
    stopped = false;
    correcting = false;
    double least = Double.POSITIVE_INFINITY;
    int widenings = 0;
    for (int round = 0, idle = 0; round < MOST_ROUNDS; round++) {
      if (!model.look(x, stage)) {
        return Outcome.NOTHING;
      }
      widenings += model.widened ? 1 : 0;
      if (widenings > MOST_WIDENINGS || (round > 0 && !model.widened && model.isExact(stage))) {
        break;
      }
      double matrixWork = scope.matrixWork();
      boolean covered = allowance.covers(matrixWork + Scope.WARM_STEPS / 2.0 * scope.stepWork());
      ModelSolver solver = covered ? model.prepare(x, stage, 1) : null;
      if (solver == null) {
        return Outcome.NOTHING;
      }
      double violation = solver.activeSet.violation(solver.x);
      // The violation is at most 1, and stays there while the point is far off.
      idle = violation < GAIN * least || violation > 0.1 || model.widened ? 0 : idle + 1;
      // A curved operator needs round after round, and pays for them by converging.
      boolean gains = isCurved() && round > 0 && violation < GAIN * least;
      least = Math.min(least, violation);
      if (round > 0 && (violation <= ActiveSet.SOLVED || idle >= MOST_IDLE_ROUNDS)) {
        break;
      }
      // What took interior steps on a narrower support will take them again.
      boolean near = round > 0 && start != Start.ON_PATH;
      boolean hard = near && model.widened && tookInteriorSteps && !isCurved();
      long before = solver.system.factored;
      boolean found = solveModel(solver, hard ? Start.VAGUE : near ? Start.NEAR : start, violation);
      allowance.spend(
          gains ? 0 : matrixWork + (solver.system.factored - before) * scope.stepWork());
      if (refuted || stopped || !found) {
        return refuted ? Outcome.RAY : Outcome.NOTHING;
      }
      model.unload(solver.x, false, x);
      // A tangent that is nearly solved still leads to a better one.
      double enough = isCurved() ? ModelSolver.ASTRAY : ActiveSet.SOLVED;
      if (!tooNarrow
          && !(solver.activeSet.violation(solver.x) <= enough)
          && (round > 0 || model.isExact(stage))) {
        break;
      }
    }
    return Double.isFinite(problem.vectors.norm(x)) ? Outcome.POINT : Outcome.NOTHING;
  }

  /**
   * Finds the small change that takes an equilibrium x of an affine F to one of F plus a constant.
   * It works on the change alone, and so sees a constant far below the rounding of F.
   *
   * @param change holds the constant, and receives the change
   */
  public boolean correct(double[] x, double[] change) {
    return correct(x, change, Stage.NONE);
  }

  /** The same where the constant is a stage's ηH(x), and H goes on to change with the point. */
  public boolean correct(double[] x, double[] change, Stage stage) {
    Linearizer model = scope.linearizer();
    point = x;
    stopped = false;
    // The checker will list the matrix too.
    double listing = 2 * scope.sampling(model.support.order());
    boolean due = allowance.covers(listing) && model.look(x, stage);
    allowance.spend(listing);
    ModelSolver solver = due ? model.prepare(x, stage, 1) : null;
    double[] values = problem.scratch[0];
    Arrays.fill(ray, 0);
    if (solver == null || !precise.take(x, ray, values)) {
      return false;
    }
    problem.vectors.add(values, 1, change, values);
    model.recentre(x, values, CORRECTION_PULL, solver);
    solver.model.share = CORRECTION_SHARE;
    correcting = true;
    boolean found =
        solver.activeSet.polish(solver.x) <= ActiveSet.SOLVED
            || Double.isFinite(solver.solve(false, Double.POSITIVE_INFINITY, watcher));
    correcting = false;
    model.unload(solver.x, true, change);
    return found && !stopped;
  }

  private boolean solveModel(ModelSolver solver, Start start, double before) {
    boolean warm =
        !scope.linearizer().support.whole && problem.settings.uses(Heuristic.WARM_INTERIOR);
    tookInteriorSteps = false;
    tooNarrow = false;
    double toBeat = Double.POSITIVE_INFINITY;
    if (start == Start.NEAR || start == Start.ON_PATH) {
      int rounds = warm && !isCurved() ? HASTY_ROUNDS : ActiveSet.MOST_ROUNDS;
      double[] trial = solver.candidate;
      System.arraycopy(solver.x, 0, trial, 0, solver.model.order);
      double violation =
          start == Start.NEAR
              ? solver.activeSet.polish(trial, rounds)
              : solver.activeSet.settle(trial);
      boolean enough = violation <= Math.max(ActiveSet.SOLVED, isCurved() ? FORCING * before : 0);
      boolean done = !watcher.afterStep(trial) || enough || start == Start.ON_PATH;
      if (done || (isCurved() && !warm)) {
        System.arraycopy(trial, 0, solver.x, 0, solver.model.order);
        toBeat = violation;
      }
      if (done) {
        return true;
      }
    }
    tookInteriorSteps = true;
    return Double.isFinite(solver.solve(warm, toBeat, watcher));
  }

  private final class Watcher implements ModelSolver.Watcher {
    @Override
    public boolean afterStep(double[] variables) {
      problem.vectors.copy(point, ray);
      if (!correcting) {
        scope.linearizer().unload(variables, false, ray);
      }
      stopped |= !listener.test(ray);
      return !stopped;
    }

    @Override
    public boolean lacksVariables(double[] variables) {
      if (correcting || !isOnExactSupport()) {
        return false;
      }
      problem.vectors.copy(point, ray);
      scope.linearizer().unload(variables, false, ray);
      scope.linearizer().takeForce(ray, running);
      tooNarrow = scope.linearizer().support.lacks(ray, PLAIN_PULL);
      return tooNarrow;
    }

    @Override
    public boolean isRay(double[] guess) {
      if (!refuted && !correcting && !problem.set.bounded && running.eta == 0) {
        scope.linearizer().unload(guess, true, ray);
        refuted = refutation.holdsNear(point, ray, ray);
      }
      return refuted;
    }
  }
}
