package dev.bivi.method.route;

import dev.bivi.Geometry;
import dev.bivi.Schedule;
import dev.bivi.Status;
import dev.bivi.method.check.Certificate;
import dev.bivi.method.geometry.Point;
import dev.bivi.method.operator.JacobianNorm;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Require;
import dev.bivi.method.runtime.Schedules;
import dev.bivi.method.set.Vectors;
import dev.bivi.method.step.ErgodicMean;
import dev.bivi.method.step.Iteration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Algorithm 2 as published: parameters from schedules, and the ergodic mean as the answer. */
public final class PaperRoute implements Route {
  // The Lipschitz constant only decides a warning, so a rough one will do.
  private static final int LIPSCHITZ_ROUNDS = 40;
  private static final double LIPSCHITZ_TOLERANCE = 1e-4;

  private final WorkingProblem problem;
  private final Vectors vectors;
  private final Schedules schedules;
  private final Iteration iteration;
  private final Run run;
  private final Certificate ofMean = new Certificate();
  private final Incumbent incumbent;
  private final boolean entropic;
  private final JacobianNorm jacobianNorm;
  private final ErgodicMean ergodicMean;
  private final double[] mean;
  private @Nullable Point last;
  private double inertia;
  private double eta;
  private double step;
  private double longestStep;
  private double lipschitz;
  private double bound;
  private boolean measured;

  /** The paper's φ of the mean, once the run has ended. */
  public double residual;

  PaperRoute(Run run, Geometry geometry, Schedules schedules) {
    this.run = run;
    this.schedules = schedules;
    problem = run.problem;
    incumbent = run.incumbent;
    iteration = new Iteration(problem, geometry);
    vectors = problem.vectors;
    mean = incumbent.x;
    ergodicMean = new ErgodicMean(problem.set, mean);
    entropic = geometry.equals(Geometry.KL) && problem.set.simplices > 0;
    jacobianNorm = new JacobianNorm(problem.set, entropic, LIPSCHITZ_ROUNDS, LIPSCHITZ_TOLERANCE);
  }

  /** Starts from the incumbent's point, or else from the centre. */
  void begin(boolean warm) {
    if (!warm) {
      vectors.centre(mean);
    }
    vectors.copy(mean, iteration.x.primal);
    iteration.enter(vectors);
    vectors.copy(iteration.x.primal, mean);
    ergodicMean.restart();
    longestStep = 0;
    run.stationarity = Double.NaN;
    residual = Double.NaN;
    measured = false;
    choose(0);
    lipschitz = Double.isNaN(schedules.lipschitz()) ? estimateLipschitz() : schedules.lipschitz();
    // KL on an orthant has no global modulus, so the one at the start stands in.
    bound = iteration.metric.modulus(mean) / lipschitz;
  }

  /** Returns a bound from below on the Lipschitz constant of F + ηH, taken at the centre. */
  private double estimateLipschitz() {
    double[] centre = problem.scratch[0];
    vectors.centre(centre);
    double reach = 1e-3 * Math.max(vectors.norm(centre), 1e-3);
    double ofF = jacobianNorm.at(problem.lower, centre, reach, !problem.lower.isAffine());
    // Between two corners of a simplex, half the range of a move is half its sum.
    return ofF + eta * problem.upper.modulus * (entropic ? 0.5 : 1);
  }

  private void choose(long k) {
    double earlierEta = eta;
    step = Require.positive("the scheduled step size", schedules.stepSize().at(k));
    eta = Require.notNegative("the scheduled regularization", schedules.regularization().at(k));
    eta = problem.hasTerm ? problem.settings.entropyTerm : eta;
    Schedule allowance = schedules.allowance();
    if (allowance == null || k == 0) {
      inertia = Require.notNegative("the scheduled inertia", schedules.inertia().at(k));
      return;
    }
    // With α ≤ 1 this gives δ/η ≤ ε, so the theorem's series is summable.
    double moved = vectors.distance(iteration.x.dual, iteration.xPrevious.dual);
    double budget = Require.notNegative("the scheduled allowance", allowance.at(k)) * eta;
    double most = iteration.metric.modulus(iteration.x.primal) * budget / (moved * moved);
    inertia *= eta < earlierEta ? eta / earlierEta : 1;
    inertia = most < inertia ? most : inertia;
  }

  @Override
  public String name() {
    return "paper";
  }

  @Override
  public Ending advance() {
    while (run.mayStep()) {
      run.inertia = inertia;
      run.regularization = eta;
      run.stepSize = step;
      iteration.extrapolate(inertia, eta);
      if (!iteration.attempt(step)) {
        return Ending.NOT_FINITE;
      }
      iteration.advance();
      afterStep(run.count());
      run.show();
    }
    return Ending.STOPPED;
  }

  private void afterStep(long iterations) {
    double[] y = iteration.y.primal;
    longestStep = Math.max(longestStep, step);
    run.stationarity = ergodicMean.add(y, step);
    measured = false;
    if (Long.bitCount(iterations) == 1 || iterations % 64 == 0) {
      run.scaling.monotonicity.inspect(iteration.wSafe, iteration.gw.f, y, iteration.gy.f);
    }
    if (iterations >= schedules.iterations()) {
      run.limit = Status.ITERATION_LIMIT;
    } else {
      choose(iterations);
    }
  }

  /** The mean is the answer whatever its gap, and its own witness. */
  @Override
  public void conclude() {
    residual = run.residual();
    incumbent.offer(mean, problem.selects ? run.witness.set(mean, eta) : null);
  }

  @Override
  public Certificate latest() {
    if (!measured) {
      measured = true;
      incumbent.checker.judge(mean, ofMean);
    }
    return ofMean;
  }

  /** It is completed in a copy, so that asking for it changes no later step. */
  @Override
  public double[] last() {
    Point copy = last == null ? iteration.metric.point() : last;
    last = copy;
    copy.copyFrom(iteration.x, vectors);
    iteration.complete(copy);
    return copy.primal;
  }

  @Override
  public double[] point() {
    return mean;
  }

  public void addWarnings(List<String> warnings) {
    if (longestStep > bound) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the step %.4g breaks the theory's bound of at most %.4g (the Lipschitz constant is"
                  + " %s%.4g), so convergence is not guaranteed",
              longestStep,
              bound,
              Double.isNaN(schedules.lipschitz()) ? "at least " : "given as ",
              lipschitz));
    }
  }
}
