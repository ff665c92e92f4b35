package dev.bivi.method;

import dev.bivi.Progress;
import dev.bivi.method.certify.Certifier;
import dev.bivi.method.operator.LowerLevel;
import dev.bivi.method.policy.Policy;
import dev.bivi.method.runtime.Require;

/** The counters and clock of a solve, as its callback sees them. */
final class RunView implements Progress {
  long iterations;
  long startNanos;
  long callbackNanos;
  long nowNanos;
  double stepSize;
  double regularization;
  double inertia;

  private final LowerLevel lower;
  private final Policy policy;
  private final Certifier certifier;

  RunView(LowerLevel lower, Policy policy, Certifier certifier) {
    this.lower = lower;
    this.policy = policy;
    this.certifier = certifier;
  }

  void begin() {
    iterations = 0;
    lower.evaluations = 0;
    callbackNanos = 0;
    startNanos = System.nanoTime();
    nowNanos = startNanos;
  }

  /** Reads the clock, and returns the nanoseconds since it was last read. */
  long tick() {
    long before = nowNanos;
    nowNanos = System.nanoTime();
    return nowNanos - before;
  }

  double elapsedSeconds() {
    return 1e-9 * (nowNanos - startNanos);
  }

  @Override
  public long iteration() {
    return iterations;
  }

  @Override
  public long evaluations() {
    return lower.evaluations;
  }

  @Override
  public double seconds() {
    return elapsedSeconds() - 1e-9 * callbackNanos;
  }

  @Override
  public double gap() {
    return policy.latest().gap;
  }

  @Override
  public double relativeGap() {
    return policy.latest().relativeGap;
  }

  @Override
  public double objective() {
    return policy.latest().objective;
  }

  @Override
  public double selectionGap() {
    return certifier.selectionGap(policy.latest());
  }

  @Override
  public double stationarity() {
    return policy.stationarity();
  }

  @Override
  public double residual() {
    return policy.residual();
  }

  @Override
  public double stepSize() {
    return stepSize;
  }

  @Override
  public double regularization() {
    return regularization;
  }

  @Override
  public double inertia() {
    return inertia;
  }

  @Override
  public void copyPoint(double[] out) {
    double[] point = policy.point();
    Require.length("out", out.length, point.length);
    System.arraycopy(point, 0, out, 0, point.length);
  }
}
