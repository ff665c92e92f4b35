package dev.bivi.method.newton;

/**
 * Newton's steps with some variables held on their bounds. They put a point that is near a solution
 * exactly on it, and their length estimates how far any point is from one.
 */
final class ActiveSet {
  /** A point whose rows hold to this share of their terms solves the model. */
  static final double SOLVED = 1e-13;

  /** A violation that passes the checker by far, and is not worth a risk to lower. */
  static final double NEARLY = 1e-10;

  /** Rounding over this moves a point along its solutions by about 1e-5 of its scale. */
  private static final double REGULARIZATION = 1e-11;

  /** A selected point should move less, so its regularization starts higher. */
  private static final double SETTLING_REGULARIZATION = 1e-8;

  private static final double BELOW_STAGE = 1e-5;

  /** A row within this share of its terms holds as well as rounding allows. */
  static final double ROUNDING = 16 * Math.ulp(1.0);

  static final int MOST_ROUNDS = 8;

  /** If a round on the same face gains less than this factor, the regularization is in its way. */
  private static final double SLOW = 0.03;

  private static final double LEAST_REGULARIZATION = 1e-14;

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
   * {@link #violation}.
   */
  double polish(double[] x) {
    return polish(x, MOST_ROUNDS);
  }

  /** The same in so many rounds, and more only while the violation falls fast. */
  double polish(double[] x, int rounds) {
    // In a stage the regularization stays well below the curvature that ηH adds.
    double regularization = Math.min(REGULARIZATION, BELOW_STAGE * model.share);
    return improve(x, scales.factor, regularization, model.share < 1 ? ROUNDING : SOLVED, rounds);
  }

  /**
   * Does the same by the shortest way in balanced units. At a stage's solution the point's own
   * scales would not do: they make rows of the size of η move x far along the solutions.
   */
  double settle(double[] x) {
    double violation = improve(x, model.balance, SETTLING_REGULARIZATION, NEARLY, MOST_ROUNDS);
    return violation <= NEARLY ? violation : polish(x);
  }

  /** Below {@code enough} it keeps its regularization, as less would let rounding move x far. */
  private double improve(
      double[] x, double[] factors, double firstRegularization, double enough, int rounds) {
    double regularization = firstRegularization;
    System.arraycopy(x, 0, trial, 0, model.order);
    double least = keepBetter(x, Double.POSITIVE_INFINITY);
    double before = Double.POSITIVE_INFINITY;
    double latest = violation(trial);
    for (int round = 0; round < MOST_ROUNDS && least > ROUNDING / 4; round++) {
      if (round >= rounds && latest > SLOW * before) {
        break;
      }
      boolean sameFace = round > 0;
      for (int i = 0; i < model.order; i++) {
        // Until the free rows hold, the sign of a held row says little.
        boolean held = isOnBound(trial, i) && (round == 0 || error(trial, i) <= ROUNDING);
        sameFace &= held == system.held[i];
        system.held[i] = held;
      }
      boolean slow = sameFace && latest > SLOW * before;
      if (slow && (least <= enough || regularization <= LEAST_REGULARIZATION)) {
        break;
      }
      regularization =
          slow ? Math.max(LEAST_REGULARIZATION, SLOW * SLOW * regularization) : regularization;
      if (!sameFace || slow || model.entropy[0] > 0) {
        scales.takeAt(trial, false);
        if (!factor(trial, factors, regularization)) {
          break;
        }
      }
      findStep(0);
      for (int i = 0; i < model.order; i++) {
        trial[i] = model.clamp(i, move(i, trial[i], step[i]));
      }
      least = keepBetter(x, least);
      before = latest;
      latest = violation(trial);
    }
    return least;
  }

  private double move(int i, double x, double change) {
    if (model.entropy[i] > 0 && change < 0) {
      double lifted = model.lifted(i, x);
      return x + lifted * StrictMath.expm1(change / lifted);
    }
    return Math.abs(x + change) < VANISHED * Math.abs(change) ? 0 : x + change;
  }

  /**
   * Copies the trial to {@code best} if it is better. A row whose terms should all be 0 never holds
   * in its own scale while dust is left in it, so a trial that is solved without its dust comes
   * first.
   */
  private double keepBetter(double[] best, double least) {
    double dust = DUST * largestBalanced(trial);
    boolean dusty = false;
    for (int i = 0; i < model.order; i++) {
      boolean swept = Math.abs(trial[i]) < dust * model.balance[i] && model.entropy[i] == 0;
      step[i] = swept ? model.clamp(i, 0) : trial[i];
      dusty |= step[i] != trial[i];
    }
    double clean = violation(step);
    double asItIs = dusty && clean > ROUNDING ? violation(trial) : Double.POSITIVE_INFINITY;
    if (!(Math.min(clean, asItIs) < least)) {
      return least;
    }
    System.arraycopy(clean <= asItIs ? step : trial, 0, best, 0, model.order);
    return Math.min(clean, asItIs);
  }

  /**
   * Returns the largest change that Newton's method would make to x, each in its variable's own
   * scale, or NaN if the system cannot be solved. Multipliers need not be unique, and do not count.
   *
   * @param limit above this, rows that hold to rounding count as exact, since a singular or badly
   *     conditioned matrix magnifies rounding that no solver could remove
   */
  double distance(double[] x, double limit, double noise, double[] out) {
    violation(x);
    scales.takeAt(x, false);
    for (int i = 0; i < model.order; i++) {
      out[i] = model.clamp(i, x[i] - f[i] * scales.factor[i] * scales.factor[i]);
      system.held[i] = isOnBound(out, i);
      out[i] = system.held[i] ? out[i] : x[i];
    }
    scales.takeAt(x, true);
    double dust = Math.max(scales.floor, DUST * largestBalanced(x));
    for (int i = 0; i < model.order; i++) {
      double own = Math.max(scales.variable[i], dust * model.balance[i]);
      trial[i] = Math.min(own, model.upper[i] - model.lower[i]);
    }
    model.evaluate(out, f);
    scales.takeAt(out, false);
    if (!factor(out, scales.factor, REGULARIZATION)) {
      return Double.NaN;
    }
    double whole = farthest(x, out, 0);
    return whole > limit ? farthest(x, out, noise) : whole;
  }

  private double farthest(double[] x, double[] onFace, double noise) {
    findStep(noise);
    double farthest = 0;
    for (int i = 0; i < model.own; i++) {
      double change = Math.abs(model.clamp(i, onFace[i] + step[i]) - x[i]);
      farthest =
          change <= NOTHING ? farthest : Math.max(farthest, change / Math.max(trial[i], change));
    }
    return farthest;
  }

  private double largestBalanced(double[] x) {
    double largest = 0;
    for (int i = 0; i < model.order; i++) {
      largest = Math.max(largest, Math.abs(x[i]) / model.balance[i]);
    }
    return largest;
  }

  private boolean factor(double[] x, double[] factors, double regularization) {
    for (int i = 0; i < model.order; i++) {
      system.diagonal[i] = model.curvature(i, x[i]);
    }
    return system.factor(factors, regularization);
  }

  private void findStep(double noise) {
    for (int i = 0; i < model.order; i++) {
      // A row whose terms have vanished still holds the rounding of those that cancelled.
      double lost = noise > 0 ? NEARLY * scales.floor / model.balance[i] : 0;
      step[i] = Math.abs(f[i]) > noise * scales.row[i] + lost ? -f[i] : 0;
    }
    system.solve(step);
  }

  /** Takes f and the rows' terms at x, and returns the worst row's share of its terms. */
  double violation(double[] x) {
    model.evaluate(x, f);
    scales.takeRowsAt(x);
    double worst = 0;
    for (int i = 0; i < model.order; i++) {
      worst = Math.max(worst, error(x, i));
    }
    return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
  }

  private double error(double[] x, int i) {
    return f[i] == 0 || model.blocks(i, x[i], f[i]) ? 0 : Math.abs(f[i]) / scales.row[i];
  }

  private boolean isOnBound(double[] x, int i) {
    return x[i] == model.lower[i] || x[i] == model.upper[i];
  }
}
