package dev.bivi;

import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Machine;
import java.util.function.Function;

/** A user's operator that comes with its Jacobian. */
final class JacobianOperator extends ModelOperator {
  private final Operator operator;
  private final Function<double[], Matrix> jacobian;

  JacobianOperator(Operator operator, Function<double[], Matrix> jacobian) {
    this.operator = operator;
    this.jacobian = jacobian;
  }

  @Override
  public Operator on(Machine machine) {
    return bind(operator, machine);
  }

  @Override
  public int dimension() {
    return operator instanceof ModelOperator model ? model.dimension() : -1;
  }

  @Override
  public long work() {
    return operator instanceof ModelOperator model ? model.work() : 0;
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
