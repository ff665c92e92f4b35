package dev.bivi.method.policy;

import dev.bivi.method.certify.Scales;
import dev.bivi.method.step.AugmentedLagrangian;
import dev.bivi.method.step.Iteration;
import dev.bivi.method.step.WorkingProblem;
import org.jspecify.annotations.Nullable;

/** Weights the geometry for each stage, and anew as an augmented Lagrangian moves on. */
final class Weights {
  /** The first steps after a move of the anchor say little of x's residual. */
  private static final int LEAST_STEPS = 4;

  private final WorkingProblem problem;
  private final Iteration iteration;
  private final Scales scales;
  private final Continuation continuation;

  /** Null unless it runs. */
  private @Nullable AugmentedLagrangian lagrangian;

  private long steps;

  Weights(WorkingProblem problem, Iteration iteration, Scales scales, Continuation continuation) {
    this.problem = problem;
    this.iteration = iteration;
    this.scales = scales;
    this.continuation = continuation;
  }

  /** Starts a solve. Only a gradient gains by the augmented Lagrangian. */
  void begin(boolean gradient) {
    lagrangian = gradient ? problem.lagrangian : null;
    if (problem.lagrangian != null) {
      problem.lagrangian.begin(gradient);
      iteration.test.clear();
    }
  }

  void beginStage() {
    restart();
    weigh();
  }

  /** Follows a jump of the iterate. */
  void restart() {
    steps = 0;
    if (lagrangian != null) {
      lagrangian.anchorAt(iteration.x.primal);
    }
  }

  /** Follows an accepted step of this size. */
  void afterStep(double step) {
    if (lagrangian != null
        && ++steps >= LEAST_STEPS
        && lagrangian.advance(iteration.y.primal, 2 * iteration.test.distance() / (step * step))) {
      steps = 0;
      weigh();
    }
  }

  private void weigh() {
    int own = problem.own.dimension;
    problem.metric.weigh(
        lagrangian == null ? problem.slopes : lagrangian.slopes(),
        continuation.eta() * scales.upperSlope,
        own,
        continuation.length() / Math.sqrt(own));
  }
}
