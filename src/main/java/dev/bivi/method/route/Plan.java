package dev.bivi.method.route;

import dev.bivi.Geometry;
import dev.bivi.method.check.Certificate;
import dev.bivi.method.geometry.BoundarySlope;
import dev.bivi.method.newton.Scope;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heap;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.runtime.Schedules;
import dev.bivi.method.runtime.Settings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Says which route runs next. It goes by the problem, the options and the work counted so far, so a
 * solve repeats itself exactly.
 *
 * <p>The steps find an equilibrium, from which a zero-sum game's dual selects. Failing that, a
 * nudge tries to show that it is the selected one, and else the stages select. Newton's method
 * comes first if it costs next to nothing, and otherwise whenever the steps have cost as much as it
 * would, or are bound to.
 */
public final class Plan {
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

  /** On a large face the steps end sooner than their first pace suggests, and the dual follows. */
  private static final int WAIT_FOR_DUAL = 240;

  /** A warm start begins at ten times its relative gap of the first η, but at no less than this. */
  private static final double LEAST_WARM_SHARE = 1e-2;

  /** The paper's route, if that is the one that runs. */
  public final @Nullable PaperRoute paper;

  private final Scope scope;
  private final WorkingProblem problem;
  private final Run run;
  private final Incumbent incumbent;
  private final PlainRoute plain;
  private final NewtonRoute newtonRoute;
  private final @Nullable NudgeRoute nudge;
  private final @Nullable StagesRoute stages;
  private final @Nullable ReplyRoute replies;
  private final Geometry usual;
  private @Nullable DualRoute dual;
  private @Nullable Steps usualSteps;
  private @Nullable Steps klSteps;

  /** The warm start, which the stages need again. */
  private final double[] given;

  private boolean warm;
  private double warmShare;
  private boolean steep;
  private @Nullable SteppingRoute stepping;
  private boolean stuck;
  private long waitingSince;
  private long nextLook;
  private double reluctance;

  /** The work that the latest look expected of Newton's method. */
  private double expected;

  public Plan(Run run) {
    this.run = run;
    problem = run.problem;
    incumbent = run.incumbent;
    scope = run.newton.scope;
    Settings settings = problem.settings;
    Schedules schedules = settings.schedules;
    boolean selects = problem.selects && schedules == null;
    boolean entropic =
        problem.hasTerm || (schedules != null && problem.upper instanceof EntropyLevel);
    usual =
        settings.geometry != null ? settings.geometry : entropic ? Geometry.KL : Geometry.EUCLIDEAN;
    paper = schedules == null ? null : new PaperRoute(run, usual, schedules);
    usualSteps = schedules == null ? new Steps(run, usual) : null;
    plain = new PlainRoute(run);
    newtonRoute = new NewtonRoute(run);
    nudge = selects && settings.uses(Heuristic.NUDGE) ? new NudgeRoute(run) : null;
    stages = selects ? new StagesRoute(run) : null;
    replies = paper == null && ReplyRoute.suits(problem) ? new ReplyRoute(run) : null;
    given = new double[selects ? problem.set.dimension : 0];
  }

  /** Forgets the last solve. */
  public void forget() {
    stepping = null;
  }

  /** What the point that a solve starts from may be near to. */
  public enum Start {
    NOTHING,
    AN_EQUILIBRIUM,
    THE_ANSWER
  }

  /** Starts a solve from the incumbent's point. Returns null if that needs no route. */
  public @Nullable Route first(Start start) {
    warm = start != Start.NOTHING;
    steep = false;
    if (paper != null) {
      paper.begin(warm);
      return paper;
    }
    scope.begin();
    incumbent.offer(incumbent.x);
    if (Double.isNaN(incumbent.certificate.gap) && !warm && !problem.set.hasBoxes) {
      return null;
    }
    if (!problem.selects && incumbent.isAccepted()) {
      return null;
    }
    System.arraycopy(incumbent.x, 0, given, 0, given.length);
    warmShare =
        start == Start.THE_ANSWER
            ? Math.max(LEAST_WARM_SHARE, Math.min(1, 10 * incumbent.certificate.relativeGap))
            : 1;
    warmShare = Double.isNaN(warmShare) ? 1 : warmShare;
    stuck = false;
    newtonRoute.hasSelected = false;
    reluctance = 1;
    waitFromNow();
    Settings settings = problem.settings;
    steep =
        settings.geometry == null
            && !problem.hasTerm
            && settings.uses(Heuristic.STEEP_UNDER_KL)
            && !problem.lower.isAffine()
            && !problem.lower.isVouchedFor()
            && BoundarySlope.isUnbounded(problem.set, problem.lower, problem.scratch);
    // A lambda may be dear, and one who names a geometry wants to see its steps.
    boolean gains =
        problem.selects
            || problem.constrained != null
            || (problem.ownModel.isListed() && settings.geometry == null);
    boolean newtonFirst =
        gains
            && !steep
            && settings.uses(Heuristic.NEWTON_FIRST)
            && canAfford(incumbent.x, true, TRIFLE);
    if (newtonFirst) {
      return startNewton(incumbent.x, incumbent.certificate);
    }
    return replies != null ? replies : startSteps();
  }

