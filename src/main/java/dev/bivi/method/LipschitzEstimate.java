package dev.bivi.method;

/** A bound from below on the Lipschitz constant of F + ηH, by power iteration on differences. */
final class LipschitzEstimate {
  private static final int MOST_ROUNDS = 40;

  private final Setup setup;
  private final double[] centre;
  private final double[] centreForce;
  private final double[] direction;
  private final double[] point;
  private double value;

  LipschitzEstimate(Setup setup) {
    this.setup = setup;
    centre = setup.space.vector();
    centreForce = setup.space.vector();
    direction = setup.space.vector();
    point = setup.space.vector();
  }

  double value() {
    return value;
  }

  void estimate(double eta) {
    Vectors vectors = setup.vectors;
    vectors.centre(centre);
    setup.lower.apply(centre, centreForce);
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
      if (!setup.lower.isAffine()) {
        vectors.project(point, point);
      }
      setup.lower.apply(point, direction);
      vectors.add(direction, -1, centreForce, direction);
      double ratio = vectors.norm(direction) / vectors.distance(point, centre);
      boolean settled = round > 3 && Math.abs(ratio - largest) < 1e-4 * largest;
      largest = ratio > largest ? ratio : largest;
      if (settled) {
        break;
      }
    }
    value = largest + eta * setup.upper.modulus();
  }
}
