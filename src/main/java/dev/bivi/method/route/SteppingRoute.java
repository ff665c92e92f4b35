package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.check.Testimony;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.scaling.Scaling;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A route that takes {@link Steps}. */
abstract class SteppingRoute implements Route {
  final Run run;
  final WorkingProblem problem;
  final Scaling scaling;
  final Incumbent incumbent;
  final Gauge gauge;
  final Testimony witness;
  private @Nullable Steps steps;

  SteppingRoute(Run run) {
    this.run = run;
    problem = run.problem;
    scaling = run.scaling;
    incumbent = run.incumbent;
    gauge = run.gauge;
    witness = run.witness;
  }

  final void use(Steps chosen) {
    steps = chosen;
    gauge.renew();
  }

  final Steps steps() {
    return Objects.requireNonNull(steps);
  }

  @Override
  public final Ending advance() {
    Ending early = steps().advance(this);
    if (early == Ending.STOPPED) {
      steps().priceIterate();
    }
    return early == Ending.NOT_FINITE ? afterOverflow() : early != null ? early : afterLook();
  }

  /** Decides what follows from the latest look at the iterate. */
  abstract Ending afterLook();

  /** Decides what follows when no step is finite. */
  Ending afterOverflow() {
    return Ending.NOT_FINITE;
  }

  /** Returns a guess at the steps that the route has yet to take. */
  abstract double stepsLeft();

  /** Writes the measures of y, where F is {@code fy}, and returns its error in the stage. */
  double errorAt(double[] y, double[] fy, Certificate out) {
    gauge.measure(y, fy, out);
    return out.progress;
  }

  /** Offers the best point if it seems to be an equilibrium, and tells whether it is one. */
  final boolean offerEquilibrium() {
    if (!incumbent.checker.isEquilibrium(steps().latest)) {
      return false;
    }
    boolean found = incumbent.offer(steps().best.primal);
    if (!found) {
      gauge.renew();
    }
    return found;
  }

  @Override
  public void conclude() {
    if (!Double.isNaN(steps().latest.gap) || steps().best != steps().iteration.x) {
      incumbent.offer(steps().iteration.x.primal);
      incumbent.offer(steps().best.primal);
    }
  }

  @Override
  public final Certificate latest() {
    return Double.isNaN(steps().latest.gap) ? incumbent.certificate : steps().latest;
  }

  @Override
  public final double[] point() {
    return steps().iteration.y.primal;
  }
}
