package dev.bivi;

import dev.bivi.method.Driver;
import dev.bivi.method.Feasibility;
import dev.bivi.method.Survey;
import dev.bivi.method.kink.Pieces;
import dev.bivi.method.kink.Restatement;
import dev.bivi.method.operator.Constraints;
import dev.bivi.method.operator.Criterion;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Require;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.set.Part;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link Problem}.
 *
 * <p>For one answer call {@link #solve(Problem)}. To solve again as an operator's data change, keep
 * an instance: it owns its memory and threads. Use it from one thread at a time, and close it.
 */
public final class Solver implements AutoCloseable {
  private final Driver driver;

  /**
   * The variables that the driver works on, if they are not the problem's own, and a point of them.
   */
  private final @Nullable Pieces pieces;

  private final double[] split;

  private Solver(Problem problem, Options options) {
    Settings settings = Settings.of(options);
    if (settings.within > 0 && settings.schedules != null) {
      throw new IllegalArgumentException(
          "the paper's method takes η from its schedule, and so cannot select within a gap; give it a"
              + " constant η, or use the automatic method");
    }
    if (problem.entropyTerm > 0 && settings.mirrorMap != null) {
      throw new IllegalArgumentException(
          "an entropy term goes inside the prox, and so needs the KL or the Euclidean geometry");
    }
    List<Part> parts = problem.domain().parts;
    ModelOperator operator = ModelOperator.of(problem.operator());
    Constraints constraints = problem.constraints;
    Criterion criterion =
        (problem.entropyTerm > 0 ? Selection.none() : problem.selection()).criterion;
    pieces = Pieces.of(parts, operator.kinks());
    split = pieces == null ? new double[0] : pieces.vector();
    if (pieces != null) {
      Restatement restated = new Restatement(pieces, operator);
      restated.adapt(settings, criterion);
      parts = pieces.parts;
      operator = restated.operator();
      constraints = restated.constraints(constraints);
      criterion = restated.criterion(criterion);
    }
    Feasibility rows = null;
    if (constraints != null) {
      settings.requireFitForConstraints();
      rows = Feasibility.of(parts, operator, constraints, settings);
      if (rows.conflict.length > 0) {
        throw new InfeasibleException(rows.conflict);
      }
    }
    settings.entropyTerm = problem.entropyTerm;
    driver = Driver.of(parts, operator, criterion, rows, settings);
  }

  private Status run(double[] start) {
    Require.length(
        "the warm start", start.length, pieces == null ? driver.dimension() : pieces.dimension());
    Require.finite("the warm start", start);
    return driver.solve(pieces == null ? start : pieces.split(start, split));
  }

  /**
   * Solves with the default options.
   *
   * @param problem what to solve
   * @return the result
   */
  public static Result solve(Problem problem) {
    return solve(problem, Options.defaults());
  }

  /**
   * Solves once.
   *
   * @param problem what to solve
   * @param options how
   * @return the result
   */
  public static Result solve(Problem problem, Options options) {
    try (Solver solver = of(problem, options)) {
      return solver.solve();
    }
  }

  /**
   * Sets up a solver for repeated use. With constraints it looks for a point that meets them, which
   * an interrupt stops, and whose time counts toward the first solve and its limit.
   *
   * @param problem what to solve
   * @param options how
   * @return the solver
   * @throws InfeasibleException if no point meets the problem's constraints
   */
  public static Solver of(Problem problem, Options options) {
    return new Solver(problem, options);
  }

  /**
   * Solves from the uniform point of each simplex and the point of each box nearest the origin.
   * Boxes are started inside in other geometries than the Euclidean, and where F is not finite at
   * that point.
   *
   * @return the result
   */
  public Result solve() {
    driver.solve(null);
    return result();
  }

  /**
   * Solves from a warm start. It need not be feasible, and under KL its zeros can grow again.
   *
   * @param start the first point; not changed
   * @return the result
   */
  public Result solveFrom(double[] start) {
    run(start);
    return result();
  }

  /**
   * Solves from a warm start. {@link #result()} gives the certificates.
   *
   * <p>It allocates nothing, except once for what an earlier solve did not need: the vectors for a
   * change of geometry or to stages, and Newton's matrices. A large portfolio game allocates each
   * of its working sets, and of its supports.
   *
   * @param x the first point, overwritten by the answer
   * @return how the run ended
   */
  public Status solveInPlace(double[] x) {
    Status status = run(x);
    driver.copyAnswer(pieces == null ? x : split);
    if (pieces != null) {
      pieces.join(split, x);
    }
    return status;
  }

  /**
   * Returns the result of the latest solve.
   *
   * @return a snapshot that later solves leave alone
   * @throws IllegalStateException if no solve has ended
   */
  public Result result() {
    return pieces == null ? driver.outcome() : driver.outcome().joined(pieces, driver::objectiveAt);
  }

  /**
   * Tells what the latest solve's selection has changed, and looks for a near tie. On a large
   * problem it looks only if the answer shows signs of one, and for no longer than {@link #path()}
   * does, so it may miss one.
   *
   * @return empty unless the automatic method has solved a problem with a selection
   * @throws IllegalStateException if no solve has ended
   */
  public Optional<SelectionEffect> selectionEffect() {
    return Survey.of(driver).map(Survey::effect);
  }

  /**
   * Solves F + ηH roughly for a series of η, which shows what each gap would buy. It goes from the
   * greatest η down, for up to a third of the latest solve's work or about a tenth of a second.
   * That stops at the solve's time limit, is no part of its result, and calls no callback.
   *
   * @return the points by rising η; none without an f, or if the answer has the least f on all of X
   * @throws IllegalStateException if no solve has ended
   */
  public List<PathPoint> path() {
    return Survey.of(driver).map(Survey::path).orElse(List.of());
  }

  /** Stops the running solve, or else the next one, at its best point. Any thread may call this. */
  public void cancel() {
    driver.cancel();
  }

  /** Ends the solver's threads. */
  @Override
  public void close() {
    driver.close();
  }
}
