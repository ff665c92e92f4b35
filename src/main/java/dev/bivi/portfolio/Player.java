package dev.bivi.portfolio;

import dev.bivi.method.linear.Matrices;
import dev.bivi.method.runtime.Require;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An account with the game's data filled in. Shared matrices are the same objects for all players.
 * The impact matrix is {@code impactFactor} times {@code impact}.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays never change.
record Player(
    double budget,
    double riskAversion,
    double[] holdings,
    double[] returns,
    AssetMatrix covariance,
    AssetMatrix impact,
    double impactFactor,
    Rebalancing terms) {

  static Player of(
      Account account, Beliefs shared, double impactFactor, Rebalancing terms, int assets) {
    String place = Account.place(account.name(), "");
    Beliefs own = account.beliefs;
    own.requireAssets(place, assets);
    terms.requireAssets(place, assets);
    double[] holdings = account.holdings;
    if (holdings == null) {
      holdings = new double[assets];
      Arrays.fill(holdings, terms.mass() / assets);
    }
    Require.length(place + "holdings", holdings.length, assets);
    double[] returns = either(own.returns(), shared.returns(), place + "expectedReturns");
    AssetMatrix covariance = either(own.covariance(), shared.covariance(), place + "covariance");
    AssetMatrix impact = own.impact() != null ? own.impact() : shared.impact();
    return new Player(
        account.budget(),
        account.riskAversion(),
        holdings,
        returns,
        covariance,
        impact != null ? impact : covariance,
        impact != null ? 1 : impactFactor,
        terms);
  }

  /** Returns it with another risk aversion and impact. */
  Player weighted(double aversion, double ofImpact) {
    return new Player(budget, aversion, holdings, returns, covariance, impact, ofImpact, terms);
  }

  /** Returns the mean slope of its marginal costs along moves that keep the sum of shares. */
  double curvature() {
    return budget * budget * (riskAversion * covariance.spread + 2 * impactFactor * impact.spread);
  }

  /** Returns the player on some assets, with its matrices as {@code narrow} gives them. */
  Player narrowedTo(int[] kept, UnaryOperator<AssetMatrix> narrow) {
    return new Player(
        budget,
        riskAversion,
        Matrices.pick(holdings, kept),
        Matrices.pick(returns, kept),
        narrow.apply(covariance),
        narrow.apply(impact),
        impactFactor,
        Rebalancing.none());
  }

  boolean sharesMatrices(Player other) {
    return covariance == other.covariance && impact == other.impact;
  }

  private static <T> T either(@Nullable T own, @Nullable T shared, String what) {
    T chosen = own != null ? own : shared;
    if (chosen == null) {
      throw new IllegalArgumentException(
          what + " is missing: give it for this account or for all accounts");
    }
    return chosen;
  }
}
