package dev.bivi.method.certify;

import dev.bivi.method.set.Vectors;
import dev.bivi.method.step.WorkingProblem;

/** The point that a solve will return if it ends now, with its measures. */
public final class Incumbent {
  public final double[] x;
  public final Measures measures = new Measures();
  private final Vectors vectors;

  public Incumbent(WorkingProblem problem) {
    x = problem.set.vector();
    vectors = problem.vectors;
  }

  /** Takes the point if it is nearer to equilibrium than the one held. */
  public void offer(double[] point, Measures its) {
    if (!Double.isNaN(its.relativeGap) && !(its.relativeGap > measures.relativeGap)) {
      take(point, its);
    }
  }

  public void take(double[] point, Measures its) {
    vectors.copy(point, x);
    measures.copyFrom(its);
  }
}
