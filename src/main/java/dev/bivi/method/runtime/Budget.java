package dev.bivi.method.runtime;

import dev.bivi.Status;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The reasons to stop that come from outside the problem. As a supplier it tells whether to. */
public final class Budget implements BooleanSupplier {
  private final Settings settings;
  private volatile boolean cancelled;
  private long startNanos = System.nanoTime();

  public Budget(Settings settings) {
    this.settings = settings;
  }

  /** Starts the clock at a reading of {@link System#nanoTime()}. */
  public void begin(long nanos) {
    startNanos = nanos;
  }

  public void cancel() {
    cancelled = true;
  }

  /** Forgets a cancellation, which has had its effect. */
  public void end() {
    cancelled = false;
  }

  public @Nullable Status reached(long iterations) {
    Status outer = settings.outerBudget == null ? null : settings.outerBudget.reached(-1);
    if (outer != null) {
      return outer;
    }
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

  /** Tells work within an iteration whether to stop. */
  @Override
  public boolean getAsBoolean() {
    return reached(-1) != null;
  }
}
