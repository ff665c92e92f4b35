package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.check.Testimony;
import dev.bivi.method.newton.Newton;
import dev.bivi.method.newton.Stage;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.scaling.Scaling;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method. With a selection it solves F + ηH for one tiny η, which is the witness, and
 * takes the equilibrium nearest to that as the point. So it needs no guess at the face of the
 * equilibria.
 */
final class NewtonRoute implements Route {
  /** The first size of ηH beside F. Less suits bad conditioning, and more suits noise. */
  private static final double FIRST_SHARE = 1e-7;

  /** The same above the errors of a curved lambda's differences. */
  private static final double CURVED_SHARE = 1e-5;

  // The limits of that share, and of its change from one attempt to the next. One forbidden move
  // can inflate the size of F, so the least lies far below rounding.
  private static final double LEAST_SHARE = 1e-22;
  private static final double MOST_SHARE = 1e-2;
  private static final double MOST_FALL = 1e-3;
  private static final double MOST_RISE = 1e2;

  private static final double FAR_NEARER = 0.5;
  private static final int MOST_ATTEMPTS = 6;

  /** A curved lambda's share falls only so much after a failure, as its differences are noisy. */
  private static final double CURVED_FALL = 0.1;

  /** An η is chosen anew if the point that it led to asks for one beyond this factor. */
  private static final double MISJUDGED = 100;

  /** A stage is near its limit if its solution is within this share of an equilibrium. */
  private static final double AT_LIMIT = 1e-4;

  /** And if f differs between the two by no more than this share of its tolerance. */
  private static final double SLIGHT_RISE = 0.03;

  /** A point is polished unless its gap is within this share of the tolerance. */
  private static final double EXACT = 1e-2;

  /** Enough turns for units over twelve orders of magnitude. */
  private static final int MOST_TURNS = 10;

  /** A turn earns more work by leaving this share of the error or of the bound. */
  private static final double GAIN = 0.1;

  /** Beyond this progress, a point tells nothing of the solution. */
  static final double VAGUE = 1e-2;

  /**
   * How an attempt at one η ended: with no equilibrium, a wrong η for its share, a weak bound, or
   * well.
   */
  private enum Attempt {
    FAILED,
    MISJUDGED,
    WEAK,
    DONE
  }

  /** Whether it has offered a point that steps would not improve, and that lacks only a witness. */
  boolean hasSelected;

  private final WorkingProblem problem;
  private final Scaling scaling;
  private final Incumbent incumbent;
  private final Run run;
  private final Newton newton;
  private final Testimony witness;
  private final SlightStage slight;
  private final Correction correction;
  private final NewtonPath path;

  /** F itself, with any entropy term. */
  private final Stage own = new Stage(0);

  private final Certificate shown = new Certificate();
  private @Nullable Stakes stakes;
  private double[] x = {};
  private double[] settled = {};
  private double[] stepPoint = {};
  private double errorBefore;
  private double excessBefore;
  private int solvedBefore;
  private boolean isShown;

  /** What the latest stage proves of its own equilibrium, however weak. */
  private final Certificate ofStage = new Certificate();

  private Newton.Start start = Newton.Start.COLD;

  NewtonRoute(Run run) {
    this.run = run;
    problem = run.problem;
    scaling = run.scaling;
    incumbent = run.incumbent;
    newton = run.newton;
    witness = run.witness;
    own.eta = problem.settings.entropyTerm;
    slight = new SlightStage(run);
    correction = new Correction(run);
    path = new NewtonPath(run);
    newton.listener = this::afterStep;
    newton.allowance.progress = this::hasGained;
  }

  /** Starts a turn of so much work from a point, after the scope has been chosen there. */
  void begin(double[] point, Certificate its, double work) {
    newton.allowance.grant(work);
    incumbent.unselected.offer(point, its);
    path.begin();
    solvedBefore = 0;
    errorBefore = its.progress;
    excessBefore = incumbent.certificate.nearExcess;
    if (x.length == 0) {
      x = problem.set.vector();
      stepPoint = problem.set.vector();
      settled = problem.selects ? problem.set.vector() : x;
      stakes = problem.selects ? new Stakes(run) : null;
    }
    problem.vectors.copy(point, x);
    problem.vectors.copy(point, stepPoint);
    start =
        incumbent.checker.isEquilibrium(its)
            ? Newton.Start.NEAR
            : its.progress < VAGUE ? Newton.Start.VAGUE : Newton.Start.COLD;
  }

  @Override
  public String name() {
    return "newton";
  }

