package dev.bivi.method.runtime;

import dev.bivi.Status;
import org.jspecify.annotations.Nullable;

/** The reasons to stop that come from outside the problem. */
public final class Budget {
  private final Settings settings;
  private volatile boolean cancelled;
  private long startNanos = System.nanoTime();

  public Budget(Settings settings) {
    this.settings = settings;
  }

  public void begin() {
    startNanos = System.nanoTime();
  }

  /** Takes over the clock of a run, and any cancellation so far. */
  public void goOnFrom(Budget earlier) {
    startNanos = earlier.startNanos;
    if (earlier.cancelled) {
      cancel();
    }
  }

  public void cancel() {
    cancelled = true;
  }

  /** Forgets a cancellation, which has had its effect. */
  public void end() {
    cancelled = false;
  }

  public @Nullable Status reached(long iterations) {
    if (cancelled || Thread.currentThread().isInterrupted()) {
      return Status.CANCELLED;
    }
    if (iterations >= settings.iterationLimit) {
      return Status.ITERATION_LIMIT;
    }
    boolean late =
        Double.isFinite(settings.timeLimit)
            && 1e-9 * (System.nanoTime() - startNanos) >= settings.timeLimit;
    return late ? Status.TIME_LIMIT : null;
  }
}
