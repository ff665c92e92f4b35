package dev.bivi.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What is allowed in a game, but likelier a slip than meant. */
final class Doubts {
  /** A budget from here on is taken for an amount of money. */
  private static final double AMOUNT = 100;

  /** Returns that move no share by more than the inverse of this hardly count. */
  private static final double SWAMPED = 100;

  /** A cost above this share of a trade is taken for one in other units. */
  private static final double DEAREST = 0.1;

  /** So is a limit above so many budgets. */
  private static final double WIDEST = 10;

  /** The weights of a benchmark may be rounded by so much in all. */
  private static final double ROUNDING = 0.02;

  private Doubts() {}

  /** Names each kind of doubt for the first account that raises it. */
  static List<String> of(List<Account> accounts, List<Player> players, List<Bounds> bounds) {
    Map<String, String> doubts = new LinkedHashMap<>();
    for (int v = 0; v < players.size(); v++) {
      for (String doubt : of(players.get(v), bounds.get(v))) {
        doubts.putIfAbsent(doubt, Account.place(accounts.get(v).name(), doubt));
      }
    }
    return List.copyOf(doubts.values());
  }

  private static List<String> of(Player player, Bounds bounds) {
    List<String> doubts = new ArrayList<>();
    Rebalancing terms = player.terms();
    if (isSwamped(player)) {
      doubts.add(
          "its budget is so large that risk and impact, which grow with its square, swamp the expected"
              + " returns. If budgets are amounts of money, use --unit-free (unitFree in a problem file"
              + " or in Java)");
    }
    if (terms.mass() == 0 && !bounds.allowShortSales()) {
      doubts.add("a net exposure of 0 with no negative lower bound leaves nothing to hold");
    }
    if (terms.costs != null && Arrays.stream(terms.costs).anyMatch(cost -> cost > DEAREST)) {
      doubts.add("a trading cost is over a tenth of the trade; 10 basis points are 0.001");
    }
    if (Stream.of(terms.turnover, terms.gross, terms.net)
        .anyMatch(most -> most != null && most > WIDEST)) {
      doubts.add("its turnover or exposure may be over ten times the budget; 20% is 0.2");
    }
    if (Arrays.stream(player.holdings()).map(Math::abs).sum() > WIDEST) {
      doubts.add("it holds over ten times its budget, long and short; 20% is 0.2");
    }
    double sum = terms.benchmark == null ? 1 : Arrays.stream(terms.benchmark).sum();
    if (Math.min(Math.abs(sum - 1), Math.abs(sum - terms.mass())) > ROUNDING) {
      doubts.add(
          String.format(
              Locale.ROOT,
              "the weights of its benchmark sum to %.4g, which is neither 1 nor its net exposure; 20%% is 0.2",
              sum));
    }
    return doubts;
  }

  private static boolean isSwamped(Player player) {
    DoubleSummaryStatistics returns = Arrays.stream(player.returns()).summaryStatistics();
    double reward = player.budget() * (returns.getMax() - returns.getMin());
    return player.budget() >= AMOUNT && reward > 0 && player.curvature() > SWAMPED * reward;
  }
}
