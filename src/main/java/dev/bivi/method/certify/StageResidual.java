package dev.bivi.method.certify;

import dev.bivi.method.set.Region;
import dev.bivi.method.step.WorkingProblem;

/**
 * The error of a stage whose f has no bound: the violations of F + ηH over η times the size of H,
 * both as the levels of {@link RowCriterion}. Only coordinates off their bounds give that size.
 */
final class StageResidual {
  private final WorkingProblem problem;
  private final Scales scales;
  private final RowCriterion rows;
  private double squares;
  private double inPlay;
  private double leastPull;
  private double longest;
  private double steepest;

  StageResidual(WorkingProblem problem, Scales scales, RowCriterion rows) {
    this.problem = problem;
    this.scales = scales;
    this.rows = rows;
  }

  /** Needs {@code rows} to have measured x. H(x) is {@code hx}, and F + ηH is {@code gx}. */
  void measure(double[] x, double[] hx, double[] gx, double eta, Measures out) {
    squares = 0;
    inPlay = 0;
    leastPull = Double.POSITIVE_INFINITY;
    longest = rows.leastLevel();
    steepest = 0;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        steepest = Math.max(steepest, first < problem.own.dimension ? problem.slopes[first] : 0);
        if (region.isSimplex()) {
          addSimplex(region, group, x, hx, gx);
        } else {
          addCoordinate(region, first, x, hx[first], gx);
        }
      }
    }
    // H may vanish at the answer, and then its slope gives the size.
    double size = inPlay + scales.upperSlope / steepest * longest;
    size = size > 0 ? size : (Double.isFinite(leastPull) ? leastPull : rows.leastLevel());
    out.stageError = Math.sqrt(squares) / (eta * size);
    out.stageNoise = rows.rounding() / (eta * size);
  }

  private void addCoordinate(Region region, int i, double[] x, double h, double[] gx) {
    double root = Math.sqrt(problem.slopes[i]);
    double violation = Math.min(Math.abs(gx[i]) / root, RowCriterion.room(region, i, x, gx) * root);
    squares += violation * violation;
    boolean free = x[i] > region.lower(i) && x[i] < region.upper(i);
    note(Math.abs(h) / root, free, Math.abs(x[i]) * root);
  }

  private void addSimplex(Region region, int group, double[] x, double[] hx, double[] gx) {
    int first = region.start(group);
    double level = Math.sqrt(problem.slopes[first]) * region.mass(group);
    double violation = region.regret(group, x, gx) / level;
    squares += violation * violation;
    note(region.regret(group, x, hx) / level, true, level);
  }

  private void note(double pull, boolean free, double length) {
    leastPull = pull > 0 ? Math.min(leastPull, pull) : leastPull;
    if (free) {
      inPlay = Math.max(inPlay, pull);
      longest = Math.max(longest, length);
    }
  }
}
