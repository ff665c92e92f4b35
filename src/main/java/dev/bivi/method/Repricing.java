package dev.bivi.method;

import dev.bivi.Status;
import dev.bivi.method.operator.Criterion;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.runtime.Settings;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives a point the prices of its constraints under which its gap is least. A stage's own prices
 * answer to ηH too, and so can show a gap at an exact equilibrium. The best ones solve the linear
 * programme of the cheapest point under F(x).
 */
final class Repricing implements Consumer<double[]> {
  /**
   * Beyond so many variables a programme costs as much as a stage, unless the prox holds all rows.
   */
  private static final int LARGEST = 300;

  /**
   * A projection from so many times its own length down the slope ends on the cheapest vertex, or
   * near it.
   */
  private static final double FAR = 1e6;

  /** The programme's gap, as a share of the allowed one. */
  private static final double ACCURACY = 1e-3;

  private static final long MOST_ITERATIONS = 200;
  private static final double MOST_NEWTON_WORK = 5e8;

  private final WorkingProblem problem;
  private final Constant operator;
  private final Driver driver;
  private final double[] start;

  private Repricing(WorkingProblem problem) {
    this.problem = problem;
    operator = new Constant(problem.own.dimension);
    start = problem.own.vector();
    Settings settings = problem.settings.forProgramme();
    settings.within = ACCURACY * problem.settings.within;
    settings.iterationLimit = MOST_ITERATIONS;
    settings.mostNewtonWork = MOST_NEWTON_WORK;
    settings.outerBudget = problem.budget;
    settings.outerStopwatch = null;
    if (problem.holdsAllRows()) {
      settings.forgo(Heuristic.NEWTON_FIRST);
    }
    WorkingProblem programme =
        new WorkingProblem(
            problem.parts,
            operator,
            new Criterion.None(),
            problem.constraints,
            settings,
            problem.set.machine);
    driver = new Driver(programme, false);
  }

  /** Returns null unless the gap is a regret under constraints, and is to be used up. */
  static @Nullable Repricing of(WorkingProblem problem) {
    boolean suits =
        problem.selects
            && problem.settings.within > 0
            && problem.constrained != null
            && problem.own.bounded
            && (problem.set.dimension <= LARGEST || problem.holdsAllRows());
    return suits ? new Repricing(problem) : null;
  }

  /** Replaces the multipliers that follow x, unless the programme is not solved. */
  @Override
  public void accept(double[] point) {
    double[] unpriced = problem.scratch[1];
    problem.vectors.copy(point, unpriced);
    problem.clearMultipliers(unpriced);
    problem.lower.apply(unpriced, problem.scratch[0]);
    problem.ownVectors.copy(problem.scratch[0], operator.costs);
    double step = FAR * problem.ownVectors.norm(point) / problem.ownVectors.norm(operator.costs);
    problem.ownVectors.add(point, Double.isFinite(step) ? -step : 0, operator.costs, start);
    if (driver.solve(start) == Status.SOLVED) {
      System.arraycopy(
          driver.incumbent.x, start.length, point, start.length, point.length - start.length);
    }
  }
}