  @Override
  public Ending advance() {
    if (!run.mayStep()) {
      return Ending.STOPPED;
    }
    Stopwatch.Phase outer = problem.stopwatch.enter(Stopwatch.Phase.NEWTON);
    run.stepSize = Double.NaN;
    run.inertia = 0;
    run.regularization = own.eta;
    boolean refuted = run.hasCourse() ? followCourse() : solve();
    problem.stopwatch.enter(outer);
    if (refuted || !run.mayStep()) {
      return refuted ? Ending.REFUTED : Ending.STOPPED;
    }
    return run.hasCourse() ? Ending.GOING_ON : Ending.OFFERED;
  }

  /** Returns whether it has shown that there is no solution. */
  private boolean solve() {
    Newton.Outcome outcome = Newton.Outcome.POINT;
    boolean selects = stakes != null;
    if (!selects || start == Newton.Start.COLD || scaling.monotonicity.isBroken()) {
      outcome = newton.solve(x, own, start);
      selects &= outcome == Newton.Outcome.POINT && incumbent.offer(x);
      start = Newton.Start.NEAR;
    }
    if (selects && stakes != null && !scaling.monotonicity.isBroken() && !selectAtOnce(stakes)) {
      select(stakes);
    }
    return outcome == Newton.Outcome.RAY;
  }

  /**
   * Rounded data may have near-equilibria and no exact one, so only a failed course asks for it.
   */
  private boolean followCourse() {
    problem.vectors.copy(x, settled);
    if (start == Newton.Start.COLD
        && newton.solve(settled, start) == Newton.Outcome.POINT
        && incumbent.offer(settled)) {
      problem.vectors.copy(settled, x);
      start = Newton.Start.NEAR;
    }
    path.follow(x, start, settled);
    return !run.hasCourse() && !incumbent.isAccepted() && solve();
  }

  /** Takes the point from before the selection to an equilibrium, and leaves the answer alone. */
  void completeUnselected(double work) {
    Unselected before = incumbent.unselected;
    begin(before.x, before.measures, work);
    if (newton.solve(x, Newton.Start.VAGUE) == Newton.Outcome.POINT) {
      incumbent.checker.judge(x, ofStage);
      before.improve(x, ofStage);
    }
  }

  /** Returns the solution of the last stage that this turn solved for a course, if any. */
  double @Nullable [] lastStage() {
    return path.solved > 0 ? x : null;
  }

  private boolean selectAtOnce(Stakes turns) {
    if (!slight.select(turns, x, start, settled)) {
      return false;
    }
    hasSelected = true;
    problem.vectors.copy(incumbent.x, x);
    start = Newton.Start.NEAR;
    ofStage.copyFrom(incumbent.certificate);
    selectLight(turns);
    return true;
  }

  private void select(Stakes turns) {
    double share = firstShare();
    double beforeRise = Double.POSITIVE_INFINITY;
    for (int attempt = 0;
        attempt < MOST_ATTEMPTS && run.mayStep() && newton.allowance.covers(0);
        attempt++) {
      turns.begin(x, share);
      ofStage.clear();
      Attempt ended = attempt(turns);
      if (ended == Attempt.DONE) {
        return;
      } else if (ended == Attempt.MISJUDGED) {
        continue;
      }
      // A rise that has weakened the bound shows that rounding was not its cause.
      boolean falls =
          !(balance() > MOST_FALL) || (balance() > 1 && ofStage.nearExcess > beforeRise);
      double fall = ended == Attempt.FAILED && newton.isCurved() ? CURVED_FALL : MOST_FALL;
      double change = falls ? fall : Math.min(balance(), MOST_RISE);
      beforeRise = change > 1 ? ofStage.nearExcess : Double.POSITIVE_INFINITY;
      double next = Math.max(LEAST_SHARE, Math.min(MOST_SHARE, change * share));
      if (next < 2 * share && share < 2 * next) {
        return;
      }
      share = next;
    }
  }

  private double firstShare() {
    return newton.isCurved() ? CURVED_SHARE : FIRST_SHARE;
  }

  /** Returns the best factor on η: the rise of f grows with η, and the rest is rounding over η. */
  private double balance() {
    double rise = Math.abs(ofStage.rise);
    return Math.sqrt(Math.max(0, ofStage.nearExcess - rise) / rise);
  }

