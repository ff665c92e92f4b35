package dev.bivi.method;

import dev.bivi.method.check.Sizes;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Region;

/**
 * A cheap sign of near ties. Rounding turns a tie into a variable that F holds on its bound with
 * hardly any force. The constants are empirical.
 */
final class TiedBounds {
  /** A force below this share of its row's terms is slight. */
  private static final double SLIGHT = 3e-3;

  /** So many for each free variable are more than chance gives. */
  private static final double MANY = 0.02;

  /** A smaller share of a mass is what the steps have left of a zero. */
  private static final double TRACE = 1e-9;

  private TiedBounds() {}

  /** A force up to the least share does not count. */
  static boolean areMany(WorkingProblem problem, Scaling scaling, double[] x, double least) {
    double[] value = problem.scratch[0];
    Sizes sizes = new Sizes(problem, scaling, problem.scratch[1]);
    problem.lower.apply(x, value);
    sizes.takeAt(x, value);
    int tied = 0;
    int free = 0;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        boolean simplex = region.isSimplex();
        double level = simplex ? region.level(problem.set.machine.ops(), group, x, value) : 0;
        double trace = simplex ? TRACE * region.mass(group) : 0;
        for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
          boolean held = x[i] - region.lower(i) <= trace || x[i] == region.upper(i);
          double force = Math.abs(value[i] - level) / sizes.terms[i];
          free += held ? 0 : 1;
          tied += held && force < SLIGHT && force > least ? 1 : 0;
        }
      }
    }
    return tied > MANY * free;
  }
}