  /** Returns the route after one that has left no answer, or null if none is left. */
  public @Nullable Route after(Route last, Route.Ending ending) {
    SteppingRoute running = stepping;
    if (last == paper
        || (newtonRoute.hasSelected && incumbent.isAccepted())
        || (problem.selects && run.scaling.monotonicity.isBroken() && incumbent.isEquilibrium())) {
      return null;
    }
    if (running == null) {
      return replies != null && last != replies ? replies : startSteps();
    }
    if (last == dual) {
      return ending == Route.Ending.GOING_ON ? last : startNudge();
    }
    if (last == newtonRoute) {
      waitFromNow();
      reluctance *= RELUCTANCE;
      if (running == plain) {
        plain.catchUp();
      }
      return stuck ? null : running;
    }
    if (ending == Route.Ending.GOING_ON) {
      return run.iteration() < nextLook ? running : newtonOr(running);
    }
    if (running == plain && ending == Route.Ending.OFFERED) {
      return problem.selects ? startSelection() : newtonOr(plain, Double.POSITIVE_INFINITY);
    }
    if (running == nudge) {
      return newtonOr(startStages());
    }
    stuck = ending == Route.Ending.STUCK;
    if (stuck) {
      running.conclude();
      return canAfford(incumbent.x, false, LAST_RESORT)
          ? startNewton(incumbent.x, incumbent.certificate)
          : null;
    }
    return running;
  }

  private Route startSteps() {
    boolean fromIncumbent =
        warm || (run.iteration() > 0 && incumbent.certificate.progress < NewtonRoute.VAGUE);
    plain.begin(stepsIn(steep), fromIncumbent ? incumbent.x : null);
    stepping = plain;
    waitFromNow();
    nextLook += hasDual() ? WAIT_FOR_DUAL : 0;
    return plain;
  }

  private Route startSelection() {
    if (!incumbent.isEquilibrium() || !hasDual()) {
      return startNudge();
    }
    dual = dual == null ? new DualRoute(run) : dual;
    dual.begin();
    return dual;
  }

  private boolean hasDual() {
    return problem.settings.uses(Heuristic.FACE_DUAL)
        && FaceDual.suits(problem, run.scaling)
        && Heap.fits((double) DualRoute.VECTORS * problem.set.dimension);
  }

  private Route startNudge() {
    if (nudge == null || !incumbent.isEquilibrium()) {
      return newtonOr(startStages());
    }
    nudge.begin(plain.steps());
    stepping = nudge;
    return newtonOr(nudge, 0);
  }

  private SteppingRoute startStages() {
    StagesRoute route = Objects.requireNonNull(stages);
    plain.steps().endStage();
    boolean underKl =
        steep || (problem.settings.geometry == null && problem.upper instanceof EntropyLevel);
    boolean finished = plain.finish.isRunning() && !(problem.upper instanceof EntropyLevel);
    route.begin(
        finished ? plain.steps() : stepsIn(underKl),
        warm ? given : null,
        warmShare,
        run.iteration());
    stepping = route;
    return route;
  }

  private Steps stepsIn(boolean underKl) {
    if (underKl && klSteps == null) {
      klSteps = new Steps(run, Geometry.KL);
    }
    return Objects.requireNonNull(underKl ? klSteps : usualSteps);
  }

  private Route newtonOr(SteppingRoute running) {
    return newtonOr(running, running.stepsLeft());
  }

  /** Newton's method may cost what the steps have, or what they have yet to if that is more. */
  private Route newtonOr(SteppingRoute running, double stepsLeft) {
    long waited = run.iteration() - waitingSince;
    nextLook = run.iteration() + Math.max(1, waited / 4);
    double ahead = problem.settings.uses(Heuristic.NEWTON_BY_PACE) && stepsLeft > 0 ? stepsLeft : 0;
    double steps = Math.max((double) waited, Math.min(waited / EARLIEST, ahead));
    double affordable = 2 * steps * (problem.work + StageRecord.OVERHEAD_WORK) / reluctance;
    // An equilibrium shows the support far better than a stage's iterate does.
    boolean known = running != plain || incumbent.isEquilibrium();
    double[] point = known ? incumbent.x : running.steps().best.primal;
    return canAfford(point, false, affordable)
        ? startNewton(point, known ? incumbent.certificate : running.steps().latest)
        : running;
  }

  private boolean canAfford(double[] x, boolean cold, double earned) {
    double affordable = Math.min(earned, problem.settings.mostNewtonWork);
    boolean may = problem.settings.uses(Heuristic.NEWTON) && !problem.lower.isVouchedFor();
    expected = may ? scope.choose(x, cold, affordable) : Double.NaN;
    return expected <= affordable;
  }

  private Route startNewton(double[] x, Certificate its) {
    double usual = expected * (problem.lower.isAffine() ? 1 : LAMBDA_ROUNDS);
    boolean limited = !stuck && problem.settings.uses(Heuristic.NEWTON_ALLOWANCE);
    newtonRoute.begin(
        x,
        its,
        limited
            ? reluctance * Math.max(LEAST_ALLOWANCE, OVERRUN * usual)
            : Double.POSITIVE_INFINITY);
    return newtonRoute;
  }

  private void waitFromNow() {
    waitingSince = run.iteration();
    nextLook = waitingSince + LEAST_WAIT;
  }

  /** Tells whether F's slope was seen to grow without bound toward the boundary. */
  public boolean isSteep() {
    return steep;
  }

  /** Ends a solve. */
  public void end() {
    if (stepping != null) {
      stepping.steps().endStage();
    }
  }

  /** Returns the geometry that was asked for, or else that of the latest steps. */
  public Geometry geometry() {
    return stepping != null && problem.settings.geometry == null
        ? stepping.steps().iteration.metric.geometry
        : usual;
  }
}
