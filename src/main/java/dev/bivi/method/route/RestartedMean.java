package dev.bivi.method.route;

import dev.bivi.method.geometry.Metric;
import dev.bivi.method.geometry.Point;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.step.ErgodicMean;

/**
 * The mean of the iterates since the last restart. Where F rotates, the iterates circle the
 * solution and their mean is much nearer to it. Restarting from the mean makes convergence linear.
 */
final class RestartedMean {
  private static final double AMPLE_DECAY = 0.2;
  private static final double SOME_DECAY = 0.8;
  private static final double LONGEST_SHARE = 0.36;

  /** The mean, taken in the dual space so that vanishing KL entries keep vanishing. */
  final Point mean;

  final double[] fMean;

  private final WorkingProblem problem;
  private final Metric metric;
  private final double[] dualMean;
  private final ErgodicMean duals;

  long length;
  private double errorAtStart;
  private double lastError;

  RestartedMean(WorkingProblem problem, Metric metric) {
    this.metric = metric;
    this.problem = problem;
    mean = metric.point();
    fMean = problem.set.vector();
    dualMean = problem.set.vector();
    duals = new ErgodicMean(problem.set, dualMean);
  }

  void restart(double error) {
    duals.restart();
    length = 0;
    errorAtStart = error;
    lastError = error;
  }

  void add(Point point, double step) {
    length++;
    duals.add(point.dual, step);
  }

  /** Completes {@link #mean} and {@link #fMean}. */
  void evaluate() {
    problem.vectors.copy(dualMean, mean.dual);
    metric.project(mean);
    problem.lower.apply(mean.primal, fMean);
  }

  /** Applies the restart rule of PDLP to the better of the mean and the latest iterate. */
  boolean isRipe(double error, long stageIterations) {
    boolean turning = error <= SOME_DECAY * errorAtStart && error > lastError;
    lastError = error;
    return error <= AMPLE_DECAY * errorAtStart
        || turning
        || length >= LONGEST_SHARE * stageIterations;
  }
}
