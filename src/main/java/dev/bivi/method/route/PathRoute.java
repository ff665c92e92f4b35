package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.check.Checker;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Steps on the stages that a {@link Course} asks for. */
final class PathRoute extends SteppingRoute {
  /** Below this stage error, the iterate shows the support. */
  private static final double NEAR = 0.1;

  private static final int MOST_FAILED_TURNS = 3;

  private @Nullable Continuation continuation;

  /** The stages usually take as many steps as went before them. */
  private long usualSteps;

  private double needed;
  private int failedTurns;

  PathRoute(Run run) {
    super(run);
  }

  /** Comes down from a share of the usual first η, as errors along the equilibria mend slowly. */
  void begin(Steps chosen, double @Nullable [] start, double share) {
    use(chosen);
    chosen.start(start);
    if (continuation == null || continuation.metric != chosen.iteration.metric) {
      continuation = new Continuation(problem, scaling, chosen.iteration.metric);
    }
    usualSteps = run.iteration();
    continuation.begin(incumbent.certificate.criterionSize, share, chosen.averaging);
    continuation.eta = Math.max(continuation.eta, run.course().aim());
    beginStage();
  }

  private Continuation continuation() {
    return Objects.requireNonNull(continuation);
  }

  private void beginStage() {
    needed = continuation().accuracy;
    failedTurns = 0;
    steps().error = Double.POSITIVE_INFINITY;
    steps().beginStage(continuation().eta, null);
  }

  /** Goes on with the stage that is wanted now, after another route has solved some. */
  void catchUp(double[] point) {
    steps().jumpTo(point, "newton");
    continuation().begin(incumbent.certificate.criterionSize, 1, steps().averaging);
    continuation().eta = run.course().aim();
    beginStage();
  }

  @Override
  public String name() {
    return "stages";
  }

  @Override
  double errorAt(double[] y, double[] fy, Certificate out) {
    return gauge.stageError(y, fy, continuation().eta, out);
  }

  @Override
  Ending afterLook() {
    Steps steps = steps();
    Continuation path = continuation();
    Course course = run.course();
    double[] y = steps.best.primal;
    double finest = Continuation.finalAccuracy(problem, scaling, y, steps.latest.criterionSize);
    double wanted = course.accuracy(path.eta, steps.latest);
    needed = Math.max(finest, Math.min(path.accuracy, wanted));
    boolean admissible = wanted > 0 || steps.latest.breach <= Checker.MET;
    if (admissible && steps.error <= Math.max(needed, gauge.noise)) {
      course.take(y, path.eta, steps.latest);
      if (course.isOn()) {
        path.approach(course.aim(), steps.best, steps.latest, steps.iteration.x);
        beginStage();
      }
      return course.isOn() ? Ending.GOING_ON : Ending.OFFERED;
    }
    return course.isOn() ? steps.goOn(Gauge.NOISE_MARGIN * gauge.noise) : Ending.OFFERED;
  }

  @Override
  Ending afterOverflow() {
    return Ending.STUCK;
  }

  /** Tells whether the steps have come near the solution of the stage that is wanted. */
  boolean isOnAim() {
    return continuation().eta == run.course().aim() && steps().error < NEAR;
  }

  /** Notes a turn of Newton's method that failed, and tells whether the stage has had enough. */
  boolean hasDefied() {
    return ++failedTurns >= MOST_FAILED_TURNS;
  }

  /** Leaves the stage that it is stuck on. */
  void passOver() {
    run.course().miss(continuation().eta);
  }

  @Override
  public void conclude() {
    if (!incumbent.isAccepted() && !Double.isNaN(steps().latest.gap)) {
      incumbent.offer(steps().best.primal, witness.set(steps().best.primal, continuation().eta));
    }
  }

  @Override
  double stepsLeft() {
    return Math.max((double) usualSteps, steps().record.stepsTo(needed));
  }
}
