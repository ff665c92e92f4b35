package dev.bivi;

import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Machine;
import java.util.function.Function;

/** A user's operator that comes with its Jacobian. */
final class JacobianOperator extends ModelOperator {
  private final ModelOperator operator;
  private final Function<double[], Matrix> jacobian;

  JacobianOperator(Operator operator, Function<double[], Matrix> jacobian) {
    this.operator = of(operator);
    this.jacobian = jacobian;
  }

  @Override
  public Operator on(Machine machine) {
    return operator.on(machine);
  }

  @Override
  public int dimension() {
    return operator.dimension();
  }

  @Override
  public long work() {
    return operator.work();
  }

  @Override
  public boolean hasJacobian() {
    return true;
  }

  @Override
  public LinearMap jacobianAt(double[] x) {
    LinearMap matrix = LinearMap.of(jacobian.apply(x));
    if (matrix.rows() != x.length || matrix.columns() != x.length) {
      throw new IllegalArgumentException(
          "the Jacobian is "
              + matrix.rows()
              + " by "
              + matrix.columns()
              + ", but the sets have "
              + x.length
              + " coordinates");
    }
    return matrix;
  }
}
