package dev.bivi.method.newton;

import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.step.WorkingProblem;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Newton's method on a whole affine problem: one that stores its matrix, or is small. */
public final class MatrixSolve {
  /** Under entropy, the share that the bound on f* lets a variable have that is 0 at the answer. */
  private static final double ABSENT_SHARE = 1e-12;

  /** Stands for F / η where F is not 0, and leaves room to multiply. */
  private static final double UNBOUNDED_FORCE = 1e100;

  /** Up to so many coordinates, an operator with no matrix is sampled. */
  public static final int MOST_SAMPLED = 300;

  private static final int MOST_SAMPLINGS = 4;

  /** The share of a sampling move by which the tangent is checked. */
  private static final double TANGENT_REACH = 1e-4;

  /** How a solve ended. */
  public enum Ending {
    /** With a point, which the certificates have yet to judge. */
    POINT,
    /** With a proof that there is no solution. */
    RAY,
    NOTHING
  }

  /** The multiply-adds of one factorisation. */
  public final double work;

  /** What the latest {@link #limitOfStages} may hide of f. A huge tangent drowns H in rounding. */
  public double limitRounding;

  private final WorkingProblem problem;
  private final ShardedSet set;
  private final BooleanSupplier stop;
  private final ModelSolver solver;
  private final LinearModel model;
  private final MatrixModels.Entries entries;
  private final @Nullable SampledMatrix sampled;
  private final Ray ray;
  private final double[] offset;
  private final double[] near;
  private final double[] whole;
  private final double[] other;
  private @Nullable FaceSelection face;

  /** The worst row's violation at the latest point. */
  private double violation;

  private MatrixSolve(
      WorkingProblem problem,
      MatrixModels.Entries entries,
      @Nullable SampledMatrix sampled,
      MatrixModels.Plan plan,
      BooleanSupplier stop) {
    this.entries = entries;
    this.sampled = sampled;
    this.problem = problem;
    this.stop = stop;
    set = problem.set;
    work = plan.work();
    solver = plan.solver();
    model = solver.model;
    ray = new Ray(model);
    whole = model.vector();
    other = model.vector();
    offset = sampled != null ? sampled.offset : set.vector();
    near = set.vector();
    if (sampled == null) {
      problem.lower.apply(near, offset);
    }
  }

  /** Returns the problem's matrix, if it has one. */
  public static @Nullable LinearMap matrixOf(WorkingProblem problem) {
    ModelOperator model = problem.lower.model;
    return model == null ? null : model.jacobian();
  }

  /** Returns the least that {@link #work} can be expected to be, or +∞ if this cannot work. */
  public static double leastWork(WorkingProblem problem) {
    LinearMap matrix = matrixOf(problem);
    double order = problem.set.dimension;
    if (matrix == null && (order > MOST_SAMPLED || problem.lower.isVouchedFor())) {
      return Double.POSITIVE_INFINITY;
    }
    return matrix != null && matrix.isSparse()
        ? 0
        : order * order * Math.min(order, MOST_SAMPLED) / 3;
  }

  /** Orders the matrix and allocates. Returns null if it would not fit, or when told to stop. */
  public static @Nullable MatrixSolve of(WorkingProblem problem, BooleanSupplier stop) {
    ShardedSet set = problem.set;
    int order = MatrixModels.order(set);
    LinearMap matrix = matrixOf(problem);
    if (matrix != null) {
      MatrixModels.Entries stored = MatrixModels.withSimplices(matrix::forEach, set);
      MatrixModels.Plan plan = MatrixModels.plan(order, stored, set.machine, stop);
      return plan == null ? null : new MatrixSolve(problem, stored, null, plan, stop);
    }
    SampledMatrix sampled = new SampledMatrix(problem);
    MatrixModels.Entries entries = MatrixModels.withSimplices(sampled::forEach, set);
    return new MatrixSolve(
        problem, entries, sampled, MatrixModels.densePlan(order, entries, set.machine, stop), stop);
  }

  /** Tells whether {@link #select} can work with the problem's selection. */
  public static boolean canSelect(WorkingProblem problem) {
    return FaceSelection.suits(problem.upper);
  }

  /**
   * Tells whether the matrix comes from the short moves that bounds on shares allow. Their rounding
   * can pass for a constraint on the equilibria, and so spoil a selection.
   */
  public boolean isRough() {
    return sampled != null && set.hasBoundedShares;
  }

  /** Replaces the feasible x with an equilibrium. */
  public Ending solve(double[] x) {
    Ending ending = solveOnce(x);
    // Differences are accurate only for points of about their own size.
    for (int round = 1;
        round < MOST_SAMPLINGS && ending == Ending.POINT && sampled != null && !sampled.suits(x);
        round++) {
      ending = solveOnce(x);
    }
    return ending;
  }

  private Ending solveOnce(double[] x) {
    if (sampled != null) {
      if (!sampled.takeAt(x)) {
        return Ending.NOTHING;
      }
      model.refill(entries);
    }
    load();
    ray.found = false;
    violation = solver.solve(problem.selects, ray);
    if (ray.found || violation == Double.POSITIVE_INFINITY) {
      // A lambda may be affine only as far as it was sampled.
      return ray.found && sampled == null ? Ending.RAY : Ending.NOTHING;
    }
    unload(solver.x, x);
    return Ending.POINT;
  }

