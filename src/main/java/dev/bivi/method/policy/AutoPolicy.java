package dev.bivi.method.policy;

import dev.bivi.Status;
import dev.bivi.method.certify.Certifier;
import dev.bivi.method.certify.Incumbent;
import dev.bivi.method.certify.Measures;
import dev.bivi.method.certify.Probe;
import dev.bivi.method.geometry.Point;
import dev.bivi.method.newton.SupportSolve;
import dev.bivi.method.runtime.FlightLog;
import dev.bivi.method.step.Iteration;
import dev.bivi.method.step.WorkingProblem;
import org.jspecify.annotations.Nullable;

/** The automatic method: checks the iterates now and then, restarts, and moves through stages. */
public final class AutoPolicy implements Policy {
  /** Below this asymmetry F counts as a gradient: full inertia, and no use for a mean. */
  private static final double GRADIENT = 0.01;

  /** Above this asymmetry inertia only feeds the rotation. */
  private static final double ROTATING = 0.5;

  private final WorkingProblem problem;
  private final Iteration iteration;
  private final Certifier certifier;
  private final Incumbent incumbent;
  private final StepControl control;
  private final RestartedMean average;
  private final Probe probe;
  private final Continuation continuation;
  private final StoppingRules rules;
  private final StageRecord stage = new StageRecord();
  private final @Nullable SupportSolve supportSolve;
  private final @Nullable NewtonFinish finish;
  private final DistanceCheck distance;
  private final @Nullable SelectionProof proof;
  private final FlightLog log = new FlightLog();
  private final Weights weights;
  private final BestPoint best;
  private final Measures latest;

  private boolean averaging;
  private boolean needsStages;
  private long iterations;
  private long nextCheck;
  private int abandonedStages;

  public AutoPolicy(
      WorkingProblem problem, Iteration iteration, Certifier certifier, Incumbent incumbent) {
    this.problem = problem;
    this.iteration = iteration;
    this.certifier = certifier;
    this.incumbent = incumbent;
    control = new StepControl(iteration);
    average = new RestartedMean(problem);
    probe = new Probe(problem, iteration.idleVectors(average.mean.primal, average.fMean));
    rules = new StoppingRules(problem, certifier);
    continuation = new Continuation(problem, certifier.scales, rules);
    supportSolve = SupportSolve.of(problem, certifier, probe.slopes);
    finish = NewtonFinish.of(problem, certifier, rules, incumbent);
    distance = new DistanceCheck(problem, rules, finish, supportSolve);
    proof =
        problem.equilibriumFirst ? new SelectionProof(problem, certifier, rules, incumbent) : null;

    best = new BestPoint(iteration, certifier, average);
    latest = best.measures;
    weights = new Weights(problem, iteration, certifier.scales, continuation);
  }

  @Override
  public void reset() {
    needsStages = false;
    if (proof != null) {
      proof.end();
    }
  }

  @Override
  public @Nullable Status begin(boolean warm) {
    iterations = 0;
    abandonedStages = 0;
    probe.begin();
    distance.begin();
    if (supportSolve != null) {
      supportSolve.begin();
    }
    if (finish != null) {
      finish.begin();
    }
    best.point = iteration.x;
    best.value = iteration.gy.f;
    problem.lower.apply(best.point.primal, best.value);
    if (problem.set.hasBoxes) {
      // The gap of boxes needs the slopes.
      probe.run(certifier.scales, certifier.monotonicity, best.point.primal, best.value);
    }
    certifier.measure(best.point.primal, best.value, 0, latest);
    if (Double.isNaN(latest.gap)) {
      return Status.NOT_FINITE;
    }
    certifier.boundWithoutF(best.point.primal, best.value, latest);
    incumbent.offer(best.point.primal, latest);
    boolean indifferent = !problem.selects || certifier.scales.indifferent;
    if (indifferent && rules.isSolved(latest, 0) && takeIfNearSolution()) {
      return Status.SOLVED;
    }
    if (!problem.set.hasBoxes) {
      probe.run(certifier.scales, certifier.monotonicity, best.point.primal, best.value);
    }
    averaging = !(probe.asymmetry < GRADIENT);
    weights.begin(!averaging);
    control.begin();
    // Multipliers that take steps turn about x.
    boolean turning = averaging && problem.constrained != null;
    control.limitMomentum(probe.asymmetry < ROTATING && !turning ? Long.MAX_VALUE / 2 : 0);
    // A warm start's gap tells how far along the path of stages it already is.
    double share = warm ? Math.max(1e-2, Math.min(1, 10 * latest.relativeGap)) : 1;
    boolean skip = proof != null || (indifferent && rules.canFinishWithoutEta());
    continuation.begin(skip || certifier.monotonicity.isBroken() ? 0 : share, averaging);
    beginStage();
    return null;
  }

