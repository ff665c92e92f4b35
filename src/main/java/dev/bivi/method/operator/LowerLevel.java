package dev.bivi.method.operator;

import dev.bivi.Operator;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Stopwatch;
import org.jspecify.annotations.Nullable;

/** The operator F, counted and timed. */
public final class LowerLevel implements Operator {
  /** What the library knows of F, if it is one of its own. */
  public final @Nullable ModelOperator model;

  private final Operator operator;

  private final Stopwatch stopwatch;

  public long evaluations;

  public LowerLevel(Operator operator, Machine machine, Stopwatch stopwatch) {
    model = operator instanceof ModelOperator known ? known : null;
    this.operator = ModelOperator.bind(operator, machine);

    this.stopwatch = stopwatch;
  }

  /** Tells whether the model guarantees a monotone gradient, and gives its slopes and scale. */
  public boolean isVouchedFor() {
    return model != null && !Double.isNaN(model.gradientGapScale());
  }

  /** Returns the model, if it can list its matrix. */
  public @Nullable ModelOperator listed() {
    return model != null && model.isListed() ? model : null;
  }

  public boolean isAffine() {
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
