package dev.bivi.portfolio;

import java.util.Arrays;
import java.util.List;

/** What one more purchase would cost an account, and what one more sale would save it. */
final class Margins {
  private final Bounds bounds;
  private final double[] shares;
  private final double[] costs;
  private final double[] savings;
  private double dearestToSell = Double.NEGATIVE_INFINITY;
  private double cheapestToBuy = Double.POSITIVE_INFINITY;

  /** Takes the account's part of the game's arrays. */
  Margins(Bounds bounds, double[] x, double[] ofPurchase, double[] ofSale, int from, int size) {
    this.bounds = bounds;
    shares = Arrays.copyOfRange(x, from, from + size);
    costs = Arrays.copyOfRange(ofPurchase, from, from + size);
    savings = Arrays.copyOfRange(ofSale, from, from + size);
    for (int i = 0; i < size; i++) {
      if (shares[i] > bounds.lowerOf(i) + LimitUse.NEAR) {
        dearestToSell = Math.max(dearestToSell, savings[i]);
      }
      if (shares[i] < bounds.upperOf(i) - LimitUse.NEAR) {
        cheapestToBuy = Math.min(cheapestToBuy, costs[i]);
      }
    }
  }

  /**
   * Returns what a greater sum of shares would save, or if there is no room, a smaller one cost.
   */
  double priceOfMass() {
    double level = Double.isFinite(cheapestToBuy) ? cheapestToBuy : dearestToSell;
    return Double.isFinite(level) ? -level : 0;
  }

  /**
   * More of a capped asset would replace the dearest one held; less at a floor buys the cheapest.
   */
  void addBoundsThatBind(List<String> assets, Account account, List<LimitUse> uses) {
    for (int i = 0; i < shares.length; i++) {
      double min = bounds.lowerOf(i);
      double max = bounds.upperOf(i);
      boolean capped = shares[i] >= max - LimitUse.NEAR;
      boolean floored = min != 0 && shares[i] <= min + LimitUse.NEAR;
      if (capped || floored) {
        double price = capped ? Math.max(0, dearestToSell - costs[i]) : 0;
        price += floored ? Math.min(0, cheapestToBuy - savings[i]) : 0;
        uses.add(new LimitUse(assets.get(i), account, shares[i], min, max, price));
      }
    }
  }
}