  private boolean takeIfNearSolution() {
    boolean near = distance.passes(best.point.primal, best.value, latest, iterations);
    if (near) {
      incumbent.take(best.point.primal, latest);
    }
    return near;
  }

  private @Nullable Status attemptFinish() {
    Status status = finish == null ? null : finish.attempt(iteration.x.primal);
    if (status == Status.SOLVED) {
      latest.copyFrom(incumbent.measures);
    }
    return status;
  }

  private void beginStage() {
    log.endStage(iterations, latest.relativeGap);
    log.beginStage(continuation.eta(), iterations);
    weights.beginStage();
    control.dropMomentum();
    average.restart(Double.POSITIVE_INFINITY);
    stage.begin(iterations);
    nextCheck = iterations + 4;
    if (supportSolve != null) {
      supportSolve.waitFrom(iterations);
    }
  }

  @Override
  public double inertia() {
    return control.inertia();
  }

  @Override
  public double regularization() {
    return continuation.eta();
  }

  @Override
  public double stepSize() {
    return control.stepSize();
  }

  @Override
  public Verdict judge(boolean finite) {
    return control.judge(finite);
  }

  @Override
  public @Nullable Status afterStep(long count) {
    iterations = count;
    if (averaging) {
      average.add(iteration.y, control.stepSize());
    }
    if (iteration.test.hasTurned()) {
      log.restart("inertia", count);
    }
    weights.afterStep(control.stepSize());
    control.afterStep();
    if (count < nextCheck) {
      return null;
    }
    long stageIterations = stage.length(count);
    nextCheck = count + Math.max(8, Math.min(40, stageIterations / 16));
    check();
    if (proof != null && proof.isRunning()) {
      return prove(proof);
    }
    Status status = finish != null && finish.isDue(count) ? attemptFinish() : null;
    status = status != null ? status : decide();
    if (status == Status.STALLED) {
      Status finished = attemptFinish();
      status = finished != null ? finished : status;
    }
    if (status == null && probe.isDue(count)) {
      probeAgain();
    }
    return status == null && rules.isOutOfIterations(count) ? Status.ITERATION_LIMIT : status;
  }

  /** Takes the slopes afresh at the iterate, which first moves out of the probe's scratch. */
  private void probeAgain() {
    Point at = iteration.x;
    iteration.rewind().copyFrom(at, problem.vectors);
    problem.lower.apply(iteration.x.primal, iteration.gy.f);
    probe.run(certifier.scales, certifier.monotonicity, iteration.x.primal, iteration.gy.f);
    iteration.xPrevious.copyFrom(iteration.x, problem.vectors);
    control.begin();
    beginStage();
  }

  private void check() {
    double eta = continuation.eta();
    best.choose(eta);
    if (supportSolve != null && best.losesTo(supportSolve, iterations, eta, continuation.goal())) {
      restartFromBest("support solve");
      average.restart(latest.stageError);
    }
    if (proof == null || !proof.isRunning()) {
      incumbent.offer(best.point.primal, latest);
    }
  }

  private @Nullable Status prove(SelectionProof running) {
    SelectionProof.State state = running.judge(best.point.primal, best.value, latest, iterations);
    if (state == SelectionProof.State.PUSHED_ANEW) {
      beginPushedStage();
    } else if (state == SelectionProof.State.GOING_ON) {
      restartIfRipe();
    } else {
      needsStages = state == SelectionProof.State.FAILED;
      return needsStages ? Status.STALLED : Status.SOLVED;
    }
    return null;
  }

  private void beginPushedStage() {
    restartFromBest("push");
    beginStage();
    if (supportSolve != null) {
      supportSolve.followUp();
    }
  }

  @Override
  public boolean needsStages() {
    return needsStages;
  }

