package dev.bivi.traffic;

import dev.bivi.Callback;
import dev.bivi.Leg;
import dev.bivi.Progress;
import dev.bivi.Status;
import dev.bivi.method.Outcome;
import dev.bivi.method.runtime.Budget;
import dev.bivi.method.runtime.RunProgress;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.runtime.Stopwatch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The counters and limits of one assignment across its rounds, and its callback's view of them. */
final class TrafficRun extends RunProgress implements Callback {
  final double[] linkFlows;
  final Stopwatch stopwatch;
  TrafficGap gap = TrafficGap.UNKNOWN;
  long evaluations;

  /** Why the run must end early, once it must. */
  @Nullable Status stop;

  private final Budget budget;

  private @Nullable Progress inner;
  private @Nullable Leg equilibrium;

  TrafficRun(Settings settings, int links, long startNanos) {
    super(settings.callback, links);
    restart(startNanos);
    linkFlows = new double[links];
    stopwatch = new Stopwatch(settings.profile);

    budget = new Budget(settings);
    budget.begin(startNanos);
  }

  /** Notes that the equilibrium is found, and that the selection begins. */
  void beginSelection() {
    tick();
    equilibrium = new Outcome.Stretch("paths", evaluations, elapsedSeconds());
    stopwatch.enter(Stopwatch.Phase.PATH_SELECTION);
  }

  /** Returns the methods that ran, up to the last {@link #tick}. */
  List<Leg> route() {
    Leg first = equilibrium;
    if (first == null) {
      return List.of(new Outcome.Stretch("paths", evaluations, elapsedSeconds()));
    }
    long more = evaluations - first.evaluations();
    return List.of(first, new Outcome.Stretch("prices", more, elapsedSeconds() - first.seconds()));
  }

  boolean mustStop() {
    stop = stop != null ? stop : budget.reached(iteration());
    return stop != null;
  }

  /** Counts an iteration of the engine, or with null one of the selection. False ends the run. */
  @Override
  public boolean onIteration(@Nullable Progress progress) {
    count();
    tick();
    inner = progress;
    if (!report()) {
      stop = Status.CANCELLED;
    }
    inner = null;
    return !mustStop();
  }

  @Override
  public long evaluations() {
    return evaluations + (inner == null ? 0 : inner.evaluations());
  }

  @Override
  public double gap() {
    return gap.excess();
  }

  @Override
  public double relativeGap() {
    return gap.relative();
  }

  @Override
  public double stepSize() {
    return inner == null ? Double.NaN : inner.stepSize();
  }

  @Override
  public double inertia() {
    return inner == null ? Double.NaN : inner.inertia();
  }

  @Override
  protected double[] point() {
    return linkFlows;
  }

  @Override
  public double objective() {
    return Double.NaN;
  }

  @Override
  public double selectionGap() {
    return Double.NaN;
  }

  @Override
  public double stationarity() {
    return Double.NaN;
  }

  @Override
  public double residual() {
    return Double.NaN;
  }

  @Override
  public double regularization() {
    return Double.NaN;
  }
}
