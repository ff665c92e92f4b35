package dev.bivi.portfolio;

import dev.bivi.method.operator.Kink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The accounts' terms in |x − v| and in |x|, as the solver's kinks. Each limit on one of them is a
 * row of the problem, ahead of the limits on groups.
 */
final class Distances {
  static final String TURNOVER = "turnover";
  static final String GROSS = "grossExposure";

  /** A limit on one account's sum of distances from a kink. */
  record Row(String name, Kink kink, int account) {
    double limit() {
      return kink.limits()[account];
    }
  }

  final List<Kink> kinks = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();
  private final int assets;

  Distances(List<Player> players, List<Bounds> bounds) {
    assets = players.get(0).holdings().length;
    int dimension = players.size() * assets;
    Kink trades =
        new Kink(new double[dimension], new double[dimension], new double[players.size()]);
    Kink sides = new Kink(new double[dimension], new double[dimension], new double[players.size()]);
    for (int v = 0; v < players.size(); v++) {
      Player player = players.get(v);
      Rebalancing terms = player.terms();
      for (int i = 0; i < assets; i++) {
        trades.at()[v * assets + i] = player.holdings()[i];
        trades.costs()[v * assets + i] = player.budget() * terms.costOf(i);
      }
      trades.limits()[v] = Objects.requireNonNullElse(terms.turnover, Double.POSITIVE_INFINITY);
      // With no short sales the gross exposure is the net one.
      boolean varies = terms.gross != null && bounds.get(v).allowShortSales();
      sides.limits()[v] = varies ? Objects.requireNonNull(terms.gross) : Double.POSITIVE_INFINITY;
    }
    add(TURNOVER, trades);
    add(GROSS, sides);
  }

  private void add(String name, Kink kink) {
    int before = rows.size();
    for (int v = 0; v < kink.limits().length; v++) {
      if (Double.isFinite(kink.limits()[v])) {
        rows.add(new Row(name, kink, v));
      }
    }
    if (rows.size() > before || Arrays.stream(kink.costs()).anyMatch(cost -> cost > 0)) {
      kinks.add(kink);
    }
  }

  /** Returns what a row limits, at a point of the game. */
  double valueOf(Row row, double[] x) {
    double sum = 0;
    for (int at = row.account * assets; at < (row.account + 1) * assets; at++) {
      sum += Math.abs(x[at] - row.kink.at()[at]);
    }
    return sum;
  }

  /**
   * Adds the slope that costs and the rows' prices give each share, to what a purchase would cost
   * and to what a sale would save.
   */
  void addSlopes(double[] x, double[] prices, double[] ofPurchase, double[] ofSale) {
    int r = 0;
    for (Kink kink : kinks) {
      double[] ofAccount = new double[kink.limits().length];
      for (int v = 0; v < ofAccount.length; v++) {
        ofAccount[v] = Double.isFinite(kink.limits()[v]) ? prices[r++] : 0;
      }
      for (int at = 0; at < x.length; at++) {
        double slope = kink.costs()[at] + ofAccount[at / assets];
        double beyond = x[at] - kink.at()[at];
        ofPurchase[at] += beyond < -LimitUse.NEAR ? -slope : slope;
        ofSale[at] += beyond > LimitUse.NEAR ? slope : -slope;
      }
    }
  }
}
