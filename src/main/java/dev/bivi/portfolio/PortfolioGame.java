package dev.bivi.portfolio;

import dev.bivi.InfeasibleException;
import dev.bivi.Problem;
import dev.bivi.Result;
import dev.bivi.method.runtime.Require;
import java.util.ArrayList;
import java.util.List;

/**
 * Accounts that trade the same assets and move each other's prices. Immutable.
 *
 * <p>Each account chooses shares x of its budget b to minimise −b μᵀx + ½ ρ b² xᵀΣx + dᵀΩD, where d
 * = b(x − v) are its trades and D the sum of all trades. Shares are not negative unless {@link
 * #lower} says otherwise. Every method throws {@link IllegalArgumentException}, naming the account
 * and the field, for data that do not fit.
 */
public final class PortfolioGame {
  private final List<String> assets;
  private final List<Account> accounts;
  private final Beliefs shared;
  private final double impactFactor;
  private final Bounds bounds;
  private final List<Limit> limits;
  private final Rebalancing terms;
  private final boolean unitFree;

  private PortfolioGame(
      List<String> assets,
      List<Account> accounts,
      Beliefs shared,
      double impactFactor,
      Bounds bounds,
      List<Limit> limits,
      Rebalancing terms,
      boolean unitFree) {
    shared.requireAssets("", assets.size());
    this.assets = assets;
    this.accounts = accounts;
    this.shared = shared;
    this.impactFactor = impactFactor;
    this.bounds = bounds;
    this.limits = limits;
    this.terms = terms;
    this.unitFree = unitFree;
  }

  /**
   * Returns a game with no market impact and no shared data yet.
   *
   * @param assets the names of the assets
   * @param accounts the players
   * @return the game
   */
  public static PortfolioGame of(List<String> assets, List<Account> accounts) {
    Require.positive("the number of assets", assets.size());
    Require.positive("the number of accounts", accounts.size());
    return new PortfolioGame(
        List.copyOf(assets),
        List.copyOf(accounts),
        Beliefs.NONE,
        0,
        Bounds.NONE,
        List.of(),
        Rebalancing.none(),
        false);
  }

  /**
   * Sets the expected returns of accounts that have none of their own.
   *
   * @param returns the paper's μ
   * @return the changed game
   */
  public PortfolioGame expectedReturns(double[] returns) {
    return with(shared.withReturns("", returns), impactFactor);
  }

  /**
   * Sets the covariance of accounts that have none of their own. It is stored once.
   *
   * @param matrix the paper's Σ: symmetric and positive semidefinite
   * @return the changed game
   */
  public PortfolioGame covariance(double[][] matrix) {
    return with(shared.withCovariance("", matrix), impactFactor);
  }

  /**
   * Sets the covariance of accounts that have none of their own to RᵀR, which is never formed. Time
   * and memory grow with the size of R, so this suits fewer rows than assets.
   *
   * @param factor R, with a column for each asset. For the sample covariance of T periods, its rows
   *     are their returns less the mean, divided by √(T − 1)
   * @return the changed game
   */
  public PortfolioGame covarianceFactor(double[][] factor) {
    return with(shared.withCovarianceFactor(factor, null), impactFactor);
  }

  /**
   * Sets that covariance to RᵀR plus a diagonal, as a factor model or shrinkage gives it.
   *
   * @param factor R, with a column for each asset
   * @param specificVariances the diagonal, not negative
   * @return the changed game
   */
  public PortfolioGame covarianceFactor(double[][] factor, double[] specificVariances) {
    return with(shared.withCovarianceFactor(factor, specificVariances), impactFactor);
  }

  /**
   * Sets the market impact of accounts that have none of their own.
   *
   * @param matrix the paper's Ω: positive semidefinite, not necessarily symmetric
   * @return the changed game
   */
  public PortfolioGame impact(double[][] matrix) {
    return with(shared.withImpact("", matrix), 0);
  }

  /**
   * Makes the market impact of accounts that have none of their own a multiple of their covariance.
   *
   * @param factor not negative
   * @return the changed game
   */
  public PortfolioGame impact(double factor) {
    Beliefs withoutImpact = new Beliefs(shared.returns(), shared.covariance(), null);
    return with(withoutImpact, Require.notNegative("the impact", factor));
  }

