package dev.bivi.method.route;

import dev.bivi.Geometry;
import dev.bivi.method.check.Certificate;
import dev.bivi.method.geometry.BoundarySlope;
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
 * would, or are bound to. Where a {@link Course} asks for stages, those take the place of the
 * selection.
 */
public final class Plan {
  /** On a large face the steps end sooner than their first pace suggests, and the dual follows. */
  private static final int WAIT_FOR_DUAL = 240;

  /** About the stages of a look along the path. */
  private static final double USUAL_STAGES = 10;

  /** A warm start begins at ten times its relative gap of the first η, but at no less than this. */
  private static final double LEAST_WARM_SHARE = 1e-2;

  /** The paper's route, if that is the one that runs. */
  public final @Nullable PaperRoute paper;

  private final WorkingProblem problem;
  private final Run run;
  private final Incumbent incumbent;
  private final PlainRoute plain;
  private final NewtonTurns turns;
  private final NewtonRoute newtonRoute;
  private final @Nullable NudgeRoute nudge;
  private final @Nullable StagesRoute stages;
  private final PathRoute path;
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

  public Plan(Run run) {
    this.run = run;
    problem = run.problem;
    incumbent = run.incumbent;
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
    turns = new NewtonTurns(run);
    newtonRoute = turns.route;
    nudge = selects && settings.uses(Heuristic.NUDGE) ? new NudgeRoute(run) : null;
    stages = selects ? new StagesRoute(run) : null;
    path = new PathRoute(run);
    replies = paper == null && ReplyRoute.suits(problem) ? new ReplyRoute(run) : null;
    given = new double[selects ? problem.set.dimension : 0];
  }

  /** Forgets the last solve. */
  public void forget() {
    stepping = null;
    plain.finish.begin();
    if (run.search != null) {
      run.search.forget();
    }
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
    run.newton.scope.begin();
    incumbent.offer(incumbent.x);
    if (Double.isNaN(incumbent.certificate.gap) && !warm && !problem.set.hasBoxes) {
      return null;
    }
    if ((!problem.selects || run.search != null) && incumbent.isAccepted()) {
      return null;
    }
    if (run.search != null) {
      run.search.begin();
      run.take(run.search);
    }
    System.arraycopy(incumbent.x, 0, given, 0, given.length);
    warmShare =
        start == Start.THE_ANSWER
            ? Math.max(LEAST_WARM_SHARE, Math.min(1, 10 * incumbent.certificate.relativeGap))
            : 1;
    warmShare = Double.isNaN(warmShare) ? 1 : warmShare;
    stuck = false;
    turns.begin();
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
    if (gains && !steep && settings.uses(Heuristic.NEWTON_FIRST) && turns.startIfTrifle()) {
      return newtonRoute;
    }
    return replies != null ? replies : startSteps();
  }

  /** Returns the route that follows a course from the answer, in about so many multiply-adds. */
  public Route along(Course course, double work) {
    run.take(course);
    return turns.startWithin(work / USUAL_STAGES, work) ? newtonRoute : onAlong(newtonRoute);
  }

  /**
   * Returns the route that goes on with that course: the steps, where Newton's method has failed.
   */
  public Route onAlong(Route last) {
    if (last != path) {
      path.begin(stageSteps(), null, 1);
    }
    stepping = path;
    return path;
  }

  /** Has Newton's method take the point from before the selection to an equilibrium. */
  public void completeUnselected(double work) {
    if (turns.canAfford(incumbent.unselected.x, false, work)) {
      newtonRoute.completeUnselected(work);
    }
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
    if (running == path) {
      return afterPath(last, ending);
    }
    if (last == dual) {
      return ending == Route.Ending.GOING_ON ? last : startNudge();
    }
    if (last == newtonRoute) {
      turns.holdBack();
      if (running == plain) {
        plain.catchUp();
      }
      return stuck ? null : running;
    }
    if (ending == Route.Ending.GOING_ON) {
      return turns.isLookDue() ? newtonOr(running) : running;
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
      return turns.startAsLastResort() ? newtonRoute : null;
    }
    return running;
  }

  /** Where no stage is found that will do, an exact selection is made instead. */
  private @Nullable Route afterPath(Route last, Route.Ending ending) {
    double[] solved = last == newtonRoute ? newtonRoute.lastStage() : null;
    if (last == newtonRoute) {
      turns.holdBack();
      stuck |= solved == null && path.hasDefied();
    } else if (ending == Route.Ending.GOING_ON) {
      return turns.isLookDue() ? newtonOr(path) : path;
    } else if (ending == Route.Ending.STUCK && !stuck) {
      stuck = true;
      if (turns.startAsLastResort()) {
        return newtonRoute;
      }
    }
    if (stuck && solved == null && run.hasCourse()) {
      path.passOver();
    }
    boolean moves = stuck || solved != null;
    stuck = false;
    if (!run.hasCourse()) {
      return incumbent.isAccepted() ? null : startSteps();
    }
    if (moves) {
      path.catchUp(solved == null ? incumbent.x : solved);
    }
    return path;
  }

  private Route startPath() {
    end();
    incumbent.unselected.settle();
    path.begin(stageSteps(), warm ? given : null, warmShare);
    stepping = path;
    return newtonOr(path);
  }

  private Route startSteps() {
    if (run.hasCourse() && incumbent.isEquilibrium()) {
      return startPath();
    }
    boolean fromIncumbent =
        warm || (run.iteration() > 0 && incumbent.certificate.progress < NewtonRoute.VAGUE);
    plain.begin(stepsIn(steep), fromIncumbent ? incumbent.x : null);
    stepping = plain;
    turns.waitFromNow(hasDual() ? WAIT_FOR_DUAL : 0);
    return plain;
  }

  private Route startSelection() {
    if (run.hasCourse()) {
      return startPath();
    }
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
    route.begin(stageSteps(), warm ? given : null, warmShare, run.iteration());
    stepping = route;
    return route;
  }

  private Steps stageSteps() {
    boolean entropy = problem.upper instanceof EntropyLevel;
    return plain.finish.isRunning() && !entropy
        ? plain.steps()
        : stepsIn(steep || (problem.settings.geometry == null && entropy));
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

  private Route newtonOr(SteppingRoute running, double stepsLeft) {
    // An equilibrium shows the support far better than the iterate of another stage does.
    boolean known = running != plain || incumbent.isEquilibrium();
    boolean onAim = running == path && path.isOnAim();
    double[] point = known && !onAim ? incumbent.x : running.steps().best.primal;
    Certificate its = known ? incumbent.certificate : running.steps().latest;
    return turns.startIfEarned(point, its, stepsLeft) ? newtonRoute : running;
  }

  /** Tells whether F's slope was seen to grow without bound toward the boundary. */
  public boolean isSteep() {
    return steep;
  }

  /** Tells whether a search within a gap has ended short of its greatest η. */
  public boolean hasLeftSearch() {
    return run.search != null && run.search.isUnfinished();
  }

  /** Offers what has waited for the last route's witness. */
  public void conclude() {
    if (run.search != null) {
      run.search.conclude();
    }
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
