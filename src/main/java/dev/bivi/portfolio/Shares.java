package dev.bivi.portfolio;

import dev.bivi.method.runtime.Require;
import java.util.Locale;

/** Checks holdings given as shares of a budget. */
final class Shares {
  /** Typed shares are rounded to whole percents at worst. */
  private static final double ROUNDING_PER_SHARE = 0.005;

  private static final double MOST_ROUNDING = 0.02;

  /** Longs and shorts of so many budgets in all are amounts or per cents. */
  private static final double MOST_LEVERAGE = 50;

  private Shares() {}

  /**
   * Returns a copy that sums to 1, unchanged if it does so to working precision. With another net
   * exposure, from which a book drifts, it refuses only numbers that cannot be shares.
   */
  static double[] checked(String what, double[] shares, double net) {
    double[] copy = Require.finiteCopy(what, shares);
    double sum = 0;
    double gross = 0;
    for (int i = 0; i < copy.length; i++) {
      sum += copy[i];
      gross += Math.abs(copy[i]);
    }
    double error = Math.abs(sum - 1);
    if (net != 1) {
      if (Math.min(error, Math.abs(sum - net)) > 1 + MOST_ROUNDING) {
        throw new IllegalArgumentException(
            String.format(
                Locale.ROOT,
                "%s sum to %.6g, but as shares of the budget must be nearer to the net exposure of %s",
                what,
                sum,
                net));
      }
      if (gross > MOST_LEVERAGE * Math.max(1, Math.abs(net))) {
        throw new IllegalArgumentException(
            String.format(
                Locale.ROOT,
                "%s are long and short %.6g times the budget; write them as shares of it, such as 0.3 or 30%%",
                what,
                gross));
      }
      return copy;
    }
    if (error > Math.min(ROUNDING_PER_SHARE * copy.length, MOST_ROUNDING) + 1e-12) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s sum to %.6g, but as shares of the budget must sum to 1, unless the account has another net exposure",
              what,
              sum));
    }
    if (error > 1e-12) {
      for (int i = 0; i < copy.length; i++) {
        copy[i] /= sum;
      }
    }
    return copy;
  }
}
