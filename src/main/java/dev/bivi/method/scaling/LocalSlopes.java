package dev.bivi.method.scaling;

import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.set.Region;
import org.jspecify.annotations.Nullable;

/** The slopes near a point. Only a lambda's in boxes can differ from those of the cold start. */
public final class LocalSlopes {
  /** A change below this share of the problem's level is rounding. */
  private static final double ROUNDING = 1e-10;

  public final double[] values;

  private final WorkingProblem problem;
  private final Scaling scaling;
  private final @Nullable Probe probe;

  public LocalSlopes(WorkingProblem problem, Scaling scaling) {
    this.problem = problem;
    this.scaling = scaling;
    boolean varies = problem.own.hasBoxes && !problem.lower.isAffine();
    values = varies ? problem.set.vector() : scaling.slopes;
    probe = varies ? new Probe(problem, scaling, values) : null;
  }

  public boolean mayVary() {
    return probe != null;
  }

  /** Goes back to the cold start. */
  public void reset() {
    if (probe != null) {
      problem.vectors.copy(scaling.slopes, values);
    }
  }

  /** A row that has kept its value keeps its slope, as a probe would show only its rounding. */
  public void takeAt(double[] x, double[] work) {
    if (probe == null) {
      return;
    }
    problem.vectors.copy(x, problem.scratch[0]);
    problem.clearMultipliers(problem.scratch[0]);
    problem.lower.apply(problem.scratch[0], work);
    probe.run(x, work);
    for (Region region : problem.own.regions) {
      for (int i = region.from; i < region.to && !region.isSimplex(); i++) {
        double rounding = ROUNDING * scaling.level * Math.sqrt(scaling.slopes[i]);
        values[i] =
            Math.abs(work[i] - scaling.offsets[i]) <= rounding ? scaling.slopes[i] : values[i];
      }
    }
    if (problem.constrained != null) {
      problem.constrained.completeSlopes(values);
    }
  }
}