  /** After {@link Ending#RAY}, tells whether a coordinate moves along it. */
  public boolean isOnRay(int coordinate) {
    return ray.moves[coordinate];
  }

  /** Allocates what {@link #select} needs, if it has not yet. */
  public void prepareSelection() {
    if (face == null) {
      face = FaceSelection.of(model, sampled != null, problem.upper, set.machine, stop);
    }
  }

  /** After {@link #solve}, replaces x with the selected equilibrium. Returns whether it did. */
  public boolean select(double[] x) {
    prepareSelection();
    if (face == null || !face.select(solver, whole)) {
      return false;
    }
    // A weak row of the face may have been met less well than the problem's own row asks.
    violation = solver.activeSet.polish(whole);
    unload(whole, x);
    return true;
  }

  /**
   * After {@link #select}, writes the limit of F(x + ηd) / η as η falls to 0, where d is the
   * tangent of the stages' solutions. It makes x the solution of a stage, with no η to magnify
   * rounding. Returns the worst row's violation of that stage, or +∞ if the limit proves nothing.
   */
  public double limitOfStages(double[] x, double[] g) {
    if (violation > ModelSolver.FORCED) {
      return Double.POSITIVE_INFINITY;
    }
    solver.activeSet.significantValues(whole, ModelSolver.FORCED, other);
    problem.upper.apply(x, g);
    Arrays.fill(model.value, 0);
    System.arraycopy(g, 0, model.value, 0, g.length);
    for (Region region : problem.own.regions) {
      for (int group = 0;
          problem.upper instanceof EntropyLevel && group < region.groups();
          group++) {
        for (int i = region.start(group); i < region.start(group + 1); i++) {
          model.value[i] = x[i] > 0 ? g[i] : StrictMath.log(ABSENT_SHARE * region.mass(group));
        }
      }
    }
    for (int i = 0; i < model.order; i++) {
      boolean low = whole[i] == model.lower[i];
      boolean high = whole[i] == model.upper[i];
      boolean held = (low || high) && other[i] != 0;
      model.lower[i] = held || low ? 0 : Double.NEGATIVE_INFINITY;
      model.upper[i] = held || high ? 0 : Double.POSITIVE_INFINITY;
    }
    double ofStage = solver.solve(false, ModelSolver.RaySearch.NONE);
    solver.activeSet.significantValues(solver.x, ModelSolver.SOLVED, whole);
    double weighed = 0;
    limitRounding = 0;
    for (int i = 0; i < g.length; i++) {
      double size = model.isPinned(i) ? 0 : Math.abs(x[i]);
      weighed += size * Math.abs(model.value[i]);
      limitRounding += size * ActiveSet.ROUNDING * solver.activeSet.terms(i);
      g[i] =
          model.isPinned(i) ? Math.copySign(UNBOUNDED_FORCE, other[i]) : whole[i] - model.value[i];
    }
    ofStage += weighed > 0 ? limitRounding / weighed : 0;
    return sampled == null || followsTangent(sampled, x) ? ofStage : Double.POSITIVE_INFINITY;
  }

  /** The proof needs F to be the sampled form only at x and a little way along the tangent. */
  private boolean followsTangent(SampledMatrix form, double[] x) {
    double rate = 0;
    for (int i = 0; i < x.length; i++) {
      rate = solver.x[i] == 0 ? rate : Math.max(rate, Math.abs(solver.x[i] / form.sizes[i]));
    }
    problem.vectors.add(x, rate > 0 ? TANGENT_REACH / rate : 0, solver.x, near);
    unload(near, near);
    return form.agreesAt(x) && form.agreesAt(near);
  }

  /** Returns the estimated distance from x to a solution. */
  public double distance(double[] x, double limit) {
    load();
    solver.balance();
    System.arraycopy(x, 0, whole, 0, x.length);
    Arrays.fill(whole, x.length, whole.length, 0);
    model.evaluate(whole, other);
    int multiplier = x.length;
    for (Region region : set.regions) {
      for (int group = 0; region.isSimplex() && group < region.groups(); group++) {
        whole[multiplier++] = region.level(set.machine.ops(), group, x, other);
      }
    }
    return solver.activeSet.distance(whole, limit, other);
  }

  private void load() {
    System.arraycopy(offset, 0, model.value, 0, offset.length);
    int multiplier = offset.length;
    for (Region region : set.regions) {
      for (int i = region.from; i < region.to; i++) {
        model.lower[i] = region.lower(i);
        model.upper[i] = region.upper(i);
      }
      for (int group = 0; region.isSimplex() && group < region.groups(); group++, multiplier++) {
        model.value[multiplier] = -region.mass(group);
        model.lower[multiplier] = Double.NEGATIVE_INFINITY;
        model.upper[multiplier] = Double.POSITIVE_INFINITY;
      }
    }
  }

  private void unload(double[] variables, double[] x) {
    System.arraycopy(variables, 0, x, 0, x.length);
    for (Region region : set.regions) {
      region.restore(x);
    }
  }
}
