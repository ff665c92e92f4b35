package dev.bivi.method;

import dev.bivi.Schedule;
import dev.bivi.Status;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Algorithm 2 as published: parameters from schedules, and the ergodic mean as the answer. */
final class PaperPolicy implements Policy {
  private final Setup setup;
  private final Vectors vectors;
  private final Schedules schedules;
  private final Iteration iteration;
  private final Certifier certifier;
  private final Answer answer;
  private final LipschitzEstimate lipschitz;
  private final double[] mean;
  private final double[] meanForce;

  private double inertia;
  private double eta;
  private double step;
  private double stepSum;
  private double longestStep;
  private double bound;
  private double stationarity;
  private boolean measured;

  PaperPolicy(Setup setup, Iteration iteration, Certifier certifier, Answer answer, Schedules s) {
    this.setup = setup;
    this.iteration = iteration;
    this.certifier = certifier;
    this.answer = answer;
    schedules = s;
    vectors = setup.vectors;
    mean = answer.x;
    meanForce = setup.space.vector();
    lipschitz = new LipschitzEstimate(setup);
  }

  @Override
  public @Nullable Status begin(boolean warm) {
    stepSum = 0;
    longestStep = 0;
    stationarity = Double.NaN;
    measured = false;
    choose(0);
    lipschitz.estimate(eta);
    // KL on an orthant has no global modulus, so the one at the start stands in.
    bound = setup.metric.modulus(mean) / lipschitz.value();
    return null;
  }

  private void choose(long k) {
    double earlierEta = eta;
    step = Require.positive("the scheduled step size", schedules.stepSize().at(k));
    eta = Require.notNegative("the scheduled regularization", schedules.regularization().at(k));
    Schedule allowance = schedules.allowance();
    if (allowance == null || k == 0) {
      inertia = Require.notNegative("the scheduled inertia", schedules.inertia().at(k));
      return;
    }
    // With α ≤ 1 this gives δ/η ≤ ε, so the theorem's series is summable.
    double moved = vectors.distance(iteration.current.dual, iteration.previous.dual);
    double budget = Require.notNegative("the scheduled allowance", allowance.at(k)) * eta;
    double most = setup.metric.modulus(iteration.current.primal) * budget / (moved * moved);
    inertia *= eta < earlierEta ? eta / earlierEta : 1;
    inertia = most < inertia ? most : inertia;
  }

  @Override
  public double inertia() {
    return inertia;
  }

  @Override
  public double regularization() {
    return eta;
  }

  @Override
  public double stepSize() {
    return step;
  }

  @Override
  public Verdict judge(boolean finite) {
    return finite ? Verdict.ACCEPT : Verdict.FAIL;
  }

  @Override
  public @Nullable Status afterStep(long iterations) {
    double[] y = iteration.trial.primal;
    stepSum += step;
    longestStep = Math.max(longestStep, step);
    double share = step / stepSum;
    stationarity = share * vectors.distance(y, mean);
    if (iterations == 1) {
      vectors.copy(y, mean);
    } else {
      vectors.extrapolate(mean, -share, y, mean);
    }
    measured = false;
    if (Long.bitCount(iterations) == 1 || iterations % 64 == 0) {
      certifier.monotonicity.inspect(
          iteration.anchor, iteration.anchorForce, y, iteration.trialForce);
    }
    if (iterations >= schedules.iterations()) {
      return Status.ITERATION_LIMIT;
    }
    choose(iterations);
    return null;
  }

  @Override
  public Status end(Status status) {
    Measures measures = latest();
    if (Double.isNaN(measures.gap)) {
      return Status.NOT_FINITE;
    }
    // Only the final mean may add a bound, or watching a run would change its result.
    certifier.measure(mean, meanForce, eta, measures);
    return status == Status.ITERATION_LIMIT && certifier.proves(measures, eta)
        ? Status.SOLVED
        : status;
  }

  @Override
  public Measures latest() {
    if (!measured) {
      measured = true;
      setup.lower.apply(mean, meanForce);
      certifier.measure(mean, meanForce, 0, answer.measures);
    }
    return answer.measures;
  }

  @Override
  public double[] point() {
    return mean;
  }

  @Override
  public double stationarity() {
    return stationarity;
  }

  @Override
  public double residual() {
    if (Double.isNaN(latest().gap)) {
      return Double.NaN;
    }
    double residual = certifier.naturalResidual(mean, meanForce);
    return residual * residual;
  }

  @Override
  public void addWarnings(List<String> warnings) {
    if (longestStep > bound) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the step %.4g breaks the theory's bound of at most %.4g (the Lipschitz constant is"
                  + " at least %.4g), so convergence is not guaranteed",
              longestStep,
              bound,
              lipschitz.value()));
    }
  }
}
