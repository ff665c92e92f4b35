package dev.bivi;

import dev.bivi.kernel.Blocks;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.operator.Constraints;
import dev.bivi.method.operator.Criterion;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Require;
import org.jspecify.annotations.Nullable;

/**
 * A variational inequality, and which of its solutions to take. Immutable.
 *
 * <p>The equilibria are the points x of the domain with ⟨F(x), z − x⟩ ≥ 0 for every z in it. F
 * should be monotone.
 */
public final class Problem {
  private final Domain domain;
  private final Operator operator;
  private final Selection selection;
  final @Nullable Constraints constraints;
  final double entropyTerm;

  private Problem(
      Domain domain,
      Operator operator,
      Selection selection,
      @Nullable Constraints constraints,
      double entropyTerm) {
    this.entropyTerm = entropyTerm;
    this.constraints = constraints;
    this.domain = domain;
    this.operator = operator;
    this.selection = selection;
  }

  /**
   * Returns the problem on a product of unit simplices, with no selection.
   *
   * @param blocks one simplex a block
   * @param operator the paper's F
   * @return the problem
   */
  public static Problem over(Blocks blocks, Operator operator) {
    return over(Domain.simplices(blocks), operator);
  }

  /**
   * Returns the problem on any domain, with no selection.
   *
   * @param domain the paper's X
   * @param operator the paper's F
   * @return the problem
   */
  public static Problem over(Domain domain, Operator operator) {
    ModelOperator.requireFits("the operator", operator, domain.dimension());
    return new Problem(domain, operator, Selection.none(), domain.limits, 0);
  }

  /**
   * Chooses among the equilibria.
   *
   * @param criterion replaces the present selection
   * @return the changed problem
   * @throws IllegalArgumentException if the criterion does not fit the domain
   */
  public Problem select(Selection criterion) {
    criterion.criterion.requireFits(domain.parts, domain.dimension());
    return new Problem(domain, operator, criterion, constraints, entropyTerm);
  }

  /**
   * Restricts the domain to the points with lower ≤ Ax ≤ upper. The operator must still be defined
   * and monotone on all of the domain. A solver throws {@link InfeasibleException} if no point is
   * left.
   *
   * @param matrix A, with a column for each coordinate; its rows follow those of earlier calls, and
   *     the domain's limits
   * @param lower a bound for each row, which may be −∞
   * @param upper a bound for each row, which may be +∞, or equal to the lower one
   * @return the changed problem
   * @throws IllegalArgumentException if the sizes do not fit, or a lower bound is above its upper
   *     one
   */
  public Problem subjectTo(Matrix matrix, double[] lower, double[] upper) {
    Constraints added = Constraints.of(LinearMap.of(matrix), lower, upper, domain.dimension());
    return new Problem(
        domain,
        operator,
        selection,
        constraints == null ? added : constraints.and(added),
        entropyTerm);
  }

  /**
   * Adds τ ln(x / mass) to the operator, as in a logit equilibrium or entropic transport. On an
   * orthant the mass is 1. The solution is then unique, so a selection has no effect.
   *
   * @param tau in the units of F; it replaces an earlier one, and 0 takes the term away
   * @return the changed problem
   * @throws IllegalArgumentException if the domain has a box, free variables or negative shares
   */
  public Problem withEntropy(double tau) {
    if (Require.notNegative("the entropy term's weight", tau) > 0) {
      Criterion.Entropy.requireDefined(domain.parts, "");
    }
    return new Problem(domain, operator, selection, constraints, tau);
  }

  /** {@return the feasible set, before any {@link #subjectTo constraints}} */
  public Domain domain() {
    return domain;
  }

  /**
   * Returns the operator F. That of a portfolio game also carries the game's trading costs and its
   * limits on turnover and gross exposure, which its values do not show. A lambda that calls it has
   * none of them.
   *
   * @return the operator
   */
  public Operator operator() {
    return operator;
  }

  /** {@return the selection, {@link Selection#none()} unless one was given} */
  public Selection selection() {
    return selection;
  }
}
