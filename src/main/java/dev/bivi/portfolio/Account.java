package dev.bivi.portfolio;

import dev.bivi.method.runtime.Require;
import org.jspecify.annotations.Nullable;

/**
 * One player of a {@link PortfolioGame}. Immutable. Whatever an account does not set, it takes from
 * the game.
 */
public final class Account {
  private final String name;
  private final double budget;
  private final double riskAversion;
  final double @Nullable [] holdings;
  final Beliefs beliefs;

  private Account(
      String name,
      double budget,
      double riskAversion,
      double @Nullable [] holdings,
      Beliefs beliefs) {
    this.name = name;
    this.budget = budget;
    this.riskAversion = riskAversion;
    this.holdings = holdings;
    this.beliefs = beliefs;
  }

  /**
   * Returns an account that holds equal shares.
   *
   * @param name its name in results and messages
   * @param budget the paper's b, not negative
   * @param riskAversion the paper's ρ, not negative
   * @return the account
   */
  public static Account of(String name, double budget, double riskAversion) {
    Require.notNegative(place(name, "budget"), budget);
    Require.notNegative(place(name, "riskAversion"), riskAversion);
    return new Account(name, budget, riskAversion, null, Beliefs.NONE);
  }

  /**
   * Sets the position before trading.
   *
   * @param shares the paper's v: shares of the budget that sum to 1, up to rounding
   * @return the changed account
   */
  public Account holdings(double[] shares) {
    double[] checked = Shares.checked(place(name, "holdings"), shares);
    return new Account(name, budget, riskAversion, checked, beliefs);
  }

  /**
   * Sets this account's own expected returns.
   *
   * @param returns the paper's μ
   * @return the changed account
   */
  public Account expectedReturns(double[] returns) {
    return with(beliefs.withReturns(place(name, ""), returns));
  }

  /**
   * Sets this account's own covariance.
   *
   * @param matrix the paper's Σ: symmetric and positive semidefinite
   * @return the changed account
   */
  public Account covariance(double[][] matrix) {
    return with(beliefs.withCovariance(place(name, ""), matrix));
  }

  /**
   * Sets this account's own market impact.
   *
   * @param matrix the paper's Ω: positive semidefinite, not necessarily symmetric
   * @return the changed account
   */
  public Account impact(double[][] matrix) {
    return with(beliefs.withImpact(place(name, ""), matrix));
  }

  /** {@return the name} */
  public String name() {
    return name;
  }

  /** {@return the budget} */
  public double budget() {
    return budget;
  }

  /** {@return the risk aversion} */
  public double riskAversion() {
    return riskAversion;
  }

  static String place(String name, String field) {
    return "account \"" + name + "\": " + field;
  }

  private Account with(Beliefs changed) {
    return new Account(name, budget, riskAversion, holdings, changed);
  }
}
