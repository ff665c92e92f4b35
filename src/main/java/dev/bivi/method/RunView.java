package dev.bivi.method;

import dev.bivi.Callback;
import dev.bivi.method.certify.Certifier;
import dev.bivi.method.operator.LowerLevel;
import dev.bivi.method.policy.Policy;
import dev.bivi.method.runtime.RunProgress;
import dev.bivi.method.step.WorkingProblem;
import org.jspecify.annotations.Nullable;

/** The measures and parameters of a solve, as its callback sees them. */
final class RunView extends RunProgress {
  double stepSize;
  double regularization;
  double inertia;

  private final LowerLevel lower;
  private final Policy policy;
  private final double[] withoutMultipliers;
  private final Certifier certifier;

  RunView(WorkingProblem problem, Policy policy, Certifier certifier, @Nullable Callback callback) {
    super(callback);
    lower = problem.lower;
    withoutMultipliers = new double[problem.constrained == null ? 0 : problem.own.dimension];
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
    if (withoutMultipliers.length == 0) {
      return policy.point();
    }
    System.arraycopy(policy.point(), 0, withoutMultipliers, 0, withoutMultipliers.length);
    return withoutMultipliers;
  }
}