  /**
   * Sets the lower bounds on the shares of accounts that have none of their own. The default is 0.
   *
   * @param shares one finite number, or one for each asset; a negative one allows short sales
   * @return the changed game
   */
  public PortfolioGame lower(double... shares) {
    return with(bounds.withLower("", shares), limits);
  }

  /**
   * Sets the upper bounds on the shares of accounts that have none of their own.
   *
   * @param shares one number, or one for each asset; +∞, the default, is no bound
   * @return the changed game
   */
  public PortfolioGame upper(double... shares) {
    return with(bounds.withUpper("", shares), limits);
  }

  /**
   * Sets the limits on groups of assets.
   *
   * @param all they replace the present ones
   * @return the changed game
   */
  public PortfolioGame limits(List<Limit> all) {
    return with(bounds, List.copyOf(all));
  }

  /**
   * Sets the trading costs, limits on trades and exposure, and benchmark of the accounts.
   *
   * @param forAll what holds wherever an account's own say nothing
   * @return the changed game
   */
  public PortfolioGame rebalancing(Rebalancing forAll) {
    return new PortfolioGame(
        assets, accounts, shared, impactFactor, bounds, limits, forAll, unitFree);
  }

  /**
   * Divides each risk aversion by its account's budget, and the impact by the sum of all budgets.
   * The shares then stay the same whether budgets are in dollars or in millions.
   *
   * @return the changed game
   */
  public PortfolioGame unitFree() {
    return new PortfolioGame(assets, accounts, shared, impactFactor, bounds, limits, terms, true);
  }

  /** {@return what is allowed but likelier a slip, such as budgets that swamp the returns} */
  public List<String> warnings() {
    return Doubts.of(
        accounts, players(), accounts.stream().map(each -> each.bounds.or(bounds)).toList());
  }

  /** {@return whether any account has a {@link Rebalancing} term} */
  public boolean rebalances() {
    return terms.isStated() || accounts.stream().anyMatch(account -> account.terms.isStated());
  }

  /** {@return the names of the assets} */
  public List<String> assets() {
    return assets;
  }

  /** {@return the accounts, in the order of their blocks} */
  public List<Account> accounts() {
    return accounts;
  }

  /** {@return the game's equilibrium problem, one simplex an account, with no selection} */
  public Problem problem() {
    return mandate().problem();
  }

  /**
   * Tells which limits bind at a result, and what each costs.
   *
   * @param result from a solve of {@link #problem()}
   * @return the limits on turnover and exposure; each limit in order, once for the market or once
   *     for each of its accounts; then each share that is at a bound, other than a lower bound of 0
   */
  public List<LimitUse> limitUses(Result result) {
    Mandate mandate = mandate();
    if (mandate.isEmpty()) {
      return List.of();
    }
    double[] x = result.x();
    Require.length("x", x.length, accounts.size() * assets.size());
    return mandate.uses(x, result.shadowPrices());
  }

  /**
   * Names the limits that admit no portfolio.
   *
   * @param refusal what a solver of {@link #problem()} threw
   * @return a sentence with the limits in conflict, and whose they are
   */
  public String explain(InfeasibleException refusal) {
    return mandate().conflict(refusal.rows());
  }

  /**
   * Describes a point of the game.
   *
   * @param x shares, account after account, as in a result
   * @return one position an account
   */
  public List<Position> positions(double[] x) {
    return Positions.of(players(), x);
  }

  private PortfolioGame with(Beliefs beliefs, double factor) {
    return new PortfolioGame(assets, accounts, beliefs, factor, bounds, limits, terms, unitFree);
  }

  private PortfolioGame with(Bounds onShares, List<Limit> onGroups) {
    return new PortfolioGame(
        assets, accounts, shared, impactFactor, onShares, onGroups, terms, unitFree);
  }

  private Mandate mandate() {
    return new Mandate(assets, accounts, players(), bounds, limits);
  }

  private List<Player> players() {
    List<Player> players = new ArrayList<>();
    double total = accounts.stream().mapToDouble(Account::budget).sum();
    for (Account account : accounts) {
      Player player =
          Player.of(account, shared, impactFactor, account.terms.or(terms), assets.size());
      players.add(
          unitFree && total > 0
              ? player.weighted(
                  player.budget() > 0 ? player.riskAversion() / player.budget() : 0,
                  player.impactFactor() / total)
              : player);
    }
    return players;
  }
}
