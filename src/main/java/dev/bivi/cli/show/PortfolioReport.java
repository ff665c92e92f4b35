package dev.bivi.cli.show;

import dev.bivi.cli.terminal.TextTable;
import dev.bivi.portfolio.Account;
import dev.bivi.portfolio.Position;
import dev.bivi.report.Page;
import dev.bivi.report.Plot;
import dev.bivi.report.Plot.Axis;
import dev.bivi.report.Table;
import dev.bivi.report.Table.Bar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A portfolio's part of the page: risk against return, then each account's holdings and trades. */
record PortfolioReport(
    List<String> assets, List<Account> accounts, List<Position> positions, boolean rebalances) {
  private static final int MOST_ACCOUNTS = 200;
  private static final int MOST_HOLDINGS = 12;
  private static final int MOST_TRADES = 3;

  void addTo(Page page) {
    List<Integer> shown =
        Ranking.largest(accounts.size(), v -> accounts.get(v).budget(), -1, MOST_ACCOUNTS);
    shown.sort(null);
    page.heading("Risk and return");
    page.text("Return and risk (standard deviation) are per period of the data.");
    page.add(riskAndReturn());
    page.heading("Holdings and trades");
    page.text(
        "Each account's largest holdings, purchases and sales. Trades and the cost of their market"
            + " impact are in the budget's units; a hatched bar is a sale or a short position."
            + " positions.csv lists everything.");
    if (shown.size() < accounts.size()) {
      page.text("These are the %d largest of %,d accounts.", shown.size(), accounts.size());
    }
    page.grid(shown.stream().map(this::holdings).toList());
  }

  private Plot riskAndReturn() {
    return new Plot("Accounts", Axis.linear("risk, %"), Axis.linear("expected return, %"))
        .points(
            "account",
            positions.stream().mapToDouble(p -> 100 * PortfolioPresentation.risk(p)).toArray(),
            positions.stream().mapToDouble(p -> 100 * p.expectedReturn()).toArray(),
            accounts.stream().map(Account::name).toList());
  }

  private Table holdings(int v) {
    Account account = accounts.get(v);
    Position position = positions.get(v);
    double[] shares = position.shares();
    double[] trades = position.trades();
    double least = PortfolioPresentation.SMALLEST_HOLDING;
    double leastTrade = least * account.budget();
    Set<Integer> listed =
        new LinkedHashSet<>(
            Ranking.largest(shares.length, i -> Math.abs(shares[i]), least, MOST_HOLDINGS));
    listed.addAll(Ranking.largest(trades.length, i -> trades[i], leastTrade, MOST_TRADES));
    listed.addAll(Ranking.largest(trades.length, i -> -trades[i], leastTrade, MOST_TRADES));
    List<String> facts = new ArrayList<>();
    facts.add("budget " + TextTable.amount(account.budget()));
    facts.add("return " + TextTable.percent(position.expectedReturn(), 3));
    facts.add("risk " + TextTable.percent(PortfolioPresentation.risk(position), 3));
    facts.add("cost " + TextTable.amount(position.impactCost()));
    if (rebalances) {
      facts.add("turnover " + TextTable.percent(position.turnover(), 1));
      facts.add("trading cost " + TextTable.amount(position.tradingCost()));
      position
          .trackingError()
          .ifPresent(error -> facts.add("tracking error " + TextTable.percent(error, 3)));
    }
    Table table = new Table(account.name(), "lrr", "Asset", "Share", "Trade");
    table.note(String.join(", ", facts));
    double largestShare = Arrays.stream(shares).map(Math::abs).max().orElseThrow();
    double largestTrade = Arrays.stream(trades).map(Math::abs).reduce(leastTrade, Math::max);
    double otherShares = Arrays.stream(shares).sum();
    double otherTrades = Arrays.stream(trades).sum();
    for (int i : listed) {
      table.row(
          assets.get(i),
          new Bar(TextTable.percent(shares[i], 1), shares[i] / largestShare),
          new Bar(trade(trades[i], account), trades[i] / largestTrade));
      otherShares -= shares[i];
      otherTrades -= trades[i];
    }
    if (listed.size() < assets.size()) {
      table.row(
          TextTable.count(assets.size() - listed.size(), "other"),
          new Bar(TextTable.percent(otherShares, 1), 0),
          new Bar(trade(otherTrades, account), 0));
    }
    return table;
  }

  /** A trade of under a millionth of the budget is the solver's rounding. */
  private static String trade(double amount, Account account) {
    if (Math.abs(amount) <= 1e-6 * account.budget()) {
      return "0";
    }
    return (amount > 0 ? "+" : "") + TextTable.amount(amount);
  }
}
