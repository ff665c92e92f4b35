package dev.bivi.method.route;

import dev.bivi.method.step.Iteration;

/** Chooses λ by backtracking, which needs no Lipschitz constant, and α by restarted momentum. */
final class StepControl {
  private static final double FIRST_STEP = 0.25;
  private static final double SAFETY = 0.9;
  private static final double GROWTH = 1.03;

  private static final double SHRINKAGE = 0.6;

  /** The metric's weights make 1 the natural step. Far beyond it the prox only loses digits. */
  private static final double LONGEST_STEP = 1e6;

  /** So many rejections in a row shrink a step by 1e-120, so no step is short enough. */
  private static final int MOST_REJECTIONS = 200;

  private final Iteration iteration;
  private final Run run;
  private double step;
  private boolean hasBeenRejected;
  private long momentum;
  long mostMomentum;

  StepControl(Run run, Iteration iteration) {
    this.run = run;
    this.iteration = iteration;
  }

  void begin() {
    step = FIRST_STEP;
    hasBeenRejected = false;
    momentum = 0;
  }

  /** Caps the t of the inertia t/(t+3). */
  void limitMomentum(long most) {
    mostMomentum = most;
    momentum = Math.min(momentum, most);
  }

  void dropMomentum() {
    momentum = 0;
  }

  /** Takes a step on F + ηH, and leaves its parameters in the run. False if none is finite. */
  boolean step(double eta) {
    run.regularization = eta;
    run.inertia = momentum / (momentum + 3.0);
    iteration.extrapolate(run.inertia, eta);
    for (int rejections = 1; ; rejections++) {
      boolean finite = iteration.attempt(step);
      if (finite
          && step * iteration.test.coupling() <= SAFETY * Math.max(iteration.test.distance(), 0)) {
        break;
      }
      hasBeenRejected = true;
      if (!finite && momentum > 0) {
        momentum = 0;
        return step(eta);
      }
      if (!iteration.wIsFinite || rejections > MOST_REJECTIONS) {
        return false;
      }
      step *= finite && rejections < 3 ? SHRINKAGE : 0.25;
    }
    iteration.advance();
    run.stepSize = step;
    // A brush with a huge penalty can leave a step too short to move x at all.
    if (iteration.test.distance() > 0 || step < FIRST_STEP) {
      step = Math.min(LONGEST_STEP, step * (hasBeenRejected ? GROWTH : 2));
    }
    momentum = iteration.test.hasTurned() ? 0 : Math.min(momentum + 1, mostMomentum);
    return true;
  }
}
