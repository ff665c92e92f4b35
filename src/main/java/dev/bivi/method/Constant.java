package dev.bivi.method;

import dev.bivi.Operator;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.linear.SparseMap;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Machine;

/** The operator of a linear programme. Its costs start at 0, and may change between solves. */
final class Constant extends ModelOperator {
  final double[] costs;
  private final LinearMap matrix;

  Constant(int dimension) {
    costs = new double[dimension];
    matrix = SparseMap.of(dimension, dimension, visitor -> {});
  }

  @Override
  public Operator on(Machine machine) {
    return (x, out) -> System.arraycopy(costs, 0, out, 0, costs.length);
  }

  @Override
  public LinearMap matrix() {
    return matrix;
  }
}
