package dev.bivi.method.geometry;

/**
 * The Euclidean prox of entropy: the minimiser of ½‖y − v‖² + c Σ y ln y. It has no closed form, so
 * it costs far more than the KL prox.
 */
final class EntropicProjection {
  private static final int MOST_STEPS = 60;

  private EntropicProjection() {}

  /** Solves y + c ln y = s, which is Wright's omega function rescaled. */
  static double solve(double s, double c) {
    double z = s / c - StrictMath.log(c);
    if (z < -37) {
      return z < -100 ? 0 : c * StrictMath.exp(z);
    }
    double omega = z > 1 ? z - StrictMath.log(z) : 1 / (1 + StrictMath.exp(-z));
    for (int step = 0; step < MOST_STEPS; step++) {
      double change = (z - omega - StrictMath.log(omega)) / (1 + omega);
      omega += omega * change;
      if (!(Math.abs(change) > 1e-8)) {
        break;
      }
    }
    return c * omega;
  }

  /** Finds the multiplier of the mass by Newton's method; {@code out} may be {@code v}. */
  static void onSimplex(
      double[] v, int from, int to, double mass, double c, double[] near, double[] out) {
    double top = Double.NEGATIVE_INFINITY;
    int heaviest = from;
    for (int i = from; i < to; i++) {
      top = Math.max(top, v[i]);
      heaviest = near[i] > near[heaviest] ? i : heaviest;
    }
    // Here the largest entry alone has all the mass, so the multiplier is no smaller.
    double least = top - mass - c * StrictMath.log(mass);
    double shift =
        Math.max(least, v[heaviest] - near[heaviest] - c * StrictMath.log(near[heaviest]));
    for (int step = 0; step < MOST_STEPS; step++) {
      double excess = -mass;
      double slope = 0;
      for (int i = from; i < to; i++) {
        double y = solve(v[i] - shift, c);
        excess += y;
        slope += y / (y + c);
      }
      shift = Math.max(least, shift + excess / slope);
      if (!(Math.abs(excess) > 1e-12 * mass)) {
        break;
      }
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      out[i] = solve(v[i] - shift, c);
      sum += out[i];
    }
    for (int i = from; i < to; i++) {
      out[i] *= mass / sum;
    }
  }
}
