package dev.bivi.method.runtime;

import dev.bivi.Callback;
import dev.bivi.Progress;
import org.jspecify.annotations.Nullable;

/** The count and the clock of a run, as its callback sees them. Subclasses add the measures. */
public abstract class RunProgress implements Progress {
  private final @Nullable Callback callback;
  private final int dimension;
  private long iterations;
  private long startNanos;
  private long nowNanos;
  private long callbackNanos;

  protected RunProgress(@Nullable Callback callback, int dimension) {
    this.callback = callback;
    this.dimension = dimension;
  }

  /** Returns the point that a callback sees, which multipliers may follow. */
  protected abstract double[] point();

  /** Starts a run that began at the given reading of {@link System#nanoTime()}. */
  public final void restart(long nanos) {
    iterations = 0;
    callbackNanos = 0;
    startNanos = nanos;
    nowNanos = nanos;
  }

  /** Counts an iteration, and returns its number, from 1. */
  public final long count() {
    return ++iterations;
  }

  /** Reads the clock, and returns the nanoseconds since it was last read. */
  public final long tick() {
    long before = nowNanos;
    nowNanos = System.nanoTime();
    return nowNanos - before;
  }

  /** Shows this view to the callback, as of the last {@link #tick}. False asks the run to end. */
  public final boolean report() {
    if (callback == null) {
      return true;
    }
    boolean goOn = callback.onIteration(this);
    callbackNanos += tick();
    return goOn;
  }

  /** Returns the time up to the last {@link #tick}, callbacks included. */
  public final double elapsedSeconds() {
    return 1e-9 * (nowNanos - startNanos);
  }

  @Override
  public final long iteration() {
    return iterations;
  }

  @Override
  public final double seconds() {
    return elapsedSeconds() - 1e-9 * callbackNanos;
  }

  @Override
  public final void copyPoint(double[] out) {
    Require.length("out", out.length, dimension);
    System.arraycopy(point(), 0, out, 0, dimension);
  }
}
