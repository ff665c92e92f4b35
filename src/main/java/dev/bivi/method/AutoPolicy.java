package dev.bivi.method;

import dev.bivi.Status;
import org.jspecify.annotations.Nullable;

/** The automatic method: checks the iterates now and then, restarts, and moves through stages. */
final class AutoPolicy implements Policy {
  /** Below this asymmetry F counts as a gradient: full inertia, and no use for a mean. */
  private static final double GRADIENT = 0.01;

  /** Above this asymmetry inertia only feeds the rotation. */
  private static final double ROTATING = 0.5;

  private static final int MOST_ABANDONED_STAGES = 2;

  private final Setup setup;
  private final Iteration iteration;
  private final Certifier certifier;
  private final Answer answer;
  private final StepControl control;
  private final Window window;
  private final Probe probe;
  private final Continuation continuation;
  private final Watchdog watchdog;
  private final @Nullable SupportSolve supportSolve;
  private final FlightLog log = new FlightLog();
  private final Measures latest = new Measures();
  private final Measures ofMean = new Measures();

  private Point best;
  private double[] bestForce;
  private boolean averaging;
  private long iterations;
  private long nextCheck;
  private long refineUntil;
  private int abandonedStages;

  AutoPolicy(Setup setup, Iteration iteration, Certifier certifier, Answer answer) {
    this.setup = setup;
    this.iteration = iteration;
    this.certifier = certifier;
    this.answer = answer;
    control = new StepControl(iteration);
    window = new Window(setup);
    probe = new Probe(setup, iteration.idleVectors(window.mean.primal, window.meanForce));
    continuation = new Continuation(setup, certifier.scales);
    supportSolve = SupportSolve.of(setup, certifier, probe.slopes);
    watchdog = new Watchdog(setup.work);
    best = iteration.current;
    bestForce = iteration.trialForce;
  }

  @Override
  public @Nullable Status begin(boolean warm) {
    iterations = 0;
    abandonedStages = 0;
    refineUntil = Long.MAX_VALUE;
    best = iteration.current;
    bestForce = iteration.trialForce;
    setup.lower.apply(best.primal, bestForce);
    certifier.measure(best.primal, bestForce, 0, latest);
    if (Double.isNaN(latest.gap)) {
      return Status.NOT_FINITE;
    }
    certifier.boundWithoutF(best.primal, bestForce, latest);
    answer.offer(best.primal, latest);
    boolean indifferent = !setup.selects || certifier.scales.indifferent;
    if (indifferent && certifier.proves(latest, 0)) {
      return Status.SOLVED;
    }
    probe.run(certifier.scales, certifier.monotonicity);
    averaging = !(probe.asymmetry < GRADIENT);
    control.begin();
    if (supportSolve != null) {
      supportSolve.begin();
    }
    control.limitMomentum(probe.asymmetry < ROTATING ? Long.MAX_VALUE / 2 : 0);
    // A warm start's gap tells how far along the path of stages it already is.
    double share = warm ? Math.max(1e-2, Math.min(1, 10 * latest.relativeGap)) : 1;
    boolean skip = indifferent && continuation.canFinishWithoutEta();
    continuation.begin(skip || certifier.monotonicity.isBroken() ? 0 : share, averaging);
    beginStage();
    return null;
  }

