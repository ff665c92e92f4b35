package dev.bivi.method.route;

import dev.bivi.Geometry;
import dev.bivi.method.geometry.BoundarySlope;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heap;
import dev.bivi.method.runtime.Heuristic;
import org.jspecify.annotations.Nullable;

/**
 * Hands slow KL steps over to Euclidean ones, on trial. KL moves a share in proportion to its size,
 * so the smallest share or slack of the answer sets its pace, and a large problem always has a tiny
 * one. A projection has no such limit.
 */
final class Finish {
  /** KL takes at least so many steps, and a trial too. */
  private static final long LEAST_STEPS = 20;

  /** A trial stands if it leaves this share of KL's error. */
  private static final double GAIN = 0.5;

  /** After one that does not, KL goes on for so many times as long. */
  private static final long RELUCTANCE = 4;

  /** The vectors that steps take. */
  private static final int VECTORS = 12;

  private final Run run;
  private final WorkingProblem problem;
  private @Nullable Steps euclidean;

  /** The steps that wait while the finish runs. */
  private @Nullable Steps waiting;

  private long nextTry;
  private boolean onTrial;

  Finish(Run run) {
    this.run = run;
    problem = run.problem;
  }

  void begin() {
    waiting = null;
    boolean applies =
        Geometry.KL.equals(problem.settings.geometry)
            && problem.settings.uses(Heuristic.EUCLIDEAN_FINISH)
            && problem.settings.omega.isFeasibleSet()
            && !problem.hasTerm
            && !problem.lower.isVouchedFor();
    nextTry = applies ? LEAST_STEPS : Long.MAX_VALUE;
  }

  boolean isRunning() {
    return waiting != null;
  }

  /** Returns the steps to go on with after a look. */
  Steps after(Steps running) {
    Steps kl = waiting;
    long length = running.record.length();
    if (kl == null) {
      boolean slow =
          length >= nextTry && running.record.stepsTo(problem.settings.tolerance) > length;
      return slow ? start(running) : running;
    }
    if (onTrial && length >= kl.record.length()) {
      onTrial = false;
      if (!(running.error <= GAIN * kl.error)) {
        nextTry = RELUCTANCE * kl.record.length();
        return handBack(running, kl);
      }
    }
    return running;
  }

  /** Returns the KL steps for good, after Euclidean ones that have failed. */
  Steps giveUp(Steps running) {
    nextTry = Long.MAX_VALUE;
    return waiting == null ? running : handBack(running, waiting);
  }

  private Steps start(Steps kl) {
    boolean steep =
        !problem.lower.isAffine()
            && BoundarySlope.isUnbounded(problem.set, problem.lower, problem.scratch);
    if (steep || (euclidean == null && !Heap.fits((double) VECTORS * problem.set.dimension))) {
      return giveUp(kl);
    }
    Steps steps = euclidean == null ? new Steps(run, Geometry.EUCLIDEAN) : euclidean;
    euclidean = steps;
    waiting = kl;
    onTrial = true;
    kl.endStage();
    steps.start(kl.best.primal);
    steps.beginStage(0, null);
    steps.error = kl.error;
    steps.latest.copyFrom(kl.latest);
    return steps;
  }

  private Steps handBack(Steps running, Steps kl) {
    running.endStage();
    waiting = null;
    return kl;
  }
}
