package dev.bivi.cli.show;

import dev.bivi.cli.solve.Presentation;
import dev.bivi.cli.terminal.Terminal;
import dev.bivi.cli.terminal.TextTable;
import dev.bivi.io.matrix.GameFile;
import dev.bivi.io.result.CsvWriter;
import dev.bivi.io.result.OutputDirectory;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.report.Page;
import dev.bivi.report.Plot;
import dev.bivi.report.Plot.Axis;
import dev.bivi.report.Table;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The value of a game and the strategies of its two players. */
public final class GamePresentation implements Presentation {
  private static final String ROW_HEADING = "Row player (maximises)";
  private static final String COLUMN_HEADING = "Column player (minimises)";
  private static final int MOST_SHOWN = 20;
  private static final double SMALLEST_SHOWN = 5e-7;

  private final Path file;
  private final String reading;
  private final Player rows;
  private final Player columns;
  private final double value;
  private final double gap;
  private final @Nullable NashAverages averages;

  /** {@code likeliest} tells whether x is the equilibrium of largest entropy. */
  public GamePresentation(
      Path file, GameFile payoffs, double[] x, double value, double gap, boolean likeliest) {
    this.file = file;
    reading = payoffs.reading();
    int split = payoffs.matrix().rows();
    rows = new Player("row", payoffs.rowLabels(), Arrays.copyOf(x, split));
    columns = new Player("column", payoffs.columnLabels(), Arrays.copyOfRange(x, split, x.length));
    this.value = value;
    this.gap = gap;
    boolean sameAgents =
        rows.labels.isEmpty() || columns.labels.isEmpty() || rows.labels.equals(columns.labels);
    averages =
        likeliest && sameAgents
            ? NashAverages.of(LinearMap.of(payoffs.matrix()), columns.mix, gap)
            : null;
  }

  @Override
  public String title() {
    return String.format(
        Locale.ROOT,
        "A game of %s and %s (%s)",
        TextTable.count(rows.mix.length, "row"),
        TextTable.count(columns.mix.length, "column"),
        file);
  }

  @Override
  public void print(Terminal terminal) {
    terminal.line("%s", title());
    terminal.line("Read as %s%n", reading);
    rows.print(terminal, ROW_HEADING);
    columns.print(terminal, COLUMN_HEADING);
    if (averages != null) {
      averages.print(terminal, this::agent);
    }
    terminal.line("Value      %s for the row player", valueText());
  }

  private String agent(int index) {
    return (rows.labels.isEmpty() ? columns : rows).name(index);
  }

  private String valueText() {
    // The payoff is within the gap of the value, so a smaller one is only noise around zero.
    boolean fair = Math.abs(value) <= (gap < SMALLEST_SHOWN ? gap : SMALLEST_SHOWN * gap);
    return TextTable.digits(fair ? 0 : value);
  }

  @Override
  public void addFields(Map<String, Object> json) {
    json.put("value", value);
    json.put("rows", rows.mix.length);
    json.put("columns", columns.mix.length);
    json.put("rowLabels", rows.labels);
    json.put("columnLabels", columns.labels);
    json.put("readAs", reading);
    if (averages != null) {
      json.put("nashAverages", averages.ratings);
    }
  }

  @Override
  public void addFiles(Map<String, OutputDirectory.Content> files) {
    files.put("strategies.csv", this::writeStrategies);
    NashAverages rated = averages;
    if (rated != null) {
      files.put("ratings.csv", out -> writeRatings(rated.ratings, out));
    }
  }

  @Override
  public void addSections(Page page) {
    page.heading("Strategies")
        .text("The file was read as %s. The value is %s for the row player.", reading, valueText());
    page.grid(List.of(rows.table(ROW_HEADING), columns.table(COLUMN_HEADING)));
    if (Math.max(rows.mix.length, columns.mix.length) > MOST_SHOWN) {
      page.grid(List.of(rows.plot(), columns.plot()));
    }
    if (averages != null) {
      page.add(averages.table(this::agent));
    }
  }

  private void writeStrategies(Writer out) throws IOException {
    CsvWriter csv = new CsvWriter(out, "player", "strategy", "probability");
    for (Player player : List.of(rows, columns)) {
      for (int i = 0; i < player.mix.length; i++) {
        csv.row(player.side, player.name(i), player.mix[i]);
      }
    }
  }

  private void writeRatings(double[] ratings, Writer out) throws IOException {
    CsvWriter csv = new CsvWriter(out, "agent", "nash_average");
    for (int i = 0; i < ratings.length; i++) {
      csv.row(agent(i), ratings[i]);
    }
  }

  private static final class Player {
    final String side;
    final List<String> labels;
    final double[] mix;

    Player(String side, List<String> labels, double[] mix) {
      this.side = side;
      this.labels = labels;
      this.mix = mix;
    }

    String name(int strategy) {
      return labels.isEmpty() ? Integer.toString(strategy + 1) : labels.get(strategy);
    }

    /** A few strategies in full, and of many the most played. */
    private List<Integer> shown() {
      return mix.length <= MOST_SHOWN
          ? IntStream.range(0, mix.length).boxed().toList()
          : Ranking.largest(mix.length, i -> mix[i], SMALLEST_SHOWN, MOST_SHOWN);
    }

    private String others(List<Integer> shown) {
      return TextTable.count(mix.length - shown.size(), "other");
    }

    private String rest(List<Integer> shown) {
      double rest = 1;
      for (int i : shown) {
        rest -= mix[i];
      }
      return TextTable.percent(rest, 2);
    }

    Table table(String heading) {
      Table table = new Table(heading, "lr", "Strategy", "Probability");
      double largest = Arrays.stream(mix).max().orElseThrow();
      List<Integer> shown = shown();
      for (int i : shown) {
        table.row(name(i), new Table.Bar(TextTable.percent(mix[i], 2), mix[i] / largest));
      }
      return shown.size() < mix.length
          ? table.row(others(shown), new Table.Bar(rest(shown), 0))
          : table;
    }

    Plot plot() {
      return new Plot("Every " + side, Axis.linear(side), Axis.linear("probability"))
          .points("strategy", Plot.positions(mix.length), mix, labels);
    }

    void print(Terminal terminal, String heading) {
      TextTable table = new TextTable("lr", heading, "Probability");
      List<Integer> shown = shown();
      for (int i : shown) {
        table.row(TextTable.name(name(i)), TextTable.percent(mix[i], 2));
      }
      if (shown.size() < mix.length) {
        table.row(others(shown), rest(shown));
      }
      table.print(terminal);
      terminal.line("");
    }
  }
}
