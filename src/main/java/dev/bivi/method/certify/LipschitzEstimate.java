package dev.bivi.method.certify;

import dev.bivi.method.set.Region;
import dev.bivi.method.set.Vectors;
import dev.bivi.method.step.WorkingProblem;

/** A bound from below on the Lipschitz constant of F + ηH, by power iteration on differences. */
public final class LipschitzEstimate {
  private static final int MOST_ROUNDS = 40;

  private final WorkingProblem problem;
  private final double[] centre;
  private final double[] fCentre;
  private final double[] direction;
  private final double[] point;
  private double value;

  public LipschitzEstimate(WorkingProblem problem) {
    this.problem = problem;
    centre = problem.set.vector();
    fCentre = problem.set.vector();
    direction = problem.set.vector();
    point = problem.set.vector();
  }

  public double value() {
    return value;
  }

  public void estimate(double eta) {
    Vectors vectors = problem.vectors;
    vectors.centre(centre);
    problem.lower.apply(centre, fCentre);
    for (int i = 0; i < direction.length; i++) {
      direction[i] = Region.noise(i, 1);
    }
    double reach = 1e-3 * Math.max(vectors.norm(centre), 1e-3);
    double largest = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double size = vectors.norm(direction);
      if (!(size > 0 && Double.isFinite(size))) {
        break;
      }
      vectors.add(centre, reach / size, direction, point);
      if (!problem.lower.isAffine()) {
        vectors.project(point, point);
      }
      problem.lower.apply(point, direction);
      vectors.add(direction, -1, fCentre, direction);
      double ratio = vectors.norm(direction) / vectors.distance(point, centre);
      boolean settled = round > 3 && Math.abs(ratio - largest) < 1e-4 * largest;
      largest = ratio > largest ? ratio : largest;
      if (settled) {
        break;
      }
    }
    value = largest + eta * problem.upper.modulus();
  }
}
