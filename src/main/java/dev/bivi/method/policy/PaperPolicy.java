package dev.bivi.method.policy;

import dev.bivi.Schedule;
import dev.bivi.Status;
import dev.bivi.method.certify.Certifier;
import dev.bivi.method.certify.Incumbent;
import dev.bivi.method.certify.Measures;
import dev.bivi.method.operator.JacobianNorm;
import dev.bivi.method.runtime.Require;
import dev.bivi.method.runtime.Schedules;
import dev.bivi.method.set.Vectors;
import dev.bivi.method.step.ErgodicMean;
import dev.bivi.method.step.Iteration;
import dev.bivi.method.step.WorkingProblem;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Algorithm 2 as published: parameters from schedules, and the ergodic mean as the answer. */
public final class PaperPolicy implements Policy {
  // The Lipschitz constant only decides a warning, so a rough one will do.
  private static final int LIPSCHITZ_ROUNDS = 40;
  private static final double LIPSCHITZ_TOLERANCE = 1e-4;

  private final WorkingProblem problem;
  private final Vectors vectors;
  private final Schedules schedules;
  private final Iteration iteration;
  private final Certifier certifier;
  private final StoppingRules rules;
  private final Incumbent incumbent;
  private final JacobianNorm jacobianNorm;
  private final ErgodicMean ergodicMean;
  private final double[] mean;
  private final double[] fMean;

  private double inertia;
  private double eta;
  private double step;

  private double longestStep;
  private double lipschitz;
  private double bound;
  private double stationarity;
  private boolean measured;

  public PaperPolicy(
      WorkingProblem problem,
      Iteration iteration,
      Certifier certifier,
      Incumbent incumbent,
      Schedules s) {
    this.problem = problem;
    this.iteration = iteration;
    this.certifier = certifier;
    rules = new StoppingRules(problem, certifier);
    this.incumbent = incumbent;
    schedules = s;
    vectors = problem.vectors;
    mean = incumbent.x;
    ergodicMean = new ErgodicMean(problem.set, mean);
    fMean = problem.set.vector();
    jacobianNorm = new JacobianNorm(problem.set, LIPSCHITZ_ROUNDS, LIPSCHITZ_TOLERANCE);
  }

  @Override
  public @Nullable Status begin(boolean warm) {
    ergodicMean.restart();
    longestStep = 0;
    stationarity = Double.NaN;
    measured = false;
    choose(0);
    lipschitz = estimateLipschitz();
    // KL on an orthant has no global modulus, so the one at the start stands in.
    bound = problem.metric.modulus(mean) / lipschitz;
    return null;
  }

  /** Returns a bound from below on the Lipschitz constant of F + ηH, taken at the centre. */
  private double estimateLipschitz() {
    double[] centre = fMean;
    vectors.centre(centre);
    double reach = 1e-3 * Math.max(vectors.norm(centre), 1e-3);
    double ofF = jacobianNorm.at(problem.lower, centre, reach, !problem.lower.isAffine());
    return ofF + eta * problem.upper.modulus();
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
    double moved = vectors.distance(iteration.x.dual, iteration.xPrevious.dual);
    double budget = Require.notNegative("the scheduled allowance", allowance.at(k)) * eta;
    double most = problem.metric.modulus(iteration.x.primal) * budget / (moved * moved);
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
    double[] y = iteration.y.primal;

    longestStep = Math.max(longestStep, step);
    stationarity = ergodicMean.add(y, step);
    measured = false;
    if (Long.bitCount(iterations) == 1 || iterations % 64 == 0) {
      certifier.monotonicity.inspect(iteration.wSafe, iteration.gw.f, y, iteration.gy.f);
    }
    if (iterations >= schedules.iterations()) {
      return Status.ITERATION_LIMIT;
    }
    choose(iterations);
    return null;
  }

  @Override
  public Status end(Status status) {
    iteration.completeX();
    Measures measures = latest();
    if (Double.isNaN(measures.gap)) {
      return Status.NOT_FINITE;
    }
    // Only the final mean may add a bound, or watching a run would change its result.
    certifier.measure(mean, fMean, eta, measures);
    return status == Status.ITERATION_LIMIT && rules.isSolved(measures, eta)
        ? Status.SOLVED
        : status;
  }

  @Override
  public Measures latest() {
    if (!measured) {
      measured = true;
      problem.lower.apply(mean, fMean);
      certifier.measure(mean, fMean, 0, incumbent.measures);
    }
    return incumbent.measures;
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
    double residual = certifier.naturalResidual(mean, fMean);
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
              lipschitz));
    }
  }
}
