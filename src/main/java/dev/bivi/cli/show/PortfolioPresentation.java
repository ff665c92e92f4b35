package dev.bivi.cli.show;

import dev.bivi.Result;
import dev.bivi.cli.solve.Presentation;
import dev.bivi.cli.terminal.Terminal;
import dev.bivi.cli.terminal.TextTable;
import dev.bivi.io.portfolio.PortfolioInput;
import dev.bivi.io.result.CsvWriter;
import dev.bivi.io.result.OutputDirectory;
import dev.bivi.portfolio.Account;
import dev.bivi.portfolio.Position;
import dev.bivi.report.Page;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What each account holds, earns, risks and pays. */
public final class PortfolioPresentation implements Presentation {
  /** A share below this prints as 0.0%. */
  static final double SMALLEST_HOLDING = 0.0005;

  private static final int MOST_ACCOUNTS = 60;
  private static final int MOST_COLUMNS = 6;
  private static final int MOST_HOLDINGS = 25;
  private static final int LARGEST_HOLDINGS = 3;

  private final String source;
  private final String reading;
  private final List<String> assets;
  private final List<Account> accounts;
  private final List<Position> positions;
  private final LimitsPresentation limits;
  private final boolean rebalances;
  private final double @Nullable [] prices;

  public PortfolioPresentation(PortfolioInput input, Result result) {
    source = input.source();
    reading = input.reading();
    rebalances = input.game().rebalances();
    prices = input.prices();
    assets = input.game().assets();
    accounts = input.game().accounts();
    positions = input.game().positions(result.x());
    limits = new LimitsPresentation(input.game().limitUses(result));
  }

  @Override
  public String title() {
    return String.format(
        Locale.ROOT,
        "%s, %s (%s)",
        TextTable.count(accounts.size(), "account"),
        TextTable.count(assets.size(), "asset"),
        source);
  }

  @Override
  public void print(Terminal terminal) {
    terminal.line("%s", title());
    if (!reading.isEmpty()) {
      terminal.line("Read %s.", reading);
    }
    terminal.line("");
    List<Integer> held = heldByAnyone();
    boolean inFull = accounts.size() <= MOST_COLUMNS && held.size() <= MOST_HOLDINGS;
    accountTable(inFull).print(terminal);
    if (accounts.size() > MOST_ACCOUNTS) {
      terminal.line("and %s more", TextTable.count(accounts.size() - MOST_ACCOUNTS, "account"));
    }
    terminal.line("");
    if (rebalances) {
      tradingTable().print(terminal);
      terminal.line("");
    }
    if (inFull) {
      holdingTable(held).print(terminal);
      terminal.line("");
    }
    limits.print(terminal);
    terminal.line("Return and risk (standard deviation) are per period of the data.");
    terminal.line(
        "Cost is market impact, in budget units.%s",
        inFull ? "" : " --out DIR lists every holding.");
  }

  private TextTable accountTable(boolean holdingsFollow) {
    String largest = holdingsFollow ? "" : "Largest holdings";
    TextTable table =
        new TextTable("lrrrrrl", "Account", "Budget", "Return", "Risk", "Cost", "Held", largest);
    for (int v = 0; v < Math.min(accounts.size(), MOST_ACCOUNTS); v++) {
      Position position = positions.get(v);
      double[] shares = position.shares();
      List<Integer> held = held(shares);
      List<String> named = new ArrayList<>();
      for (int asset : held.subList(0, Math.min(held.size(), LARGEST_HOLDINGS))) {
        named.add(TextTable.name(assets.get(asset)) + " " + TextTable.percent(shares[asset], 0));
      }
      table.row(
          TextTable.name(accounts.get(v).name()),
          TextTable.amount(accounts.get(v).budget()),
          TextTable.percent(position.expectedReturn(), 3),
          TextTable.percent(risk(position), 3),
          TextTable.amount(position.impactCost()),
          Integer.toString(held.size()),
          holdingsFollow ? "" : String.join(", ", named));
    }
    return table;
  }

  private TextTable tradingTable() {
    boolean tracks = positions.stream().anyMatch(position -> position.trackingError().isPresent());
    TextTable table =
        new TextTable(
            "lrrrr",
            "Account",
            "Turnover",
            "Traded",
            "Trading cost",
            tracks ? "Tracking error" : "");
    for (int v = 0; v < Math.min(accounts.size(), MOST_ACCOUNTS); v++) {
      Position position = positions.get(v);
      OptionalDouble error = position.trackingError();
      table.row(
          TextTable.name(accounts.get(v).name()),
          TextTable.percent(position.turnover(), 1),
          Long.toString(Arrays.stream(position.trades()).filter(trade -> trade != 0).count()),
          TextTable.amount(position.tradingCost()),
          error.isPresent() ? TextTable.percent(error.getAsDouble(), 3) : "");
    }
    return table;
  }

