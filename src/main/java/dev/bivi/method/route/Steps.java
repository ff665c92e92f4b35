package dev.bivi.method.route;

import dev.bivi.Geometry;
import dev.bivi.method.check.Certificate;
import dev.bivi.method.check.Refutation;
import dev.bivi.method.geometry.Point;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.FlightLog;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.scaling.LocalSlopes;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.step.AugmentedLagrangian;
import dev.bivi.method.step.HeldMultipliers;
import dev.bivi.method.step.Iteration;
import org.jspecify.annotations.Nullable;

/** Algorithm 2's step in one geometry, with backtracking, inertia and restarts, on one stage. */
final class Steps {
  /** Below this asymmetry F counts as a gradient: full inertia, and no use for a mean. */
  private static final double GRADIENT = 0.01;

  /** Above this asymmetry inertia only feeds the rotation. */
  private static final double ROTATING = 0.5;

  /** Inertia on an operator that is no gradient is wound down after so many idle steps. */
  private static final int INERTIA_TRIAL = 100;

  // The steps before a stage's first look at its point, and the least and most between two.
  private static final int FIRST_LOOK = 4;
  private static final int LEAST_BETWEEN_LOOKS = 8;
  private static final int MOST_BETWEEN_LOOKS = 40;

  // The answer may lie far from where a lambda's boxes were probed, so that is repeated between
  // these.
  private static final long FIRST_REPROBE = 32;
  private static final long LAST_REPROBE = 8192;

  /** The first steps after a move of the multipliers' anchor say little of x's residual. */
  private static final int LEAST_ANCHORED = 4;

  /** Theory gives no hope for an error below this. */
  private static final double ERROR_FLOOR = 1e-13;

  final Iteration iteration;
  final StageRecord record;

  /** The better of the iterate and the mean at the latest look, with its measures and its error. */
  Point best;

  final Certificate latest = new Certificate();
  double error;

  private final WorkingProblem problem;
  private final Scaling scaling;
  private final Run run;
  private final StepControl control;
  private final RestartedMean average;
  private final FlightLog log = new FlightLog();
  private final Certificate ofMean = new Certificate();
  private final LocalSlopes slopes;
  private final @Nullable AugmentedLagrangian lagrangian;

  /** Whether F turns the iterates about its solutions, so that their mean is worth keeping. */
  boolean averaging;

  private double eta;

  private long count;
  private long priced;
  private long nextLook;
  private long nextProbe;
  private long anchored;

  Steps(Run run, Geometry geometry) {
    problem = run.problem;
    scaling = run.scaling;
    this.run = run;
    iteration = new Iteration(problem, geometry);
    record = new StageRecord(problem);
    control = new StepControl(run, iteration);
    average = new RestartedMean(problem, iteration.metric);
    best = iteration.x;
    slopes = new LocalSlopes(problem, scaling);
    lagrangian =
        problem.constrained == null || problem.holdsAllRows()
            ? null
            : new AugmentedLagrangian(problem, problem.constrained, slopes.values);
  }

  /** Starts from a feasible point, or with null from the problem's own start. */
  void start(double @Nullable [] x) {
    scaling.probeOnce();
    slopes.reset();
    iteration.metric.deepen(scaling.magnification);
    if (x == null) {
      scaling.placeStart(!iteration.metric.euclidean, iteration.x.primal);
    } else {
      problem.vectors.copy(x, iteration.x.primal);
    }
    if (problem.held != null && iteration.metric.euclidean) {
      problem.project(iteration.x.primal);
    }
    iteration.enter(problem.vectors);
    best = iteration.x;
    latest.clear();
    count = 0;
    priced = 0;
    boolean reprobes = slopes.mayVary() && problem.settings.uses(Heuristic.REPROBING);
    nextProbe = reprobes ? FIRST_REPROBE : Long.MAX_VALUE;
    double asymmetry = scaling.asymmetry();
    averaging = !(asymmetry < GRADIENT);
    // Only a gradient gains by the method of multipliers. Multipliers that take steps turn about x.
    boolean follows = !averaging && problem.settings.uses(Heuristic.METHOD_OF_MULTIPLIERS);
    iteration.letFollow(follows ? lagrangian : null);
    boolean turning = !follows && lagrangian != null;
    boolean inertial =
        asymmetry < ROTATING
            && !turning
            && problem.settings.uses(averaging ? Heuristic.TRIAL_INERTIA : Heuristic.INERTIA);
    averaging = (averaging || turning) && problem.settings.uses(Heuristic.RESTARTED_MEAN);
    control.begin();
    control.limitMomentum(inertial ? Long.MAX_VALUE / 2 : 0);
  }

  /** Goes on with F + ηH, or with a constant in the place of H. */
  void beginStage(double newEta, double @Nullable [] constant) {
    endStage();
    log.beginStage(newEta, run.iteration());
    eta = newEta;
    iteration.constant = constant;
    afterJump();
    weigh();
    average.restart(Double.POSITIVE_INFINITY);
    record.begin(count);
    nextLook = count + FIRST_LOOK;
  }

  void endStage() {
    log.endStage(run.iteration(), latest.relativeGap);
  }

