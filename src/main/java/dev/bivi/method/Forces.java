package dev.bivi.method;

import dev.bivi.method.check.Sizes;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Region;

/** What F's values at an answer tell of near ties. The constants are empirical. */
final class Forces {
  /** A force below this share of its row's terms is slight. */
  private static final double SLIGHT = 3e-3;

  /** So many for each free variable are more than chance gives. */
  private static final double MANY = 0.02;

  /** A smaller share of a mass is what the steps have left of a zero. */
  private static final double TRACE = 1e-9;

  /** A range so many times the terms in play comes from moves that are not made. */
  private static final double REMOTE = 1e3;

  /** The size of a gap that is not small. */
  final double range;

  private final WorkingProblem problem;
  private final Scaling scaling;
  private final double[] x;
  private final double[] value;
  private final Sizes sizes;

  Forces(WorkingProblem problem, Scaling scaling, double[] x) {
    this.problem = problem;
    this.scaling = scaling;
    this.x = x;
    value = problem.set.vector();
    sizes = new Sizes(problem, scaling, problem.set.vector());
    problem.lower.apply(x, value);
    sizes.takeAt(x, value);
    double inPlay =
        problem.ownVectors.absoluteDot(x, value) + problem.ownVectors.absoluteDot(x, sizes.terms);
    double whole = scaling.gap * scaling.magnification;
    range = inPlay > 0 && REMOTE * inPlay < whole ? inPlay : whole;
  }

  /**
   * Rounding turns a tie into a variable that F holds on its bound with hardly any force. Tells
   * whether there are many. A force up to the least share of its terms does not count.
   */
  boolean holdManyTies(double least) {
    int tied = 0;
    int free = 0;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        boolean simplex = region.isSimplex();
        double level = simplex ? region.level(problem.set.machine.ops(), group, x, value) : 0;
        double trace = simplex ? TRACE * region.mass(group) : 0;
        for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
          boolean held = x[i] - region.lower(i) <= trace || x[i] == region.upper(i);
          double force =
              Math.abs(value[i] - level)
                  / (sizes.terms[i] > 0 ? sizes.terms[i] : scaling.slopes[i] * region.mass(group));
          free += held ? 0 : 1;
          tied += held && force < SLIGHT && force > least ? 1 : 0;
        }
      }
    }
    return tied > MANY * free;
  }
}
