package dev.bivi.method;

import dev.bivi.Callback;
import dev.bivi.method.certify.Certifier;
import dev.bivi.method.operator.LowerLevel;
import dev.bivi.method.policy.Policy;
import dev.bivi.method.runtime.RunProgress;
import org.jspecify.annotations.Nullable;

/** The measures and parameters of a solve, as its callback sees them. */
final class RunView extends RunProgress {
  double stepSize;
  double regularization;
  double inertia;

  private final LowerLevel lower;
  private final Policy policy;
  private final Certifier certifier;

  RunView(LowerLevel lower, Policy policy, Certifier certifier, @Nullable Callback callback) {
    super(callback);
    this.lower = lower;
    this.policy = policy;
    this.certifier = certifier;
  }

  @Override
  public long evaluations() {
    return lower.evaluations;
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
  protected double[] point() {
    return policy.point();
  }
}
