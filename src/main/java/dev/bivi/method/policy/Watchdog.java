package dev.bivi.method.policy;

/** Notices when a stage has stopped improving, so that every solve ends. */
final class Watchdog {
  private static final double GAIN = 0.9;

  /** Iterations without gain that are always allowed: about a second's worth, within limits. */
  private final long patience;

  private long stageStart;
  private long lastGain;
  private double record;
  private double normAtGain;

  Watchdog(long work) {
    patience = Math.max(2_000, Math.min(200_000, 2_000_000_000L / (work + 2_000)));
  }

  /** Returns the iterations after which a solve with no limit of its own gives up. */
  long iterationLimit() {
    return Math.max(2_000_000, 50 * patience);
  }

  void beginStage(long iterations) {
    stageStart = iterations;
    lastGain = iterations;
    record = Double.POSITIVE_INFINITY;
    normAtGain = 0;
  }

  long stageIterations(long iterations) {
    return iterations - stageStart;
  }

  long idleIterations(long iterations) {
    return iterations - lastGain;
  }

  void observe(long iterations, double error, double norm) {
    if (error < GAIN * record) {
      record = error;
      lastGain = iterations;
      normAtGain = norm;
    }
  }

  /** With {@code hopeful}, theory promises convergence, so a plateau may last much longer. */
  boolean isStuck(long iterations, boolean hopeful) {
    long allowed = Math.max(hopeful ? 20 * patience : patience, 3 * (lastGain - stageStart));
    return idleIterations(iterations) > allowed;
  }

  /** Tells whether the iterates have run away since the error last fell. */
  boolean hasGrown(double norm) {
    return norm > 2 * normAtGain;
  }
}
