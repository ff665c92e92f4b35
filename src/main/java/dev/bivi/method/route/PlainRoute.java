package dev.bivi.method.route;

import dev.bivi.method.check.Refutation;
import org.jspecify.annotations.Nullable;

/** Steps on F, with any entropy term, to any equilibrium. */
final class PlainRoute extends SteppingRoute {
  final Finish finish;

  private final Refutation refutation;
  private long nextOffer;

  /** The point with the least error so far, as the steps may stray from it. */
  private final double[] nearest;

  private double leastError;

  PlainRoute(Run run) {
    super(run);
    finish = new Finish(run);
    refutation = run.newton.refutation;
    boolean strays = !problem.lower.isVouchedFor() && problem.settings.schedules == null;
    nearest = new double[strays ? problem.set.dimension : 0];
  }

  void begin(Steps chosen, double @Nullable [] start) {
    use(chosen);
    chosen.start(start);
    chosen.beginStage(problem.settings.entropyTerm, null);
    finish.begin();
    nextOffer = 0;
    leastError = Double.POSITIVE_INFINITY;
  }

  /** Goes on from the incumbent, if another route has got much further. */
  void catchUp() {
    if (incumbent.certificate.progress < steps().error / 2) {
      steps().jumpTo(incumbent.x, "newton");
    }
  }

  @Override
  public String name() {
    return finish.isRunning() ? "finish" : "steps";
  }

  @Override
  Ending afterLook() {
    if (nearest.length > 0 && steps().error < leastError) {
      leastError = steps().error;
      problem.vectors.copy(steps().best.primal, nearest);
    }
    long length = steps().record.length();
    if (length >= nextOffer && offerEquilibrium()) {
      // If the distance is still too great, each further estimate of it is dear.
      nextOffer = length + length / 4 + 1;
      return steps().record.isHopeless(false) ? Ending.STUCK : Ending.OFFERED;
    }
    Ending ending = steps().goOn(0);
    if (ending == Ending.GOING_ON) {
      change(finish.after(steps()));
      return ending;
    }
    return hasEscaped()
        ? Ending.REFUTED
        : change(finish.giveUp(steps())) ? Ending.GOING_ON : ending;
  }

  @Override
  Ending afterOverflow() {
    return change(finish.giveUp(steps())) ? Ending.GOING_ON : Ending.NOT_FINITE;
  }

  private boolean change(Steps next) {
    boolean differs = next != steps();
    if (differs) {
      use(next);
      nextOffer = 0;
    }
    return differs;
  }

  /** Tries the way that the iterates came, and their last move, as proofs of no solution. */
  private boolean hasEscaped() {
    double[] x = steps().iteration.x.primal;
    double[] direction = problem.scratch[4];
    for (int way = 0; way < 2 && !problem.set.bounded && !problem.hasTerm; way++) {
      problem.vectors.add(x, -way, steps().iteration.xPrevious.primal, direction);
      if (refutation.holdsNear(x, direction, problem.scratch[5])) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void conclude() {
    if (leastError < steps().error) {
      incumbent.offer(nearest);
    }
    super.conclude();
  }

  @Override
  double stepsLeft() {
    return steps().record.stepsTo(problem.settings.tolerance);
  }
}
