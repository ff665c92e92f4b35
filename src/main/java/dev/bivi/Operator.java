package dev.bivi;

import java.util.function.Function;

/** A map from points to vectors of the same length, such as the paper's F or H. */
@FunctionalInterface
public interface Operator {
  /**
   * Writes the operator's value at {@code x} into every entry of {@code out}. The solver calls this
   * from the thread that solves, with two distinct arrays that it owns: neither change {@code x}
   * nor keep either array.
   *
   * @param x the point
   * @param out receives the value
   */
  void apply(double[] x, double[] out);

  /**
   * Returns the map Mx + q, computed with the solver's kernels and threads.
   *
   * @param matrix M, square
   * @param offset q
   * @return the operator
   */
  static Operator affine(Matrix matrix, double[] offset) {
    return new AffineOperator(matrix, offset);
  }

  /**
   * Returns an operator that a solver shares out among its threads.
   *
   * @param operator computes a range of entries
   * @return the operator
   */
  static Operator byRanges(RangeOperator operator) {
    return new RangedOperator(operator);
  }

  /**
   * Returns an operator whose Jacobian Newton's steps take as given, in place of differences. A
   * wrong Jacobian can slow a solve, but the gaps come from the operator alone.
   *
   * @param operator any operator
   * @param jacobian gives the matrix of ∂Fᵢ/∂xⱼ, dense or sparse, at a point of the domain
   * @return the operator
   */
  static Operator withJacobian(Operator operator, Function<double[], Matrix> jacobian) {
    return new JacobianOperator(operator, jacobian);
  }
}
