package dev.bivi.traffic;

import dev.bivi.Callback;
import dev.bivi.Progress;
import dev.bivi.Status;
import dev.bivi.method.runtime.Budget;
import dev.bivi.method.runtime.Require;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.runtime.Stopwatch;
import org.jspecify.annotations.Nullable;

/** The counters and limits of one assignment across its rounds, and its callback's view of them. */
final class TrafficRun implements Progress, Callback {
  final double[] linkFlows;
  final Stopwatch stopwatch;
  TrafficGap gap = TrafficGap.UNKNOWN;
  long evaluations;

  /** Why the run must end early, once it must. */
  @Nullable Status stop;

  private final Budget budget;
  private final @Nullable Callback callback;
  private final long startNanos;
  private long callbackNanos;
  private long iterations;
  private @Nullable Progress inner;

  TrafficRun(Settings settings, int links, long startNanos) {
    this.startNanos = startNanos;
    linkFlows = new double[links];
    stopwatch = new Stopwatch(settings.profile);
    callback = settings.callback;
    budget = new Budget(settings);
    budget.begin();
  }

  boolean mustStop() {
    stop = stop != null ? stop : budget.reached(iterations);
    return stop != null;
  }

  /** Counts an iteration of the engine, or with null one of the selection. False ends the run. */
  @Override
  public boolean onIteration(@Nullable Progress progress) {
    iterations++;
    if (callback != null) {
      inner = progress;
      long before = System.nanoTime();
      if (!callback.onIteration(this)) {
        stop = Status.CANCELLED;
      }
      callbackNanos += System.nanoTime() - before;
      inner = null;
    }
    return !mustStop();
  }

  double elapsedSeconds() {
    return 1e-9 * (System.nanoTime() - startNanos);
  }

  @Override
  public long iteration() {
    return iterations;
  }

  @Override
  public long evaluations() {
    return evaluations + (inner == null ? 0 : inner.evaluations());
  }

  @Override
  public double seconds() {
    return elapsedSeconds() - 1e-9 * callbackNanos;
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
  public void copyPoint(double[] out) {
    Require.length("out", out.length, linkFlows.length);
    System.arraycopy(linkFlows, 0, out, 0, out.length);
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
