package dev.bivi.method.geometry;

import dev.bivi.method.set.Region;

/**
 * The Euclidean prox of entropy: the minimiser of ½‖y − v‖² + c Σ y ln y. It has no closed form, so
 * it costs far more than the KL prox.
 */
final class EntropicProjection {
  private static final int MOST_STEPS = 60;

  /** Enough halvings to close any bracket that a finite step can give. */
  private static final int MOST_BRACKETED_STEPS = 200;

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

  /** Finds the multiplier of a simplex's mass by Newton's method in a bracket, to rounding. */
  static void onSimplex(
      Region region, int group, double[] v, double c, double[] near, double[] out) {
    int from = region.start(group);
    int to = region.start(group + 1);
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double shift = 0;
    double widest = 0;
    for (int i = from; i < to; i++) {
      // Beyond these multipliers every entry lies on the same side of the centre.
      double centre = region.centre(group, i);
      if (centre > 0) {
        double own = v[i] - centre - c * StrictMath.log(centre);
        least = Math.min(least, own);
        most = Math.max(most, own);
      }
      double room = Math.min(near[i] - region.lower(i), region.upper(i) - near[i]);
      if (room > widest) {
        widest = room;
        shift = v[i] - near[i] - c * StrictMath.log(near[i]);
      }
    }
    shift = Math.max(least, Math.min(shift, most));
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_BRACKETED_STEPS; step++) {
      double excess = -region.mass(group);
      double slope = 0;
      for (int i = from; i < to; i++) {
        double y = solve(v[i] - shift, c);
        excess += region.clamp(i, y);
        slope += region.clamp(i, y) == y ? y / (y + c) : 0;
      }
      least = excess > 0 ? shift : least;
      most = excess > 0 ? most : shift;
      double next = shift + excess / slope;
      next = next > least && next < most && Math.abs(excess) < before ? next : least / 2 + most / 2;
      before = Math.abs(excess);
      if (!(before > 1e-13 * region.mass(group)) || next == shift) {
        break;
      }
      shift = next;
    }
    for (int i = from; i < to; i++) {
      out[i] = region.clamp(i, solve(v[i] - shift, c));
    }
  }
}
