package dev.bivi;

import dev.bivi.method.operator.Criterion;
import dev.bivi.method.runtime.Require;
import java.util.function.ToDoubleFunction;

/** Which equilibrium to take: the one with the smallest value of a convex f. Immutable. */
public final class Selection {
  private static final Selection NONE = new Selection(new Criterion.None());

  final Criterion criterion;

  private Selection(Criterion criterion) {
    this.criterion = criterion;
  }

  /** {@return any equilibrium} */
  public static Selection none() {
    return NONE;
  }

  /**
   * Returns the largest entropy, on simplices and orthants.
   *
   * @return f = Σ x ln(x / m), where m is the mass of x's simplex, or 1 on an orthant
   */
  public static Selection maxEntropy() {
    return new Selection(new Criterion.Entropy());
  }

  /**
   * Returns the smallest Euclidean norm.
   *
   * @return f = ½‖x‖²
   */
  public static Selection minNorm() {
    return new Selection(new Criterion.Quadratic(null, 1, null));
  }

  /**
   * Returns the equilibrium nearest to a point.
   *
   * @param point p, which need not be feasible
   * @return f = ½‖x − p‖²
   */
  public static Selection closestTo(double[] point) {
    return new Selection(new Criterion.Quadratic(null, 1, Require.finiteCopy("point", point)));
  }

  /**
   * Returns the cheapest equilibrium under weights.
   *
   * @param weights c, one a coordinate
   * @return f = cᵀx
   */
  public static Selection linear(double[] weights) {
    return linear(weights, 0);
  }

  /**
   * Returns the cheapest equilibrium under weights, with a ridge that makes it unique.
   *
   * @param weights c, one a coordinate
   * @param ridge the paper's τ, not negative
   * @return f = cᵀx + τ xᵀx
   */
  public static Selection linear(double[] weights, double ridge) {
    double modulus = 2 * Require.notNegative("the ridge", ridge);
    return new Selection(
        new Criterion.Quadratic(Require.finiteCopy("weights", weights), modulus, null));
  }

  /**
   * Returns the equilibrium with the smallest value of any smooth convex function. On an unbounded
   * domain there is no selection gap; the residual of F + ηH over η ends the run instead.
   *
   * @param function f
   * @param gradient H = ∇f
   * @return the selection
   */
  public static Selection minimize(ToDoubleFunction<double[]> function, Operator gradient) {
    return new Selection(new Criterion.General(gradient, function, 0));
  }

  /**
   * Returns the equilibrium x with ⟨H(x), z − x⟩ ≥ 0 for every equilibrium z. There is no
   * objective, and on a bounded domain the selection gap bounds ⟨H(x), x − z⟩.
   *
   * @param operator any monotone H
   * @return the selection
   */
  public static Selection by(Operator operator) {
    return new Selection(new Criterion.General(operator, null, 0));
  }

  /**
   * Returns the selection by H(x) = Nx + r. For a symmetric N the objective is ½xᵀNx + rᵀx.
   *
   * @param matrix N, square and monotone
   * @param offset r
   * @return the selection
   */
  public static Selection affine(Matrix matrix, double[] offset) {
    return new Selection(new AffineOperator(matrix, offset).asCriterion());
  }
}
