package dev.bivi.method.operator;

import dev.bivi.Operator;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Stopwatch;

/** The operator F, counted and timed. */
public final class LowerLevel implements Operator {
  public final ModelOperator model;

  private final Operator operator;
  private final Stopwatch stopwatch;

  public long evaluations;

  LowerLevel(ModelOperator model, Machine machine, Stopwatch stopwatch) {
    this.model = model;
    operator = model.on(machine);
    this.stopwatch = stopwatch;
  }

  /** Tells whether the model guarantees a monotone gradient, and gives its slopes and scale. */
  public boolean isVouchedFor() {
    return !Double.isNaN(model.gradientGapScale());
  }

  public boolean isAffine() {
    return model.isAffine();
  }

  @Override
  public void apply(double[] x, double[] out) {
    evaluations++;
    Stopwatch.Phase outer = stopwatch.enter(Stopwatch.Phase.OPERATOR);
    operator.apply(x, out);
    stopwatch.enter(outer);
  }
}
