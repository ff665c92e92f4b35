package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heuristic;

/** Says when Newton's method is worth a turn, and starts it with the work that it may take. */
final class NewtonTurns {
  /** Multiply-adds that pass in a few milliseconds. */
  private static final double TRIFLE = 5e7;

  /** Steps that are stuck may hand over to a Newton solve of so many, about a minute's worth. */
  private static final double LAST_RESORT = 4e11;

  /** The support is too vague for Newton's method before the steps have cost this share of it. */
  private static final double EARLIEST = 0.125;

  /** After each try, Newton's method waits so many times as long. */
  private static final double RELUCTANCE = 4;

  /** A turn that shows no progress ends at this multiple of its expected work. */
  private static final double OVERRUN = 6;

  /** A lambda may be curved, and then takes its matrix about so often. */
  private static final double LAMBDA_ROUNDS = 8;

  /** No turn is ended before so many multiply-adds, about half a second's worth. */
  private static final double LEAST_ALLOWANCE = 5e9;

  private static final int LEAST_WAIT = 60;

  final NewtonRoute route;

  private final Run run;
  private final WorkingProblem problem;
  private final Incumbent incumbent;
  private long waitingSince;
  private long nextLook;
  private double reluctance;

  /** The work that the latest look expected of Newton's method. */
  private double expected;

  NewtonTurns(Run run) {
    this.run = run;
    problem = run.problem;
    incumbent = run.incumbent;
    route = new NewtonRoute(run);
  }

  /** Starts a solve. */
  void begin() {
    route.hasSelected = false;
    reluctance = 1;
    waitFromNow(0);
  }

  /** Lets the steps run for the least wait and so many iterations more. */
  void waitFromNow(long longer) {
    waitingSince = run.iteration();
    nextLook = waitingSince + LEAST_WAIT + longer;
  }

  /** Follows a turn that has left no answer. */
  void holdBack() {
    waitFromNow(0);
    reluctance *= RELUCTANCE;
  }

  boolean isLookDue() {
    return run.iteration() >= nextLook;
  }

  /** Starts on the incumbent if that costs next to nothing. */
  boolean startIfTrifle() {
    return start(incumbent.x, incumbent.certificate, true, TRIFLE);
  }

  /** It may cost what the steps have, or what they have yet to if that is more. */
  boolean startIfEarned(double[] x, Certificate its, double stepsLeft) {
    long waited = run.iteration() - waitingSince;
    nextLook = run.iteration() + Math.max(1, waited / 4);
    double ahead = problem.settings.uses(Heuristic.NEWTON_BY_PACE) && stepsLeft > 0 ? stepsLeft : 0;
    double steps = Math.max((double) waited, Math.min(waited / EARLIEST, ahead));
    return start(
        x, its, false, 2 * steps * (problem.work + StageRecord.OVERHEAD_WORK) / reluctance);
  }

  /** Starts on the incumbent after steps that are stuck. */
  boolean startAsLastResort() {
    return startWithin(LAST_RESORT, Double.POSITIVE_INFINITY);
  }

  /** Starts on the incumbent if one solve may be expected to take no more than so much. */
  boolean startWithin(double affordable, double allowed) {
    boolean starts = canAfford(incumbent.x, false, affordable);
    if (starts) {
      route.begin(incumbent.x, incumbent.certificate, allowed);
    }
    return starts;
  }

  private boolean start(double[] x, Certificate its, boolean cold, double affordable) {
    if (!canAfford(x, cold, affordable)) {
      return false;
    }
    double usual = expected * (problem.lower.isAffine() ? 1 : LAMBDA_ROUNDS);
    route.begin(
        x,
        its,
        problem.settings.uses(Heuristic.NEWTON_ALLOWANCE)
            ? reluctance * Math.max(LEAST_ALLOWANCE, OVERRUN * usual)
            : Double.POSITIVE_INFINITY);
    return true;
  }

  boolean canAfford(double[] x, boolean cold, double earned) {
    double affordable = Math.min(earned, problem.settings.mostNewtonWork);
    boolean may = problem.settings.uses(Heuristic.NEWTON) && !problem.lower.isVouchedFor();
    expected = may ? run.newton.scope.choose(x, cold, affordable) : Double.NaN;
    return expected <= affordable;
  }
}
