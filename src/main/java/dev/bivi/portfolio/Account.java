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
  final Bounds bounds;
  final Rebalancing terms;

  private Account(
      String name,
      double budget,
      double riskAversion,
      double @Nullable [] holdings,
      Beliefs beliefs,
      Bounds bounds,
      Rebalancing terms) {
    this.name = name;
    this.budget = budget;
    this.riskAversion = riskAversion;
    this.holdings = holdings;
    this.beliefs = beliefs;
    this.bounds = bounds;
    this.terms = terms;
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
    return new Account(
        name, budget, riskAversion, null, Beliefs.NONE, Bounds.NONE, Rebalancing.none());
  }

  /**
   * Sets the position before trading.
   *
   * @param shares the paper's v: shares of the budget that sum to 1, up to rounding. They may be
   *     negative only if the account may sell short. After {@link #rebalancing} with another net
   *     exposure they may have any sum near 1 or that exposure, and are taken as they are
   * @return the changed account
   */
  public Account holdings(double[] shares) {
    double[] checked = Shares.checked(place(name, "holdings"), shares, terms.mass());
    return new Account(name, budget, riskAversion, checked, beliefs, bounds, terms);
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

  /**
   * Sets this account's own lower bounds on shares, in place of the game's.
   *
   * @param shares one finite number, or one for each asset; a negative one allows short sales
   * @return the changed account
   */
  public Account lower(double... shares) {
    return with(bounds.withLower(place(name, ""), shares));
  }

  /**
   * Sets this account's own upper bounds on shares, in place of the game's.
   *
   * @param shares one number, or one for each asset; +∞ is no bound
   * @return the changed account
   */
  public Account upper(double... shares) {
    return with(bounds.withUpper(place(name, ""), shares));
  }

  /**
   * Sets this account's own trading costs, limits on trades and exposure, and benchmark.
   *
   * @param own they replace its present ones. State a net exposure other than 1 before holdings
   *     that do not sum to 1
   * @return the changed account
   */
  public Account rebalancing(Rebalancing own) {
    return new Account(name, budget, riskAversion, holdings, beliefs, bounds, own);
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

  /** A short holding of a long-only account is likelier a slip than a fact. */
  void requireHoldingsAllowedBy(Bounds limits) {
    if (holdings != null && !limits.allowShortSales()) {
      for (int i = 0; i < holdings.length; i++) {
        if (holdings[i] < 0) {
          Require.notNegative(place(name, "without short sales, holdings[" + i + "]"), holdings[i]);
        }
      }
    }
  }

  private Account with(Bounds changed) {
    return new Account(name, budget, riskAversion, holdings, beliefs, changed, terms);
  }

  private Account with(Beliefs changed) {
    return new Account(name, budget, riskAversion, holdings, changed, bounds, terms);
  }
}