  /** Takes steps up to the next look. Returns null, unless it could not get there. */
  Route.@Nullable Ending advance(SteppingRoute goal) {
    if (count >= nextProbe) {
      probeAgain();
    }
    while (count < nextLook) {
      if (!run.mayStep()) {
        return Route.Ending.STOPPED;
      }
      if (!control.step(eta)) {
        return Route.Ending.NOT_FINITE;
      }
      afterStep();
      if (count == nextLook) {
        look(goal);
      }
      run.show();
    }
    record.observe(count, error);
    nextLook =
        count + Math.max(LEAST_BETWEEN_LOOKS, Math.min(MOST_BETWEEN_LOOKS, record.length() / 16));
    return null;
  }

  private void afterStep() {
    count++;
    long number = run.count();
    if (averaging) {
      average.add(iteration.y, run.stepSize);
    }
    if (iteration.test.hasTurned()) {
      log.restart("inertia", number);
    }
    AugmentedLagrangian running = iteration.lagrangian;
    if (running != null && ++anchored >= LEAST_ANCHORED) {
      double squaredResidual = 2 * iteration.test.distance() / (run.stepSize * run.stepSize);
      if (running.advance(iteration.y.primal, squaredResidual)) {
        anchored = 0;
        weigh();
      }
    }
  }

  private void look(SteppingRoute goal) {
    Stopwatch.Phase outer = problem.stopwatch.enter(Stopwatch.Phase.CERTIFICATES);
    best = iteration.y;
    double[] value = iteration.gy.f;
    scaling.monotonicity.inspect(iteration.wSafe, iteration.gw.f, best.primal, value);
    priceIterate();
    error = goal.errorAt(best.primal, value, latest);
    if (average.length > 1) {
      average.evaluate();
      scaling.monotonicity.inspect(average.mean.primal, average.fMean, best.primal, value);
      price(average.mean, average.fMean);
      double errorOfMean = goal.errorAt(average.mean.primal, average.fMean, ofMean);
      if (errorOfMean < error) {
        best = average.mean;
        error = errorOfMean;
        latest.copyFrom(ofMean);
      }
    }
    problem.stopwatch.enter(outer);
  }

  /** Gives the latest y the prices of the rows that the prox holds, unless it has them. */
  void priceIterate() {
    if (priced < count) {
      priced = count;
      price(iteration.y, iteration.gy.f);
    }
  }

  private void price(Point point, double[] value) {
    HeldMultipliers held = iteration.held;
    if (held == null) {
      return;
    }
    double[] g = eta > 0 ? problem.scratch[4] : value;
    if (eta > 0) {
      double[] constant = iteration.constant;
      if (constant == null) {
        problem.upper.apply(point.primal, g);
      }
      problem.vectors.add(value, eta, constant == null ? g : constant, g);
    }
    held.price(point, g, value, slopes.values);
  }

  /** Follows a look that has not ended the stage. Below {@code noise}, errors are rounding. */
  Route.Ending goOn(double noise) {
    boolean hopeful =
        problem.own.bounded && !scaling.monotonicity.isBroken() && error > ERROR_FLOOR + noise;
    double norm = problem.own.bounded ? 0 : problem.ownVectors.norm(best.primal);
    if (record.isHopeless(hopeful) || norm > Refutation.OUT_OF_REACH * scaling.length) {
      return Route.Ending.STUCK;
    }
    if (averaging) {
      long most = control.mostMomentum;
      if (most > 0 && record.idle() > INERTIA_TRIAL + record.length() / 4) {
        control.limitMomentum(Math.min(most, record.idle()) / 2);
      }
      if (average.isRipe(error, record.length())) {
        if (best == average.mean) {
          jumpToBest("mean");
        }
        average.restart(error);
      }
    }
    return Route.Ending.GOING_ON;
  }

  private void jumpToBest(String cause) {
    iteration.x.copyFrom(best, problem.vectors);
    afterJump();
    log.restart(cause, run.iteration());
  }

  /** Goes on from a feasible point that was found elsewhere. */
  void jumpTo(double[] x, String cause) {
    problem.vectors.copy(x, iteration.x.primal);
    iteration.enter(problem.vectors);
    best = iteration.x;
    jumpToBest(cause);
    average.restart(Double.POSITIVE_INFINITY);
  }

  private void afterJump() {
    control.dropMomentum();
    anchored = 0;
    if (iteration.held != null) {
      iteration.held.clear(iteration.x, 0, problem.set.dimension);
    }
    if (lagrangian != null) {
      lagrangian.anchorAt(iteration.x.primal);
    }
  }

  private void probeAgain() {
    nextProbe = nextProbe < LAST_REPROBE ? 4 * nextProbe : Long.MAX_VALUE;
    slopes.takeAt(iteration.x.primal, iteration.gy.f);
    control.begin();
    afterJump();
    weigh();
    average.restart(Double.POSITIVE_INFINITY);
  }

  private void weigh() {
    int own = problem.own.dimension;
    iteration.metric.weigh(
        iteration.lagrangian == null ? slopes.values : iteration.lagrangian.slopes(),
        eta * scaling.upperSlope,
        own,
        scaling.length / Math.sqrt(own));
  }
}
