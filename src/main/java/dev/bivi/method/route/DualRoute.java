package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.linear.Secants;
import dev.bivi.method.operator.WorkingProblem;
import java.util.Arrays;

/**
 * Selects in a zero-sum game by projected L-BFGS on the {@link FaceDual}. Where the face is large,
 * that takes a small part of the stages' steps. It steers by slopes alone, since the dual's value
 * loses its last digits long before the gap closes. The constants are empirical.
 */
final class DualRoute implements Route {
  private static final int MEMORY = 20;

  /** About the vectors that it allocates. */
  static final int VECTORS = 2 * MEMORY + 14;

  /** The greatest η of a witness, as a share of the one that balances F and H. */
  private static final double MOST_SHARE = 1e-2;

  /** So many witnesses are compared, each with this share of the η before. */
  private static final int WITNESSES = 10;

  private static final double RATIO = 0.3;

  /** The first step aims to gain this share of the size of f. */
  private static final double FIRST_GAIN = 0.1;

  /** A failed step shrinks to no less than this share. */
  private static final double LEAST_SHRINK = 0.1;

  /** A step may end on a slope uphill of this share of its first one downhill. */
  private static final double OVERSHOOT = 0.8;

  /** The gap must fall tenfold within so many iterations. */
  private static final int PATIENCE = 100;

  private final Run run;
  private final WorkingProblem problem;
  private final FaceDual dual;
  private final Secants secants;
  private final Certificate latest = new Certificate();
  private final double[] prices;
  private final double[] gradient;
  private final double[] trial;
  private final double[] atTrial;
  private final double[] step;
  private final double[] weights;
  private double size;
  private double mostEta;
  private double length;
  private double goal;
  private long deadline;

  DualRoute(Run run) {
    this.run = run;
    problem = run.problem;
    dual = new FaceDual(problem);
    secants = new Secants(MEMORY, problem.set.dimension);
    prices = problem.set.vector();
    gradient = problem.set.vector();
    trial = problem.set.vector();
    atTrial = problem.set.vector();
    step = problem.set.vector();
    weights = problem.set.vector();
  }

  /** Starts on the incumbent, which is an equilibrium. */
  void begin() {
    size = run.incumbent.certificate.criterionSize;
    mostEta = MOST_SHARE * run.scaling.balancedEta(size);
    dual.begin(run.incumbent.x, Math.sqrt(problem.settings.tolerance) * run.scaling.gap);
    Arrays.fill(prices, 0);
    Arrays.fill(step, 0);
    secants.clear();
    run.gauge.renew();
    goal = Double.POSITIVE_INFINITY;
    deadline = run.iteration() + PATIENCE;
    length = 0;
  }

  @Override
  public String name() {
    return "dual";
  }

  /** Tries one point. */
  @Override
  public Ending advance() {
    if (!run.mayStep()) {
      return Ending.STOPPED;
    }
    for (int i = 0; i < trial.length; i++) {
      trial[i] = Math.max(dual.leastPrice(i, mostEta), prices[i] + length * step[i]);
    }
    dual.evaluate(trial, atTrial);
    run.gauge.measure(dual.x, dual.fx, latest);
    run.count();
    run.show();
    if (run.incumbent.checker.isEquilibrium(latest)) {
      offer();
      return Ending.OFFERED;
    }
    if (latest.relativeGap < goal) {
      goal = latest.relativeGap / 10;
      deadline = run.iteration() + PATIENCE;
    }
    if (run.iteration() >= deadline) {
      return Ending.STUCK;
    }
    followTrial();
    return Ending.GOING_ON;
  }

  /** Shrinks the step, or moves to the trial and finds the next one. */
  private void followTrial() {
    double before = 0;
    double after = 0;
    for (int i = 0; i < trial.length; i++) {
      before += gradient[i] * (trial[i] - prices[i]);
      after += atTrial[i] * (trial[i] - prices[i]);
    }
    if (length > 0 && !(after <= -OVERSHOOT * before && before < 0)) {
      length *=
          before < 0 && after > 0
              ? Math.max(LEAST_SHRINK, before / (before - after))
              : LEAST_SHRINK;
      return;
    }
    if (length > 0) {
      secants.add(prices, trial, gradient, atTrial);
    }
    problem.vectors.copy(trial, prices);
    problem.vectors.copy(atTrial, gradient);
    double squares = 0;
    for (int i = 0; i < prices.length; i++) {
      weights[i] = gradient[i] < 0 || prices[i] > dual.leastPrice(i, mostEta) ? 1 : 0;
      squares += weights[i] * gradient[i] * gradient[i];
    }
    secants.findStep(gradient, weights, FIRST_GAIN * size / squares, step);
    length = 1;
  }

  /** Offers x with the best of its witnesses. A small η magnifies the gap of the base. */
  private void offer() {
    double[] y = step;
    double[] fy = weights;
    double bestEta = mostEta;
    double bestBound = Double.NEGATIVE_INFINITY;
    double eta = mostEta;
    for (int k = 0; k < WITNESSES; k++, eta *= RATIO) {
      dual.placeWitness(eta, y, fy);
      run.gauge.shortfall.estimate(y, fy, eta);
      double bound =
          problem.upper.value(y, fy) - run.gauge.shortfall.near - run.gauge.shortfall.noise;
      bestEta = bound > bestBound ? eta : bestEta;
      bestBound = Math.max(bound, bestBound);
    }
    dual.placeWitness(bestEta, y, fy);
    run.incumbent.offer(dual.x, run.witness.set(y, bestEta));
  }

  @Override
  public Certificate latest() {
    return latest;
  }

  @Override
  public double[] point() {
    return dual.x;
  }
}
