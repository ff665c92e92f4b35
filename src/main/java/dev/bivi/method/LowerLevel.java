package dev.bivi.method;

import dev.bivi.Operator;
import org.jspecify.annotations.Nullable;

/** The operator F, counted and timed. */
final class LowerLevel implements Operator {
  /** What the library knows of F, if it is one of its own. */
  final @Nullable ModelOperator model;

  private final Operator operator;
  private final Stopwatch stopwatch;
  long evaluations;

  LowerLevel(Operator operator, Machine machine, Stopwatch stopwatch) {
    model = operator instanceof ModelOperator known ? known : null;
    this.operator = ModelOperator.bind(operator, machine);
    this.stopwatch = stopwatch;
  }

  /** Tells whether the model guarantees a monotone gradient, and gives its slopes and scale. */
  boolean isVouchedFor() {
    return model != null && !Double.isNaN(model.gradientGapScale());
  }

  boolean isAffine() {
    return model != null && model.isAffine();
  }

  @Override
  public void apply(double[] x, double[] out) {
    evaluations++;
    Stopwatch.Phase outer = stopwatch.enter(Stopwatch.Phase.OPERATOR);
    operator.apply(x, out);
    stopwatch.enter(outer);
  }
}
