package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.geometry.Point;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Steps on F + ηH for a falling η. The stages' solutions lead to the selected equilibrium, and each
 * is a witness. Once they settle, a stage with η = 0 closes the gap.
 */
final class StagesRoute extends SteppingRoute {
  /** If the size of f shrinks so much, a huge weight has ruled η, and the stages start anew. */
  private static final double MISJUDGED = 100;

  /** The stages usually cost this multiple of the steps before them. */
  private static final double USUAL_COST = 2;

  private @Nullable Continuation continuation;
  private double usualSteps;
  private boolean abandoned;

  StagesRoute(Run run) {
    super(run);
  }

  /** Starts at a share of the usual first η. */
  void begin(Steps chosen, double @Nullable [] start, double share, long stepsSoFar) {
    usualSteps = USUAL_COST * stepsSoFar;
    use(chosen);
    chosen.start(start);
    if (continuation == null || continuation.metric != chosen.iteration.metric) {
      continuation = new Continuation(problem, scaling, chosen.iteration.metric);
    }
    continuation.begin(incumbent.certificate.criterionSize, share, chosen.averaging);
    abandoned = false;
    beginStage();
  }

  private Continuation continuation() {
    return Objects.requireNonNull(continuation);
  }

  private void beginStage() {
    steps().beginStage(continuation().eta, null);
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
    Point next = steps.iteration.x;
    double size = steps.latest.criterionSize;
    // In a box the size also shrinks with x.
    if (path.eta > 0 && MISJUDGED * size < path.size && !problem.own.hasBoxes) {
      steps.iteration.metric.deepen(
          scaling.magnification * incumbent.certificate.criterionSize / size);
      path.begin(size, 1, steps.averaging);
      beginStage();
      return Ending.GOING_ON;
    }
    if (path.eta == 0 && offerEquilibrium()) {
      boolean resumes = !abandoned && path.resume(next);
      beginStage();
      return resumes ? Ending.OFFERED : Ending.STUCK;
    }
    if (path.eta > 0 && steps.error <= Math.max(path.accuracy, gauge.noise)) {
      offerWitness();
      boolean possible = path.next(steps.best, steps.latest, next);
      beginStage();
      return possible ? Ending.GOING_ON : Ending.STUCK;
    }
    Ending ending = steps.goOn(Gauge.NOISE_MARGIN * gauge.noise);
    if (ending == Ending.STUCK && path.eta > 0) {
      // A stage that cannot be solved is left, to finish with what bounds there are.
      offerWitness();
      abandoned = true;
      path.eta = 0;
      beginStage();
      return Ending.GOING_ON;
    }
    return ending;
  }

  private void offerWitness() {
    incumbent.offer(witness.set(steps().best.primal, continuation().eta));
  }

  @Override
  public void conclude() {
    if (continuation().eta > 0) {
      offerWitness();
    }
    super.conclude();
  }

  @Override
  double stepsLeft() {
    return continuation().eta > 0
        ? Math.max(usualSteps, steps().record.stepsTo(continuation().accuracy))
        : steps().record.stepsTo(problem.settings.tolerance);
  }
}
