package dev.bivi.bench.run;

import dev.bivi.Result;
import dev.bivi.Status;

/**
 * One sample of a solve.
 *
 * @param capped whether it was stopped unfinished, so that the score is a lower bound
 */
record Timing(double score, long iterations, boolean capped) {
  static Timing of(double seconds, Result result) {
    return new Timing(seconds, result.iterations(), result.status() != Status.SOLVED);
  }

  /** Notes the facts, and returns the score as a round's samples. */
  double[] notedIn(Samples samples) {
    samples.note("iterations", iterations);
    if (capped) {
      samples.markCapped();
    }
    return new double[] {score};
  }
}
