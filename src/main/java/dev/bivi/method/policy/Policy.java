package dev.bivi.method.policy;

import dev.bivi.Status;
import dev.bivi.method.certify.Measures;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steers the one iteration loop. A status ends the run; null lets it go on. */
public interface Policy {
  /** What becomes of an attempted step. */
  enum Verdict {
    ACCEPT,
    /** Attempt it again from the same w, with the new {@link #stepSize()}. */
    RETRY,
    /** Extrapolate again, with the new {@link #inertia()}. */
    REDO,
    FAIL
  }

  /** Undoes what a run left behind that ended in an exception. */
  default void reset() {}

  /** Starts from the iteration's current point. */
  @Nullable Status begin(boolean warm);

  double inertia();

  double regularization();

  double stepSize();

  Verdict judge(boolean finite);

  /** Follows the accepted step number {@code iterations}, counted from 1. */
  @Nullable Status afterStep(long iterations);

  /** Brings the answer up to date, and returns the status that the run ends with. */
  Status end(Status status);

  /**
   * Tells whether the run ended only because its selection needs stages, which it does not take.
   */
  default boolean needsStages() {
    return false;
  }

  /** Returns the measures that a callback sees. */
  Measures latest();

  /** Returns the point that a callback sees. */
  double[] point();

  /** Returns the paper's D, or NaN. */
  default double stationarity() {
    return Double.NaN;
  }

  /** Returns the paper's φ, or NaN. */
  default double residual() {
    return Double.NaN;
  }

  default void addWarnings(List<String> warnings) {}
}
