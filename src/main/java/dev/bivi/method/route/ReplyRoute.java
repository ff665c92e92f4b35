package dev.bivi.method.route;

import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.method.check.Certificate;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.set.Vectors;

/**
 * Under an entropy term, takes the logit reply to a running mean of F. That is a KL step with one
 * evaluation and no probes, whose length is Barzilai and Borwein's (1988). It converges fast unless
 * F turns the iterates more than the term damps them, and then it soon gives up.
 */
final class ReplyRoute implements Route {
  /** It gives up after so many steps that have not halved the error. */
  private static final int PATIENCE = 25;

  private final Run run;
  private final WorkingProblem problem;
  private final Vectors vectors;
  private final LogitReply reply;
  private final Certificate latest = new Certificate();

  // The mean of F, the reply to it and F there; now, and a step earlier.
  private final double[] mean;
  private final double[] x;
  private final double[] value;
  private final double[] earlierMean;
  private final double[] earlierX;
  private final double[] earlierValue;

  ReplyRoute(Run run) {
    this.run = run;
    problem = run.problem;
    vectors = problem.ownVectors;
    reply = new LogitReply(run);
    mean = problem.set.vector();
    x = problem.set.vector();
    value = problem.set.vector();
    earlierMean = problem.set.vector();
    earlierX = problem.set.vector();
    earlierValue = problem.set.vector();
  }

  /** One who names a geometry wants to see its steps. */
  static boolean suits(WorkingProblem problem) {
    return problem.hasTerm
        && problem.settings.geometry == null
        && problem.settings.uses(Heuristic.LOGIT_REPLIES);
  }

  @Override
  public String name() {
    return "replies";
  }

  /** Goes on from the incumbent. */
  @Override
  public Ending advance() {
    double weight = problem.settings.entropyTerm;
    problem.vectors.copy(run.incumbent.x, x);
    problem.upper.apply(x, mean);
    Combine.apply(problem.set.machine.ops(), -weight, mean, 0, mean, mean, 0, mean.length);
    problem.lower.apply(x, value);
    latest.copyFrom(run.incumbent.certificate);
    run.gauge.renew();
    run.inertia = 0;
    run.regularization = weight;
    double share = 1;
    double record = latest.progress;
    for (int idle = 0; idle < PATIENCE && !Double.isNaN(latest.progress); idle++) {
      if (!run.mayStep()) {
        return Ending.STOPPED;
      }
      run.stepSize = share / weight;
      boolean met = step(share);
      // The reply's own steps count too.
      if (!run.mayStep()) {
        return Ending.STOPPED;
      }
      run.count();
      run.show();
      if (run.incumbent.checker.isEquilibrium(latest) && run.incumbent.offer(x)) {
        return Ending.OFFERED;
      }
      if (!met) {
        break;
      }
      idle = latest.progress < record / 2 ? 0 : idle;
      record = idle == 0 ? Math.min(record, latest.progress) : record;
      // The curvatures of the term and of F, along the last move.
      double ofTerm = -vectors.differenceDot(mean, earlierMean, x, earlierX);
      double ofF = vectors.differenceDot(value, earlierValue, x, earlierX);
      share = ofTerm > 0 ? ofTerm / (ofTerm + Math.max(0, ofF)) : share;
    }
    conclude();
    return Ending.STUCK;
  }

  /** Returns false if no reply was found that meets the constraints. */
  private boolean step(double share) {
    vectors.copy(mean, earlierMean);
    problem.vectors.copy(x, earlierX);
    problem.vectors.copy(value, earlierValue);
    vectors.extrapolate(mean, -share, value, mean);
    boolean met = reply.find(mean, x);
    if (!Double.isFinite(vectors.norm(x))) {
      // On an orthant a reply can overflow.
      problem.vectors.copy(earlierX, x);
      return false;
    }
    problem.lower.apply(x, value);
    run.scaling.monotonicity.inspect(x, value, earlierX, earlierValue);
    run.gauge.measure(x, value, latest);
    return met;
  }

  @Override
  public void conclude() {
    run.incumbent.offer(x);
  }

  @Override
  public Certificate latest() {
    return latest;
  }

  @Override
  public double[] point() {
    return x;
  }
}
