package dev.bivi.portfolio;

import dev.bivi.method.runtime.Require;
import org.jspecify.annotations.Nullable;

/**
 * What trading costs an account, and how far it may go. Immutable. Here x are its shares, v its
 * holdings and b its budget. Whatever an account's own does not set comes from the game's.
 */
public final class Rebalancing {
  private static final Rebalancing NONE = new Rebalancing(null, null, null, null, null);

  final double @Nullable [] costs;
  final @Nullable Double turnover;
  final @Nullable Double gross;
  final @Nullable Double net;
  final double @Nullable [] benchmark;

  private Rebalancing(
      double @Nullable [] costs,
      @Nullable Double turnover,
      @Nullable Double gross,
      @Nullable Double net,
      double @Nullable [] benchmark) {
    this.costs = costs;
    this.turnover = turnover;
    this.gross = gross;
    this.net = net;
    this.benchmark = benchmark;
  }

  /** {@return free trades without limits, for a fully invested account with no benchmark} */
  public static Rebalancing none() {
    return NONE;
  }

  /**
   * Adds b Σ cᵢ |xᵢ − vᵢ| to the account's cost.
   *
   * @param rates c: one number or one for each asset, not negative; 10 basis points are 0.001
   * @return the changed terms
   */
  public Rebalancing tradingCost(double... rates) {
    for (int i = 0; i < rates.length; i++) {
      Require.notNegative(rates.length == 1 ? "tradingCost" : "tradingCost[" + i + "]", rates[i]);
    }
    return new Rebalancing(rates.clone(), turnover, gross, net, benchmark);
  }

  /**
   * Limits Σ |xᵢ − vᵢ|, which is the purchases plus the sales.
   *
   * @param most a share of the budget, not negative
   * @return the changed terms
   */
  public Rebalancing turnover(double most) {
    return new Rebalancing(costs, Require.notNegative("turnover", most), gross, net, benchmark);
  }

  /**
   * Limits Σ |xᵢ|, which is the long plus the short positions.
   *
   * @param most a share of the budget, not negative
   * @return the changed terms
   */
  public Rebalancing grossExposure(double most) {
    return new Rebalancing(
        costs, turnover, Require.notNegative("grossExposure", most), net, benchmark);
  }

  /**
   * Sets Σ xᵢ.
   *
   * @param sum 1 by default; 0 is market-neutral, and needs a negative lower bound
   * @return the changed terms
   */
  public Rebalancing netExposure(double sum) {
    if (!Double.isFinite(sum)) {
      throw new IllegalArgumentException("netExposure must be finite, but is " + sum);
    }
    return new Rebalancing(costs, turnover, gross, sum, benchmark);
  }

  /**
   * Makes the risk (x − w)ᵀΣ(x − w).
   *
   * @param weights w, one for each asset
   * @return the changed terms
   */
  public Rebalancing benchmark(double[] weights) {
    return new Rebalancing(costs, turnover, gross, net, Require.finiteCopy("benchmark", weights));
  }

  /**
   * Fills in what these terms leave open.
   *
   * @param others where to take it from
   * @return the joint terms
   */
  public Rebalancing or(Rebalancing others) {
    return new Rebalancing(
        costs != null ? costs : others.costs,
        turnover != null ? turnover : others.turnover,
        gross != null ? gross : others.gross,
        net != null ? net : others.net,
        benchmark != null ? benchmark : others.benchmark);
  }

  boolean isStated() {
    return costs != null || turnover != null || gross != null || net != null || benchmark != null;
  }

  double costOf(int asset) {
    return costs == null ? 0 : costs[costs.length == 1 ? 0 : asset];
  }

  double mass() {
    return net == null ? 1 : net;
  }

  void requireAssets(String place, int assets) {
    if (costs != null && costs.length != 1) {
      Require.length(place + "tradingCost", costs.length, assets);
    }
    if (benchmark != null) {
      Require.length(place + "benchmark", benchmark.length, assets);
    }
  }
}
