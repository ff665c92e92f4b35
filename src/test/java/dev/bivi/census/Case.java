package dev.bivi.census;

import dev.bivi.Problem;
import java.util.function.ToDoubleFunction;

/**
 * A problem under one rule, with what is known of its answer from outside the solver.
 *
 * @param error a point's distance from the right ones, in units in which their numbers are near 1
 * @param excess f(x) less f at a best equilibrium, with that figure's own rounding taken off
 * @param within the gap to select within, or 0
 */
record Case(
    String name,
    Problem problem,
    boolean unique,
    ToDoubleFunction<double[]> error,
    ToDoubleFunction<double[]> excess,
    double within) {
  Case(
      String name,
      Problem problem,
      boolean unique,
      ToDoubleFunction<double[]> error,
      ToDoubleFunction<double[]> excess) {
    this(name, problem, unique, error, excess, 0);
  }

  /**
   * The error beyond which a point is wrong. The default tolerances are 1e-8 on the gap and 1e-4 on
   * the criterion, and both grow with the square of the distance. A variable's own scale may be ten
   * times its unit.
   */
  double allowedError() {
    return unique ? 1e-3 : 1e-2;
  }
}
