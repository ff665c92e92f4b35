package dev.bivi.method;

/**
 * The mean of the iterates since the last restart. Where F rotates, the iterates circle the
 * solution and their mean is much nearer to it. Restarting from the mean makes convergence linear.
 */
final class Window {
  private static final double AMPLE_DECAY = 0.2;
  private static final double SOME_DECAY = 0.8;
  private static final double LONGEST_SHARE = 0.36;

  /** The mean, taken in the dual space so that vanishing KL entries keep vanishing. */
  final Point mean;

  final double[] meanForce;

  private final Setup setup;
  private final double[] dualMean;
  private double stepSum;
  private long length;
  private double errorAtStart;
  private double lastError;

  Window(Setup setup) {
    this.setup = setup;
    mean = setup.metric.point();
    meanForce = setup.space.vector();
    dualMean = setup.space.vector();
  }

  long length() {
    return length;
  }

  void restart(double error) {
    stepSum = 0;
    length = 0;
    errorAtStart = error;
    lastError = error;
  }

  void add(Point point, double step) {
    stepSum += step;
    if (length++ == 0) {
      setup.vectors.copy(point.dual, dualMean);
    } else {
      setup.vectors.extrapolate(dualMean, -step / stepSum, point.dual, dualMean);
    }
  }

  /** Completes {@link #mean} and {@link #meanForce}. */
  void evaluate() {
    setup.vectors.copy(dualMean, mean.dual);
    setup.metric.project(mean);
    setup.lower.apply(mean.primal, meanForce);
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
