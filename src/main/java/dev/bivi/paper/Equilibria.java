package dev.bivi.paper;

import dev.bivi.Options;
import dev.bivi.Result;
import dev.bivi.Selection;
import dev.bivi.Solver;
import dev.bivi.Status;

/**
 * What the automatic method proves about an instance. A value is NaN unless its solves succeeded.
 *
 * @param optimum f at the selected equilibrium
 * @param best the solve that found it, with its certificates
 * @param width the distance between the equilibria nearest to two far points, relative to their
 *     size
 * @param objectiveSpread how much f differs between those two, relative to its size
 */
record Equilibria(double optimum, Result best, double width, double objectiveSpread) {
  static final long MOST_ITERATIONS = 200_000;
  private static final Options AUTO =
      Trace.OPTIONS.tolerance(1e-10).iterationLimit(MOST_ITERATIONS);

  static Equilibria of(Instance instance) {
    Result best = solve(instance, instance.optimalSelection());
    double optimum = best.status() == Status.SOLVED ? instance.objective(best.x()) : Double.NaN;
    Result one = solve(instance, Selection.closestTo(instance.pole(true)));
    Result other = solve(instance, Selection.closestTo(instance.pole(false)));
    if (one.status() != Status.SOLVED || other.status() != Status.SOLVED) {
      return new Equilibria(optimum, best, Double.NaN, Double.NaN);
    }
    return new Equilibria(
        optimum,
        best,
        Norms.distance(one.x(), other.x()) / Norms.of(one.x()),
        Math.abs(instance.objective(other.x()) / instance.objective(one.x()) - 1));
  }

  private static Result solve(Instance instance, Selection selection) {
    try (Solver solver = Solver.of(instance.problem().select(selection), AUTO)) {
      return solver.solveFrom(instance.start());
    }
  }
}
