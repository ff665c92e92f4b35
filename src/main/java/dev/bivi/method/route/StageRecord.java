package dev.bivi.method.route;

import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.method.operator.WorkingProblem;

/** The course of a stage's error: whether it is hopeless, and how far it has to go. */
final class StageRecord {
  /** An error counts as a gain once it is below this share of the least so far. */
  private static final double GAIN = 0.9;

  /** Multiply-adds of about a second, for which a stage may always go without a gain. */
  private static final long PATIENT_WORK = 2_000_000_000L;

  /** What half an iteration costs beside its vectors, in multiply-adds. */
  static final long OVERHEAD_WORK = 2_000;

  // The limits of that patience, in iterations.
  private static final long LEAST_PATIENCE = 2_000;
  private static final long MOST_PATIENCE = 200_000;

  /** On a bounded monotone problem theory promises convergence, so patience grows so much. */
  private static final long HOPEFUL_PATIENCE = 20;

  /** A stage may also idle for this multiple of the iterations that brought its gains. */
  private static final long IDLE_PER_PRODUCTIVE = 3;

  private final long patience;
  private long start;
  private long now;
  private long lastGain;
  private double leastError;

  // The least error at two earlier times, each at least twice as far into the stage as the last.
  private long lookedAt;
  private double errorAtLook;
  private double pace;

  StageRecord(WorkingProblem problem) {
    patience = patience(problem);
  }

  static long patience(WorkingProblem problem) {
    long affordable = PATIENT_WORK / (problem.work + OVERHEAD_WORK);
    return Math.max(LEAST_PATIENCE, Math.min(MOST_PATIENCE, affordable));
  }

  void begin(long steps) {
    start = steps;
    now = steps;
    lastGain = steps;
    lookedAt = steps;
    leastError = Double.POSITIVE_INFINITY;
    errorAtLook = Double.POSITIVE_INFINITY;
    pace = Double.POSITIVE_INFINITY;
  }

  void observe(long steps, double error) {
    now = steps;
    if (error < GAIN * leastError) {
      leastError = error;
      lastGain = steps;
    }
    if (length() >= 2 * (lookedAt - start)) {
      pace = Log.ln(errorAtLook / leastError) / (steps - lookedAt);
      lookedAt = steps;
      errorAtLook = leastError;
    }
  }

  long length() {
    return now - start;
  }

  /** Returns the steps since the last gain. */
  long idle() {
    return now - lastGain;
  }

  boolean isHopeless(boolean hopeful) {
    long allowed = hopeful ? HOPEFUL_PATIENCE * patience : patience;
    return idle() > Math.max(allowed, IDLE_PER_PRODUCTIVE * (lastGain - start));
  }

  /** Returns the steps that it would take to reach an error at the pace of late. */
  double stepsTo(double goal) {
    return leastError <= goal ? 0 : Log.ln(leastError / goal) / pace;
  }
}
