package dev.bivi.method.policy;

/** When a stage began, and when its error last fell. {@link StoppingRules} judges by it. */
final class StageRecord {
  private long start;
  private long lastGain;
  private double leastError;
  private double normAtGain;

  void begin(long iterations) {
    start = iterations;
    lastGain = iterations;
    leastError = Double.POSITIVE_INFINITY;
    normAtGain = 0;
  }

  void observe(long iterations, double error, double norm) {
    if (error < StoppingRules.GAIN * leastError) {
      leastError = error;
      lastGain = iterations;
      normAtGain = norm;
    }
  }

  long length(long iterations) {
    return iterations - start;
  }

  /** Returns the iterations since the last gain. */
  long idle(long iterations) {
    return iterations - lastGain;
  }

  /** Returns the iterations up to the last gain. */
  long productive() {
    return lastGain - start;
  }

  double normAtGain() {
    return normAtGain;
  }
}