  private void beginStage() {
    log.endStage(iterations, latest.relativeGap);
    log.beginStage(continuation.eta(), iterations);
    Scales scales = certifier.scales;
    double typicalCoordinate = scales.length / Math.sqrt(setup.space.dimension);
    setup.metric.weigh(probe.slopes, continuation.eta() * scales.upperSlope, typicalCoordinate);
    control.dropMomentum();
    window.restart(Double.POSITIVE_INFINITY);
    watchdog.beginStage(iterations);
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
      window.add(iteration.trial, control.stepSize());
    }
    if (iteration.turn > 0) {
      log.restart("inertia", count);
    }
    control.afterStep();
    if (count < nextCheck) {
      return null;
    }
    long stageIterations = watchdog.stageIterations(count);
    nextCheck = count + Math.max(8, Math.min(40, stageIterations / 16));
    check();
    Status status = decide();
    if (status == null && count >= watchdog.iterationLimit()) {
      return setup.settings.iterationLimit == Long.MAX_VALUE ? Status.ITERATION_LIMIT : null;
    }
    return status;
  }

  /** Measures the latest iterate and its rivals, and keeps the best in {@link #best}. */
  private void check() {
    best = iteration.trial;
    bestForce = iteration.trialForce;
    certifier.monotonicity.inspect(iteration.anchor, iteration.anchorForce, best.primal, bestForce);
    certifier.measure(best.primal, bestForce, continuation.eta(), latest);
    if (window.length() > 1) {
      window.evaluate();
      certifier.monotonicity.inspect(window.mean.primal, window.meanForce, best.primal, bestForce);
      certifier.measure(window.mean.primal, window.meanForce, continuation.eta(), ofMean);
      if (ofMean.stageError < latest.stageError) {
        best = window.mean;
        bestForce = window.meanForce;
        latest.copyFrom(ofMean);
      }
    }
    if (supportSolve != null
        && supportSolve.improves(
            iterations, best.primal, bestForce, continuation.eta(), latest.stageError)) {
      best = supportSolve.point;
      bestForce = supportSolve.force;
      latest.copyFrom(supportSolve.measures);
      restartFromBest("support solve");
      window.restart(latest.stageError);
    }
    answer.offer(best.primal, latest);
  }

  private @Nullable Status decide() {
    double eta = continuation.eta();
    boolean broken = certifier.monotonicity.isBroken();
    if (broken && eta > 0) {
      continuation.abandon();
      beginStage();
      return null;
    }
    if (isWorthRefining()) {
      return keepGoing();
    }
    if (latest.relativeGap <= setup.settings.tolerance && (eta == 0 || continuation.isSettled())) {
      certifier.boundWithoutF(best.primal, bestForce, latest);
      if (certifier.proves(latest, eta) || broken) {
        answer.take(best.primal, latest);
        return broken && setup.selects ? Status.NOT_MONOTONE : Status.SOLVED;
      }
      if (eta == 0) {
        return nextStage(
            abandonedStages <= MOST_ABANDONED_STAGES && continuation.resume(iteration.current));
      }
    }
    if (eta > 0 && continuation.isSolvedBy(latest)) {
      return nextStage(continuation.next(best, latest, iteration.current));
    }
    return keepGoing();
  }

  /**
   * A natural residual bounds the error only up to the conditioning. So a small unbounded problem
   * gets two more digits if half as many iterations again will buy them.
   */
  private boolean isWorthRefining() {
    double tolerance = setup.settings.tolerance;
    if (setup.space.bounded
        || setup.selects
        || supportSolve == null
        || !(latest.relativeGap <= tolerance)) {
      return false;
    }
    refineUntil = Math.min(refineUntil, iterations + iterations / 2);
    return latest.relativeGap > 0.01 * tolerance && iterations < refineUntil;
  }

  private @Nullable Status nextStage(boolean possible) {
    beginStage();
    return possible ? null : Status.STALLED;
  }

  private @Nullable Status keepGoing() {
    boolean bounded = setup.space.bounded;
    double norm = bounded ? 0 : setup.vectors.norm(best.primal);
    watchdog.observe(iterations, latest.stageError, norm);
    boolean broken = certifier.monotonicity.isBroken();
    boolean hopeful = bounded && !broken && latest.stageError > 1e-13 + 100 * latest.stageNoise;
    boolean escaped = norm > 1e12 * certifier.scales.length;
    if (escaped || watchdog.isStuck(iterations, hopeful)) {
      return giveUpStage(norm > 1e4 * certifier.scales.length || watchdog.hasGrown(norm), broken);
    }
    if (averaging) {
      restrainInertia();
      if (window.isRipe(latest.stageError, watchdog.stageIterations(iterations))) {
        if (best == window.mean) {
          restartFromBest("mean");
        }
        window.restart(latest.stageError);
      }
    }
    return null;
  }

  private void restartFromBest(String cause) {
    iteration.current.copyFrom(best, setup.vectors);
    control.dropMomentum();
    log.restart(cause, iterations);
  }

  /** Inertia on an operator that is no gradient is an experiment, wound down when it idles. */
  private void restrainInertia() {
    long idle = watchdog.idleIterations(iterations);
    long most = control.mostMomentum();
    if (most > 0 && idle > 100 + watchdog.stageIterations(iterations) / 4) {
      control.limitMomentum(Math.min(most, idle) / 2);
    }
  }

  private @Nullable Status giveUpStage(boolean grown, boolean broken) {
    if (continuation.eta() == 0) {
      return broken ? Status.NOT_MONOTONE : (grown ? Status.DIVERGED : Status.STALLED);
    }
    abandonedStages++;
    continuation.abandon();
    if (grown) {
      setup.vectors.copy(answer.x, iteration.current.primal);
      setup.metric.enter(iteration.current);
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
    if (interrupted && iterations > 0) {
      double[] x = iteration.current.primal;
      setup.lower.apply(x, iteration.trialForce);
      certifier.measure(x, iteration.trialForce, continuation.eta(), latest);
      answer.offer(x, latest);
    }
    log.endStage(iterations, latest.relativeGap);
    return interrupted && !setup.selects && certifier.proves(answer.measures, 0)
        ? Status.SOLVED
        : status;
  }

  @Override
  public Measures latest() {
    return latest;
  }

  @Override
  public double[] point() {
    return iteration.trial.primal;
  }
}