  private @Nullable Status decide() {
    double eta = continuation.eta();
    boolean broken = certifier.monotonicity.isBroken();
    if (broken && eta > 0) {
      continuation.abandon();
      beginStage();
      return null;
    }
    if (rules.isEquilibrium(latest) && (eta == 0 || continuation.isSettled())) {
      certifier.boundWithoutF(best.point.primal, best.value, latest);
      if (rules.isSolved(latest, eta) || broken) {
        if (broken && problem.selects) {
          incumbent.take(best.point.primal, latest);
          return Status.NOT_MONOTONE;
        }
        boolean exact = finish != null && finish.isCheap() && attemptFinish() == Status.SOLVED;
        if (exact || takeIfNearSolution()) {
          return Status.SOLVED;
        }
        Status finished = attemptFinish();
        return finished != null ? finished : keepGoing();
      }
      if (proof != null) {
        incumbent.take(best.point.primal, latest);
        proof.begin(iterations);
        beginPushedStage();
        return null;
      }
      if (eta == 0) {
        return nextStage(
            abandonedStages <= StoppingRules.MOST_ABANDONED_STAGES
                && continuation.resume(iteration.x));
      }
    }
    if (eta > 0 && continuation.isSolvedBy(latest)) {
      return nextStage(continuation.next(best.point, latest, iteration.x));
    }
    return keepGoing();
  }

  private @Nullable Status nextStage(boolean possible) {
    beginStage();
    return possible ? null : Status.STALLED;
  }

  private @Nullable Status keepGoing() {
    double norm = problem.own.bounded ? 0 : problem.ownVectors.norm(best.point.primal);
    stage.observe(iterations, latest.stageError, norm);
    if (rules.isHopeless(stage, iterations, latest, norm)) {
      return giveUpStage(rules.hasGrown(stage, norm), certifier.monotonicity.isBroken());
    }
    restartIfRipe();
    return null;
  }

  private void restartIfRipe() {
    if (averaging) {
      restrainInertia();
      if (average.isRipe(latest.stageError, stage.length(iterations))) {
        if (best.point == average.mean) {
          restartFromBest("mean");
        }
        average.restart(latest.stageError);
      }
    }
  }

  private void restartFromBest(String cause) {
    iteration.x.copyFrom(best.point, problem.vectors);
    weights.restart();
    control.dropMomentum();
    log.restart(cause, iterations);
  }

  /** Inertia on an operator that is no gradient is an experiment, wound down when it idles. */
  private void restrainInertia() {
    long idle = stage.idle(iterations);
    long most = control.mostMomentum();
    if (most > 0 && idle > 100 + stage.length(iterations) / 4) {
      control.limitMomentum(Math.min(most, idle) / 2);
    }
  }

  private @Nullable Status giveUpStage(boolean grown, boolean broken) {
    if (continuation.eta() == 0) {
      Status finished = attemptFinish();
      if (finished != null || broken) {
        return finished != null ? finished : Status.NOT_MONOTONE;
      }
      return grown && rules.isOutOfReach(Escape.radius(problem, iteration, average))
          ? Status.DIVERGED
          : Status.STALLED;
    }
    abandonedStages++;
    continuation.abandon();
    if (grown) {
      problem.vectors.copy(incumbent.x, iteration.x.primal);
      problem.metric.enter(iteration.x);
    }
    beginStage();
    return null;
  }

  @Override
  public Status end(Status status) {
    boolean interrupted =
        status == Status.ITERATION_LIMIT
            || status == Status.TIME_LIMIT
            || status == Status.CANCELLED;
    if (proof != null && proof.isRunning()) {
      proof.end();
      latest.copyFrom(incumbent.measures);
    } else if (interrupted && iterations > 0) {
      double[] x = iteration.x.primal;
      problem.lower.apply(x, iteration.gy.f);
      certifier.measure(x, iteration.gy.f, continuation.eta(), latest);
      incumbent.offer(x, latest);
    }
    log.endStage(iterations, latest.relativeGap);
    return interrupted
            && !problem.selects
            && !rules.needsDistance()
            && rules.isSolved(incumbent.measures, 0)
        ? Status.SOLVED
        : status;
  }

  @Override
  public Measures latest() {
    return latest;
  }

  @Override
  public double[] point() {
    return iteration.y.primal;
  }
}
