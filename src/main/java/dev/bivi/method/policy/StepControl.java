package dev.bivi.method.policy;

import dev.bivi.method.step.Iteration;

/** Chooses λ by backtracking, which needs no Lipschitz constant, and α by restarted momentum. */
final class StepControl {
  private static final double FIRST_STEP = 0.25;
  private static final double SAFETY = 0.9;
  private static final double GROWTH = 1.03;
  private static final double FAST_GROWTH = 1.15;
  private static final int USUAL_RUN = 40;
  private static final double SHRINKAGE = 0.6;

  /** The metric's weights make 1 the natural step. Far beyond it the prox only loses digits. */
  private static final double LONGEST_STEP = 1e6;

  private final Iteration iteration;
  private double step;
  private boolean hasBeenRejected;
  private int rejections;
  private int successes;
  private long momentum;
  private long mostMomentum;

  StepControl(Iteration iteration) {
    this.iteration = iteration;
  }

  void begin() {
    step = FIRST_STEP;
    hasBeenRejected = false;
    rejections = 0;
    momentum = 0;
  }

  double stepSize() {
    return step;
  }

  double inertia() {
    return momentum / (momentum + 3.0);
  }

  long mostMomentum() {
    return mostMomentum;
  }

  /** Caps the t of the inertia t/(t+3). */
  void limitMomentum(long most) {
    mostMomentum = most;
    momentum = Math.min(momentum, most);
  }

  void dropMomentum() {
    momentum = 0;
  }

  Policy.Verdict judge(boolean finite) {
    if (finite
        && step * iteration.test.coupling() <= SAFETY * Math.max(iteration.test.distance(), 0)) {
      return Policy.Verdict.ACCEPT;
    }
    hasBeenRejected = true;
    successes = 0;
    if (!finite && momentum > 0) {
      momentum = 0;
      return Policy.Verdict.REDO;
    }
    if (!iteration.wIsFinite || ++rejections > StoppingRules.MOST_REJECTIONS) {
      return Policy.Verdict.FAIL;
    }
    step *= finite && rejections < 3 ? SHRINKAGE : 0.25;
    return Policy.Verdict.RETRY;
  }

  /** A long run of successes means that the step is far too short. */
  private double growth() {
    if (!hasBeenRejected) {
      return 2;
    }
    successes = Math.min(successes + 1, USUAL_RUN);
    return successes < USUAL_RUN ? GROWTH : FAST_GROWTH;
  }

  void afterStep() {
    rejections = 0;
    // A brush with a huge penalty can leave a step too short to move x at all.
    if (iteration.test.distance() > 0 || step < FIRST_STEP) {
      step = Math.min(LONGEST_STEP, step * growth());
    }
    momentum = iteration.test.hasTurned() ? 0 : Math.min(momentum + 1, mostMomentum);
  }
}
