package dev.bivi.method.policy;

import dev.bivi.method.certify.Certifier;
import dev.bivi.method.certify.Measures;
import dev.bivi.method.geometry.Point;
import dev.bivi.method.newton.SupportSolve;
import dev.bivi.method.step.Iteration;

/** The best of the latest iterate and its rivals, the mean and Newton's point, for the stage. */
final class BestPoint {
  final Measures measures = new Measures();
  Point point;

  /** F at the point. */
  double[] value;

  private final Iteration iteration;
  private final Certifier certifier;
  private final RestartedMean average;
  private final Measures ofMean = new Measures();

  BestPoint(Iteration iteration, Certifier certifier, RestartedMean average) {
    this.iteration = iteration;
    this.certifier = certifier;
    this.average = average;
    point = iteration.x;
    value = iteration.gy.f;
  }

  /** Measures the iterate y and the mean, and takes the better. */
  void choose(double eta) {
    point = iteration.y;
    value = iteration.gy.f;
    certifier.monotonicity.inspect(iteration.wSafe, iteration.gw.f, point.primal, value);
    certifier.measure(point.primal, value, eta, measures);
    if (average.length() > 1) {
      average.evaluate();
      certifier.monotonicity.inspect(average.mean.primal, average.fMean, point.primal, value);
      certifier.measure(average.mean.primal, average.fMean, eta, ofMean);
      if (ofMean.stageError < measures.stageError) {
        take(average.mean, average.fMean, ofMean);
      }
    }
  }

  /** Takes the support solve's point, if a try was due and did much better. */
  boolean losesTo(SupportSolve rival, long iterations, double eta, double goal) {
    boolean better =
        rival.improves(iterations, point.primal, value, eta, measures.stageError, goal);
    if (better) {
      take(rival.point, rival.fPoint, rival.measures);
    }
    return better;
  }

  private void take(Point other, double[] itsValue, Measures its) {
    point = other;
    value = itsValue;
    measures.copyFrom(its);
  }
}
