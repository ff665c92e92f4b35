package dev.bivi.method.certify;

import dev.bivi.method.set.Region;
import dev.bivi.method.step.WorkingProblem;

/** What the multipliers of linear constraints add to the certificates; without any, nothing. */
final class ConstraintTerms {
  private final WorkingProblem problem;

  ConstraintTerms(WorkingProblem problem) {
    this.problem = problem;
  }

  /** Returns the sum of each multiplier times its row's slack or breach. */
  double slackness(double[] point, double[] value) {
    double sum = 0;
    for (int i = problem.own.dimension; i < point.length; i++) {
      sum += Math.abs(point[i] * value[i]);
    }
    return sum;
  }

  /**
   * Tells whether g pushes no multiplier the way that it can move, so that no bound loses by it.
   */
  boolean holdsMultipliers(double[] point, double[] g) {
    Region[] regions = problem.set.regions;
    for (int shard = problem.own.regions.length; shard < regions.length; shard++) {
      for (int i = regions[shard].from; i < regions[shard].to; i++) {
        if (g[i] != 0 && RowCriterion.room(regions[shard], i, point, g) != 0) {
          return false;
        }
      }
    }
    return true;
  }
}
