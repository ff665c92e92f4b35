package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.check.Checker;

/**
 * Looks for a witness that an equilibrium x is the selected one, as it is wherever there is no
 * other. It adds the constant ηH(x) to F, with a tiny η. The steps then find x + ηd on the tangent
 * of the stages, and that one point bounds f*, in place of a dozen stages.
 */
final class NudgeRoute extends SteppingRoute {
  /** The first η, as a share of the one that balances F and H. */
  private static final double FIRST_SHARE = 1e-7;

  /** A nudge that moves the point too far is tried once more, so much weaker. */
  private static final double RATIO = 0.03;

  /** It may take half as many steps again as the equilibrium did, and at least these. */
  private static final long LEAST_STEPS = 100;

  private final double[] push;
  private double eta;
  private boolean weakened;
  private long stepsLeft;

  NudgeRoute(Run run) {
    super(run);
    push = problem.set.vector();
  }

  /** Starts on the incumbent, with the steps that found it. */
  void begin(Steps chosen) {
    use(chosen);
    problem.upper.pushAt(incumbent.x, push);
    long taken = chosen.record.length();
    stepsLeft = Math.max(LEAST_STEPS, taken + taken / 2);
    weakened = false;
    pushWith(FIRST_SHARE * scaling.balancedEta(incumbent.certificate.criterionSize));
  }

  private void pushWith(double newEta) {
    eta = newEta;
    steps().jumpTo(incumbent.x, "push");
    steps().beginStage(eta, push);
  }

  @Override
  public String name() {
    return "nudge";
  }

  /** The pushed problem's gap is linear in x's error, and so stricter than the bound on f*. */
  @Override
  double errorAt(double[] y, double[] fy, Certificate out) {
    gauge.measure(y, fy, out);
    gauge.shortfall.estimate(y, fy, eta, push);
    return gauge.shortfall.near / incumbent.certificate.criterionSize;
  }

  @Override
  Ending afterLook() {
    Steps steps = steps();
    double tolerance = problem.settings.selectionTolerance;
    if (steps.error > tolerance || steps.latest.breach > Checker.MET) {
      return steps.record.length() > stepsLeft ? Ending.STUCK : steps.goOn(0);
    }
    // A witness from further off would certify f, and leave x as vague as the tolerance allows.
    if (Continuation.haveSettled(problem, scaling, steps.best.primal, incumbent.x)) {
      incumbent.offer(witness.set(steps.best.primal, eta));
    }
    if (incumbent.isAccepted() || weakened) {
      return Ending.OFFERED;
    }
    weakened = true;
    stepsLeft -= steps.record.length();
    pushWith(RATIO * eta);
    return Ending.GOING_ON;
  }

  @Override
  public void conclude() {}

  @Override
  double stepsLeft() {
    return (double) stepsLeft - steps().record.length();
  }
}
