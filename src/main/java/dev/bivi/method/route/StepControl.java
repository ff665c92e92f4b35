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

  /** What becomes of an attempted step. */
  enum Verdict {
    ACCEPT,
    /** Attempt it again from the same w, with the new {@link #stepSize()}. */
    RETRY,
    /** Extrapolate again, with the new {@link #inertia()}. */
    REDO,
    FAIL
  }

  private final Iteration iteration;

  private double step;
  private boolean hasBeenRejected;
  private int rejections;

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

  Verdict judge(boolean finite) {
    if (finite
        && step * iteration.test.coupling() <= SAFETY * Math.max(iteration.test.distance(), 0)) {
      return Verdict.ACCEPT;
    }
    hasBeenRejected = true;

    if (!finite && momentum > 0) {
      momentum = 0;
      return Verdict.REDO;
    }
    if (!iteration.wIsFinite || ++rejections > MOST_REJECTIONS) {
      return Verdict.FAIL;
    }
    step *= finite && rejections < 3 ? SHRINKAGE : 0.25;
    return Verdict.RETRY;
  }

  void afterStep() {
    rejections = 0;
    // A brush with a huge penalty can leave a step too short to move x at all.
    if (iteration.test.distance() > 0 || step < FIRST_STEP) {
      step = Math.min(LONGEST_STEP, step * (hasBeenRejected ? GROWTH : 2));
    }
    momentum = iteration.test.hasTurned() ? 0 : Math.min(momentum + 1, mostMomentum);
  }
}
