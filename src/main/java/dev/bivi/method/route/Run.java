package dev.bivi.method.route;

import dev.bivi.Progress;
import dev.bivi.Status;
import dev.bivi.method.check.Testimony;
import dev.bivi.method.newton.Newton;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Require;
import dev.bivi.method.runtime.RunProgress;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.scaling.Scaling;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A running solve: what its routes share, and its iterations, as the budget and the callback see
 * them.
 */
public final class Run extends RunProgress {
  /** A solve with no limit of its own ends after this count, or this many patiences if more. */
  private static final long LEAST_LIMIT = 2_000_000;

  private static final long PATIENCES = 50;

  /** Why the run must end, once it must. */
  public @Nullable Status limit;

  double stepSize;
  double regularization;
  double inertia;

  /** The paper's D. */
  double stationarity = Double.NaN;

  final WorkingProblem problem;
  final Scaling scaling;
  final Incumbent incumbent;
  final Newton newton;
  final Gauge gauge;

  /** Room for a witness that a route is about to offer. */
  final Testimony witness;

  /** What finds the η for {@link Settings#within}, if a selection is to be made so. */
  final @Nullable WithinSearch search;

  private @Nullable Course course;
  private boolean ended;
  private final long ownLimit;
  private @Nullable Route route;

  /** The repricing, if any, gives a point better multipliers. */
  public Run(
      WorkingProblem problem,
      Scaling scaling,
      Incumbent incumbent,
      Newton newton,
      @Nullable Consumer<double[]> repricing) {
    super(problem.settings.callback, problem.own.dimension);
    this.problem = problem;
    this.scaling = scaling;
    this.incumbent = incumbent;
    this.newton = newton;
    gauge = new Gauge(problem, scaling);
    witness = new Testimony(new double[problem.selects ? problem.set.dimension : 0]);
    Settings settings = problem.settings;
    boolean limited = settings.iterationLimit < Long.MAX_VALUE || settings.schedules != null;
    ownLimit =
        limited ? Long.MAX_VALUE : Math.max(LEAST_LIMIT, PATIENCES * StageRecord.patience(problem));
    search = problem.selects && settings.within > 0 ? new WithinSearch(this, repricing) : null;
  }

  /** Starts a run that began at the given reading of {@link System#nanoTime()}. */
  public void begin(long nanos) {
    restart(nanos);
    problem.budget.begin(nanos);
    problem.lower.evaluations = 0;
    limit = null;
    course = null;
    ended = false;
    newton.allowance.spent = 0;
  }

  /** Goes on after its end, as if only so many nanoseconds had passed. */
  public void resume(long used) {
    restart(System.nanoTime() - used);
    problem.budget.begin(System.nanoTime() - used);
    limit = null;
  }

  /** Stops the clock. The callback sees no later iteration. */
  public void end() {
    tick();
    ended = true;
  }

  /** Has the routes solve the stages that a course asks for, in place of the problem. */
  void take(Course taken) {
    course = taken;
  }

  public boolean hasCourse() {
    return course != null && course.isOn();
  }

  Course course() {
    return Objects.requireNonNull(course);
  }

  /** Returns about the multiply-adds so far. */
  public double work() {
    return (double) evaluations() * (problem.work + StageRecord.OVERHEAD_WORK)
        + newton.allowance.spent;
  }

  public void follow(Route running) {
    route = running;
  }

  /** Tells whether the budget allows another iteration. */
  public boolean mayStep() {
    limit = limit != null ? limit : problem.budget.reached(iteration());
    limit = limit == null && iteration() >= ownLimit ? Status.ITERATION_LIMIT : limit;
    return limit == null;
  }

  /** Shows the iteration that was counted last to the callback. */
  void show() {
    problem.set.machine.spend(tick());
    limit = ended || report() ? limit : Status.CANCELLED;
  }

  /** Counts and shows an iteration of a solve within this one, and tells whether it may go on. */
  public boolean countInner(Progress inner) {
    stepSize = inner.stepSize();
    regularization = inner.regularization();
    inertia = inner.inertia();
    count();
    long own = problem.lower.evaluations;
    problem.lower.evaluations += inner.evaluations();
    show();
    problem.lower.evaluations = own;
    return mayStep();
  }

  private Route route() {
    return Objects.requireNonNull(route);
  }

  @Override
  public long evaluations() {
    return problem.lower.evaluations;
  }

  @Override
  public double gap() {
    return route().latest().gap;
  }

  @Override
  public double relativeGap() {
    return route().latest().relativeGap;
  }

  @Override
  public double objective() {
    return route().latest().objective;
  }

  @Override
  public double selectionGap() {
    return scaling.monotonicity.isBroken() ? Double.NaN : incumbent.excessAt(objective());
  }

  @Override
  public double stationarity() {
    return stationarity;
  }

  @Override
  public double residual() {
    double norm =
        problem.settings.schedules == null
            ? Double.NaN
            : incumbent.checker.naturalResidual(point());
    return norm * norm;
  }

  @Override
  public double stepSize() {
    return stepSize;
  }

  @Override
  public double regularization() {
    return regularization;
  }

  @Override
  public double inertia() {
    return inertia;
  }

  @Override
  protected double[] point() {
    return route().point();
  }

  @Override
  public void copyLast(double[] out) {
    Require.length("out", out.length, problem.own.dimension);
    System.arraycopy(route().last(), 0, out, 0, out.length);
  }
}