  private TextTable holdingTable(List<Integer> held) {
    String[] header = new String[accounts.size() + 1];
    header[0] = "Holdings";
    for (int v = 0; v < accounts.size(); v++) {
      header[v + 1] = TextTable.name(accounts.get(v).name());
    }
    TextTable table = new TextTable("l" + "r".repeat(accounts.size()), header);
    for (int asset : held) {
      String[] row = new String[header.length];
      row[0] = TextTable.name(assets.get(asset));
      for (int v = 0; v < accounts.size(); v++) {
        double share = positions.get(v).shares()[asset];
        row[v + 1] = Math.abs(share) < SMALLEST_HOLDING ? "-" : TextTable.percent(share, 1);
      }
      table.row(row);
    }
    return table;
  }

  private List<Integer> heldByAnyone() {
    double[] largest = new double[assets.size()];
    for (Position position : positions) {
      double[] shares = position.shares();
      for (int i = 0; i < largest.length; i++) {
        largest[i] = Math.max(largest[i], Math.abs(shares[i]));
      }
    }
    List<Integer> held = held(largest);
    held.sort(null);
    return held;
  }

  /** The assets with a share worth showing, long or short, largest first. */
  private static List<Integer> held(double[] shares) {
    List<Integer> held = new ArrayList<>();
    for (int i = 0; i < shares.length; i++) {
      if (Math.abs(shares[i]) >= SMALLEST_HOLDING) {
        held.add(i);
      }
    }
    held.sort((a, b) -> Double.compare(Math.abs(shares[b]), Math.abs(shares[a])));
    return held;
  }

  /** Rounding can leave the variance of a riskless portfolio just below zero. */
  static double risk(Position position) {
    return Math.sqrt(Math.max(0, position.variance()));
  }

  @Override
  public void addFields(Map<String, Object> json) {
    List<Object> list = new ArrayList<>();
    for (int v = 0; v < accounts.size(); v++) {
      Map<String, Object> account = new LinkedHashMap<>();
      account.put("name", accounts.get(v).name());
      account.put("budget", accounts.get(v).budget());
      account.put("riskAversion", accounts.get(v).riskAversion());
      account.put("expectedReturn", positions.get(v).expectedReturn());
      account.put("variance", positions.get(v).variance());
      account.put("risk", risk(positions.get(v)));
      account.put("impactCost", positions.get(v).impactCost());
      account.put("turnover", positions.get(v).turnover());
      account.put("tradingCost", positions.get(v).tradingCost());
      account.put("trackingError", positions.get(v).trackingError().orElse(Double.NaN));
      list.add(account);
    }
    json.put("source", source);
    if (!reading.isEmpty()) {
      json.put("reading", reading);
    }
    json.put("assets", assets);
    json.put("accounts", list);
    json.put("limits", limits.json());
  }

  /** Not accounts.csv, which would replace the input of somebody who writes beside it. */
  @Override
  public void addFiles(Map<String, OutputDirectory.Content> files) {
    files.put("account_summary.csv", this::writeSummary);
    files.put("positions.csv", this::writePositions);
    if (!limits.uses().isEmpty()) {
      files.put("limit_prices.csv", limits::writeCsv);
    }
  }

  @Override
  public void addSections(Page page) {
    new PortfolioReport(assets, accounts, positions, rebalances).addTo(page);
    limits.addTo(page);
  }

  private void writeSummary(Writer out) throws IOException {
    CsvWriter csv =
        new CsvWriter(
            out,
            "name",
            "budget",
            "risk_aversion",
            "expected_return",
            "risk",
            "impact_cost",
            "turnover",
            "trading_cost",
            "tracking_error");
    for (int v = 0; v < accounts.size(); v++) {
      Account account = accounts.get(v);
      Position position = positions.get(v);
      csv.row(
          account.name(),
          account.budget(),
          account.riskAversion(),
          position.expectedReturn(),
          risk(position),
          position.impactCost(),
          position.turnover(),
          position.tradingCost(),
          position.trackingError().orElse(Double.NaN));
    }
  }

  private void writePositions(Writer out) throws IOException {
    String columns =
        "account asset share value trade" + (prices == null ? "" : " price trade_shares");
    CsvWriter csv = new CsvWriter(out, columns.split(" ", -1));
    for (int v = 0; v < accounts.size(); v++) {
      String name = accounts.get(v).name();
      double[] shares = positions.get(v).shares();
      double[] trades = positions.get(v).trades();
      for (int i = 0; i < shares.length; i++) {
        double value = accounts.get(v).budget() * shares[i];
        if (prices == null) {
          csv.row(name, assets.get(i), shares[i], value, trades[i]);
        } else {
          csv.row(
              name, assets.get(i), shares[i], value, trades[i], prices[i], trades[i] / prices[i]);
        }
      }
    }
  }
}
