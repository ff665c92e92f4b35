package dev.bivi.method.newton;

import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.scaling.LocalSlopes;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Region;
import java.util.Arrays;

/** The length of a modest move of each coordinate, near the point where a model is made. */
final class Units {
  /** A point whose level is below this share of the problem's tells no size. */
  private static final double AT_ORIGIN = 1e-10;

  final double[] lengths;

  /** The point's violation as a share of its size. */
  double remoteness;

  final LocalSlopes local;

  private final WorkingProblem problem;
  private final Scaling scaling;

  Units(WorkingProblem problem, Scaling scaling) {
    this.problem = problem;
    this.scaling = scaling;
    lengths = problem.set.vector();
    local = new LocalSlopes(problem, scaling);
  }

  /** In a box a modest move is as long as the variable, or as the point's level asks. */
  void takeAt(double[] x, double[] g) {
    double[] slopes = local.values;
    double squares = 0;
    double violation = 0;
    for (Region region : problem.set.regions) {
      for (int i = region.from; i < region.to; i++) {
        double slope = slopes[i];
        squares += slope * x[i] * x[i] / x.length;
        double move = Math.min(Math.abs(g[i]) / slope, region.room(i, x[i], g[i]));
        violation = region.isSimplex() ? violation : Math.max(violation, slope * move * move);
      }
    }
    remoteness = violation > 0 ? Math.sqrt(violation / Math.max(squares, violation)) : 0;
    double level = Math.sqrt(Math.max(squares, violation));
    boolean away = local.mayVary() && problem.ownVectors.norm(x) > AT_ORIGIN * scaling.length;
    level =
        away || level > AT_ORIGIN * scaling.level ? level : scaling.level > 0 ? scaling.level : 1;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        int end = region.start(group + 1);
        double inBox = Math.max(Math.abs(x[first]), level / Math.sqrt(slopes[first]));
        inBox = Math.min(inBox, region.upper(first) - region.lower(first));
        Arrays.fill(
            lengths, first, end, region.isSimplex() ? region.mass(group) / (end - first) : inBox);
      }
    }
  }
}
