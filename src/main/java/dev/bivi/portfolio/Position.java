package dev.bivi.portfolio;

import java.util.OptionalDouble;

/** What one account holds at a point of the game, and what that earns, risks and costs. */
public final class Position {
  private final double[] shares;
  private final double[] trades;
  private final double expectedReturn;
  private final double variance;
  private final double impactCost;
  private final double turnover;
  private final double tradingCost;
  private final OptionalDouble trackingError;

  Position(
      double[] shares,
      double[] trades,
      double expectedReturn,
      double variance,
      double impactCost,
      double turnover,
      double tradingCost,
      OptionalDouble trackingError) {
    this.turnover = turnover;
    this.tradingCost = tradingCost;
    this.trackingError = trackingError;
    this.shares = shares;
    this.trades = trades;
    this.expectedReturn = expectedReturn;
    this.variance = variance;
    this.impactCost = impactCost;
  }

  /** {@return a copy of the shares x of the budget in each asset} */
  public double[] shares() {
    return shares.clone();
  }

  /** {@return a copy of the trades b(x − v), in the budget's units} */
  public double[] trades() {
    return trades.clone();
  }

  /** {@return μᵀx, the return on one unit of budget} */
  public double expectedReturn() {
    return expectedReturn;
  }

  /** {@return xᵀΣx, the variance of that return} */
  public double variance() {
    return variance;
  }

  /** {@return the trades times the price moves Ω D that all accounts cause, in budget units} */
  public double impactCost() {
    return impactCost;
  }

  /** {@return Σ |x − v|, the purchases plus the sales as a share of the budget} */
  public double turnover() {
    return turnover;
  }

  /** {@return b Σ c |x − v|, in budget units} */
  public double tradingCost() {
    return tradingCost;
  }

  /** {@return the standard deviation of the return less the benchmark's, if there is one} */
  public OptionalDouble trackingError() {
    return trackingError;
  }
}
