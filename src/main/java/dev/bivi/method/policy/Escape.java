package dev.bivi.method.policy;

import dev.bivi.method.set.Region;
import dev.bivi.method.step.Iteration;
import dev.bivi.method.step.WorkingProblem;

/**
 * Evidence that there is no solution, for any operator. If F is monotone, each solution x has
 * ⟨F(z), z − x⟩ ≥ 0 at every z in X (Minty). A z far along the iterates' way can so rule out a
 * ball.
 */
final class Escape {
  /** How far to look, in multiples of a move. */
  private static final double[] REACHES = {1, 1e3, 1e6, 1e9, 1e12};

  /** The cut must hold by this share of its terms. */
  private static final double CLEAR = 1e-9;

  private Escape() {}

  /**
   * Returns a radius within which no solution lies. It overwrites y and the mean, so it ends a run.
   */
  static double radius(WorkingProblem problem, Iteration iteration, RestartedMean average) {
    double[] x = iteration.x.primal;
    double[] z = average.mean.primal;
    problem.vectors.centre(iteration.y.primal);
    return Math.max(
        radius(problem, x, iteration.y.primal, z, average.fMean),
        radius(problem, x, iteration.xPrevious.primal, z, average.fMean));
  }

  /** Looks on from x, as seen from an earlier point. */
  private static double radius(
      WorkingProblem problem, double[] x, double[] earlier, double[] z, double[] fz) {
    double radius = 0;
    for (double reach : REACHES) {
      problem.vectors.extrapolate(x, reach, earlier, z);
      problem.vectors.project(z, z);
      problem.lower.apply(z, fz);
      double cut = cut(problem, z, fz);
      radius = cut > radius ? cut : radius;
    }
    return radius;
  }

  private static double cut(WorkingProblem problem, double[] z, double[] fz) {
    double total = CLEAR * problem.vectors.absoluteDot(z, fz);
    double open = 0;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        for (int i = region.start(group); i < region.start(group + 1); i++) {
          total += fz[i] * z[i];
        }
        if (region.isSimplex()) {
          total -= region.least(group, fz);
          continue;
        }
        int i = region.start(group);
        double best = fz[i] > 0 ? region.lower(i) : region.upper(i);
        total -= Double.isFinite(best) ? fz[i] * best : 0;
        open += Double.isFinite(best) ? 0 : fz[i] * fz[i];
      }
    }
    return -total / Math.sqrt(open);
  }
}