  private Attempt attempt(Stakes turns) {
    double eta = turns.stage.eta;
    if (!solveAndSettle(turns.stage, witness.point)) {
      return Attempt.FAILED;
    }
    witness.set(witness.point, eta);
    boolean atLimit = away(settled) <= AT_LIMIT;
    incumbent.checker.judge(settled, ofStage);
    if (newton.isCurved() && incumbent.checker.isEquilibrium(ofStage) && away(settled) < away(x)) {
      problem.vectors.copy(settled, x);
      start = Newton.Start.NEAR;
    }
    // Settling stops short of the last digits, which a row with tiny terms may need.
    boolean exact =
        ofStage.relativeGap <= EXACT * problem.settings.tolerance
            || newton.solve(settled, Newton.Start.NEAR) == Newton.Outcome.POINT;
    // Noisy differences can carry the point along the equilibria, past one that was far nearer.
    if (newton.isCurved() && start == Newton.Start.NEAR && away(x) < FAR_NEARER * away(settled)) {
      problem.vectors.copy(x, settled);
    }
    if (!exact || !incumbent.offer(settled, witness)) {
      return Attempt.FAILED;
    }
    ofStage.copyFrom(incumbent.offered);
    incumbent.checker.bound(settled, witness, ofStage);
    atLimit &= Math.abs(ofStage.rise) <= SLIGHT_RISE * incumbent.checker.allowedExcess(ofStage);
    problem.vectors.copy(incumbent.isAccepted() ? incumbent.x : settled, x);
    start = Newton.Start.NEAR;
    turns.begin(x, turns.stage.share);
    if (turns.stage.eta > MISJUDGED * eta || eta > MISJUDGED * turns.stage.eta) {
      return Attempt.MISJUDGED;
    }
    turns.stage.eta = eta;
    boolean finest = atLimit || balance() > 0.5;
    if (finest) {
      hasSelected = true;
      selectLight(turns);
      correction.offer(turns, eta, x, settled);
    }
    boolean done = incumbent.isAccepted() && (finest || turns.stage.share < FIRST_SHARE);
    return done ? Attempt.DONE : Attempt.WEAK;
  }

  private double away(double[] point) {
    return Continuation.relativeMove(problem, scaling, point, witness.point);
  }

  /** Selects, in turns, the variables that the first η did not suit. */
  private void selectLight(Stakes turns) {
    // Turns leave f as it is, so they wait until the bound is met, unless a correction needs them.
    boolean due = problem.lower.isAffine() || incumbent.isAccepted();
    due &= problem.settings.uses(Heuristic.LIGHT_VARIABLES);
    double most = ofStage.objective + SLIGHT_RISE / 10 * incumbent.checker.allowedExcess(ofStage);
    // A share that was raised for the bound would carry the turns far from their limits.
    double share = Math.min(turns.stage.share, firstShare());
    for (int turn = 0; due && turn < MOST_TURNS && run.mayStep() && turns.next(x, share); turn++) {
      // A turn that fails says nothing of those for still lighter variables.
      if (solveAndSettle(turns.stage, settled)
          && problem.upper.value(settled, problem.scratch[0]) <= most
          && incumbent.offer(settled)) {
        problem.vectors.copy(settled, x);
      }
    }
  }

  /** Solves a stage from x into y, and leaves the nearest equilibrium in {@link #settled}. */
  private boolean solveAndSettle(Stage stage, double[] y) {
    run.regularization = stage.eta;
    problem.vectors.copy(x, y);
    if (newton.solve(y, stage, start) != Newton.Outcome.POINT) {
      return false;
    }
    run.regularization = 0;
    problem.vectors.copy(y, settled);
    return newton.solve(settled, Newton.Start.ON_PATH) == Newton.Outcome.POINT;
  }

  /** Only what the checker has seen counts. */
  private boolean hasGained() {
    Certificate best = incumbent.certificate;
    boolean gained =
        incumbent.isEquilibrium()
            ? best.nearExcess < GAIN * excessBefore
            : best.progress < GAIN * errorBefore;
    gained |= path.solved > solvedBefore;
    solvedBefore = path.solved;
    errorBefore = Math.min(errorBefore, best.progress);
    excessBefore = best.nearExcess;
    return gained;
  }

  private boolean afterStep(double[] point) {
    if (!run.mayStep()) {
      return false;
    }
    problem.vectors.copy(point, stepPoint);
    isShown = false;
    run.count();
    run.show();
    return !path.takesStep(stepPoint)
        && !(slight.wantsSteps && slight.offerStep(stepPoint, latest()));
  }

  @Override
  public void conclude() {
    if (!(run.hasCourse() && incumbent.isAccepted())) {
      incumbent.offer(x);
      incumbent.offer(stepPoint);
    }
  }

  /** A step's point is measured only if the callback asks. */
  @Override
  public Certificate latest() {
    if (!isShown) {
      isShown = true;
      incumbent.checker.judge(stepPoint, shown);
    }
    return shown;
  }

  @Override
  public double[] point() {
    return stepPoint;
  }
}
