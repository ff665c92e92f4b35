package dev.bivi.method.operator;

import dev.bivi.Operator;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Stopwatch;
import org.jspecify.annotations.Nullable;

/** The operator F, counted and timed. */
public final class LowerLevel implements Operator {
  /** What the library knows of F, if it is one of its own. */
  public final @Nullable ModelOperator model;

  private final Operator operator;
  private final Machine machine;
  private final Stopwatch stopwatch;
  private double[] push = {};
  private double pushWeight;
  public long evaluations;

  public LowerLevel(Operator operator, Machine machine, Stopwatch stopwatch) {
    model = operator instanceof ModelOperator known ? known : null;
    this.operator = ModelOperator.bind(operator, machine);
    this.machine = machine;
    this.stopwatch = stopwatch;
  }

  /** Tells whether the model guarantees a monotone gradient, and gives its slopes and scale. */
  public boolean isVouchedFor() {
    return model != null && !Double.isNaN(model.gradientGapScale());
  }

  public boolean isAffine() {
    return model != null && model.isAffine();
  }

  /** Adds a multiple of a constant vector to every later value; a weight of 0 ends that. */
  public void push(double weight, double[] vector) {
    pushWeight = weight;
    push = vector;
  }

  @Override
  public void apply(double[] x, double[] out) {
    evaluations++;
    Stopwatch.Phase outer = stopwatch.enter(Stopwatch.Phase.OPERATOR);
    operator.apply(x, out);
    if (pushWeight != 0) {
      Combine.apply(machine.ops(), pushWeight, push, 1, out, out, 0, out.length);
    }
    stopwatch.enter(outer);
  }
}
