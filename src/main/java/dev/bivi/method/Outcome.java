package dev.bivi.method;

import dev.bivi.Geometry;
import dev.bivi.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A snapshot of a finished solve. NaN stands for a measure that does not exist. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays never change.
public record Outcome(
    Status status,
    String message,
    double[] x,
    double gap,
    double relativeGap,
    double objective,
    double selectionGap,
    double @Nullable [] last,
    double stationarity,
    double residual,
    Geometry geometry,
    Work work,
    List<String> warnings) {

  /** What the solve cost, and what ran it. */
  public record Work(
      long iterations, long evaluations, double seconds, String backend, int lanes, int threads) {}
}
