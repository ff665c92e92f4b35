package dev.bivi.method;

import dev.bivi.Operator;
import dev.bivi.kernel.internal.Primitives;
import java.util.function.ToDoubleFunction;

/** An upper level given as a black box. */
final class GeneralLevel extends UpperLevel {
  private final Criterion.General criterion;
  private final Operator operator;

  GeneralLevel(Space space, Criterion.General criterion) {
    super(space);
    this.criterion = criterion;
    operator = ModelOperator.bind(criterion.operator(), space.machine);
  }

  boolean isProvablyNotMonotone() {
    return criterion.operator() instanceof ModelOperator model
        && model.isProvablyNotMonotone(space);
  }

  @Override
  boolean isAffineBesideEntropy() {
    return criterion.operator() instanceof ModelOperator model && model.isAffine();
  }

  @Override
  boolean hasValue() {
    return criterion.value() != null;
  }

  @Override
  double value(double[] x, double[] work) {
    ToDoubleFunction<double[]> value = criterion.value();
    return value == null ? Double.NaN : value.applyAsDouble(x);
  }

  @Override
  double modulus() {
    return criterion.modulus();
  }

  @Override
  void prepare(double[] x, double[] g) {
    operator.apply(x, g);
  }

  @Override
  void finish(Primitives ops, int from, int to, double[] x, double[] g) {}
}
