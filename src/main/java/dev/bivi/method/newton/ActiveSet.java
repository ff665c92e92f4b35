package dev.bivi.method.newton;

/**
 * Newton's steps with some variables held on their bounds. They put an interior point exactly on
 * its face, and their length estimates how far any point is from a solution.
 */
final class ActiveSet {
  /** A row within this share of its terms holds as well as rounding allows. */
  static final double ROUNDING = 16 * Math.ulp(1.0);

  private static final int MOST_ROUNDS = 6;

  /** Rounding over this moves a point along its solutions by about 1e-5 of its scale. */
  private static final double REGULARIZATION = 1e-11;

  /** A variable that one step shrinks to this share was on its way to 0. */
  private static final double VANISHED = 1e-7;

  /** Beside the largest variable in balanced units, one of this share may be rounding alone. */
  private static final double DUST = 1e-13;

  /** The KL geometry holds a variable that should be 0 a little below this. */
  private static final double NOTHING = 1e-35;

  private final LinearModel model;
  private final NewtonSystem system;
  private final PointScales scales;
  private final double[] f;
  private final double[] step;
  private final double[] trial;

  ActiveSet(NewtonSystem system, PointScales scales) {
    this.system = system;
    this.scales = scales;
    model = system.model;
    f = model.vector();
    step = model.vector();
    trial = model.vector();
  }

  /**
   * Improves x, which lies within its bounds and starts held where it touches them. Returns its
   * worst row's violation over that row's scale.
   */
  double polish(double[] x) {
    double least = violation(x);
    System.arraycopy(x, 0, trial, 0, model.order);
    for (int round = 0; round < MOST_ROUNDS && least > ROUNDING / 4; round++) {
      for (int i = 0; i < model.order; i++) {
        // Until the free rows hold, the sign of a held row says little.
        system.held[i] =
            isOnBound(trial, i) && (round == 0 || breach(trial, i) <= ROUNDING * scales.row[i]);
      }
      if (!findStep(trial, 0)) {
        break;
      }
      for (int i = 0; i < model.order; i++) {
        double moved = trial[i] + step[i];
        if (model.entropy[i] > 0) {
          moved = step[i] < 0 ? trial[i] * StrictMath.exp(step[i] / trial[i]) : moved;
        } else if (Math.abs(moved) < VANISHED * Math.abs(step[i])) {
          moved = 0;
        }
        trial[i] = model.clamp(i, moved);
      }
      sweep(trial, step);
      least = keepBetter(step, x, least);
      least = keepBetter(trial, x, least);
    }
    return least;
  }

  /**
   * Returns the largest change that Newton's method would make to x, each in its variable's own
   * scale, or NaN if the system cannot be solved. It leaves the corrected point in out.
   *
   * @param limit above this, rows that hold to rounding count as exact, since a singular or badly
   *     conditioned matrix magnifies rounding that no solver could remove
   */
  double distance(double[] x, double limit, double[] out) {
    double whole = correction(x, 0, out);
    return whole > limit ? correction(x, ROUNDING, out) : whole;
  }

  private double correction(double[] x, double noise, double[] out) {
    violation(x);
    double floor = DUST * largestBalanced(x);
    for (int i = 0; i < model.order; i++) {
      double reach = f[i] * scales.factor[i] * scales.factor[i];
      out[i] = model.clamp(i, x[i] - reach);
      system.held[i] = isOnBound(out, i);
      out[i] = system.held[i] ? out[i] : x[i];
    }
    scales.takeAt(x, true);
    for (int i = 0; i < model.order; i++) {
      double own = Math.max(scales.variable[i], floor * model.balance[i]);
      trial[i] = Math.min(own, model.upper[i] - model.lower[i]);
    }
    violation(out);
    if (!findStep(out, noise)) {
      return Double.NaN;
    }
    double farthest = 0;
    for (int i = 0; i < model.order; i++) {
      out[i] = model.clamp(i, out[i] + step[i]);
      double change = Math.abs(out[i] - x[i]);
      farthest =
          change <= NOTHING ? farthest : Math.max(farthest, change / Math.max(trial[i], change));
    }
    return farthest;
  }

  /** Writes the model's value at x, with 0 for each row that holds to this share of its terms. */
  void significantValues(double[] x, double share, double[] out) {
    violation(x);
    for (int i = 0; i < model.order; i++) {
      out[i] = Math.abs(f[i]) > share * scales.row[i] ? f[i] : 0;
    }
  }

  /** Returns the size of a row's terms at the point of the latest {@link #significantValues}. */
  double terms(int row) {
    return scales.row[row];
  }

  private double keepBetter(double[] candidate, double[] best, double least) {
    double violation = violation(candidate);
    if (!(violation < least)) {
      return least;
    }
    System.arraycopy(candidate, 0, best, 0, model.order);
    return violation;
  }

  /** A row whose terms should all be 0 never holds in its own scale while dust is left in it. */
  private void sweep(double[] x, double[] out) {
    double dust = DUST * largestBalanced(x);
    for (int i = 0; i < model.order; i++) {
      boolean swept = Math.abs(x[i]) < dust * model.balance[i] && model.entropy[i] == 0;
      out[i] = swept ? model.clamp(i, 0) : x[i];
    }
  }

  private double largestBalanced(double[] x) {
    double largest = 0;
    for (int i = 0; i < model.order; i++) {
      largest = Math.max(largest, Math.abs(x[i]) / model.balance[i]);
    }
    return largest;
  }

  /** Needs f and the scales at x. */
  private boolean findStep(double[] x, double noise) {
    for (int i = 0; i < model.order; i++) {
      system.diagonal[i] = model.entropy[i] > 0 && x[i] > 0 ? model.entropy[i] / x[i] : 0;
      step[i] = Math.abs(f[i]) > noise * scales.row[i] ? -f[i] : 0;
    }
    if (!system.factor(scales.factor, REGULARIZATION)) {
      return false;
    }
    system.solve(step);
    return true;
  }

  /** Takes f and the scales at x, and returns the worst row's share. */
  private double violation(double[] x) {
    model.evaluate(x, f);
    scales.takeAt(x);
    double worst = 0;
    for (int i = 0; i < model.order; i++) {
      f[i] += model.entropy[i] > 0 && x[i] > 0 ? model.entropy[i] * StrictMath.log(x[i]) : 0;
      double breach = breach(x, i);
      worst = breach == 0 ? worst : Math.max(worst, breach / scales.row[i]);
    }
    return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
  }

  private double breach(double[] x, int i) {
    boolean blocked = x[i] == (f[i] > 0 ? model.lower[i] : model.upper[i]);
    return blocked ? 0 : Math.abs(f[i]);
  }

  private boolean isOnBound(double[] x, int i) {
    return x[i] == model.lower[i] || x[i] == model.upper[i];
  }
}
