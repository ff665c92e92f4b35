package dev.bivi.cli;

import dev.bivi.io.CsvWriter;
import dev.bivi.io.MatrixFile;
import dev.bivi.io.OutputDirectory;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The value of a game and the strategies of its two players. */
final class GameAnswer implements Answer {
  private static final int MOST_SHOWN = 20;
  private static final double SMALLEST_SHOWN = 5e-7;

  private final Path file;
  private final Player rows;
  private final Player columns;
  private final double value;
  private final double gap;

  GameAnswer(Path file, MatrixFile payoffs, double[] x, double value, double gap) {
    this.file = file;
    int split = payoffs.matrix().rows();
    rows = new Player("row", payoffs.rowLabels(), Arrays.copyOf(x, split));
    columns = new Player("column", payoffs.columnLabels(), Arrays.copyOfRange(x, split, x.length));
    this.value = value;
    this.gap = gap;
  }

  @Override
  public void print(Terminal terminal) {
    terminal.line(
        "A game of %s and %s (%s)%n",
        TextTable.count(rows.mix.length, "row"),
        TextTable.count(columns.mix.length, "column"),
        file);
    rows.print(terminal, "Row player (maximises)");
    columns.print(terminal, "Column player (minimises)");
    // The payoff is within the gap of the value, so a smaller one is only noise around zero.
    boolean fair = Math.abs(value) <= gap && gap < SMALLEST_SHOWN;
    terminal.line("Value      %s for the row player", TextTable.digits(fair ? 0 : value));
  }

  @Override
  public void addFields(Map<String, Object> json) {
    json.put("value", value);
    json.put("rows", rows.mix.length);
    json.put("columns", columns.mix.length);
    json.put("rowLabels", rows.labels);
    json.put("columnLabels", columns.labels);
  }

  @Override
  public void addFiles(Map<String, OutputDirectory.Content> files) {
    files.put("strategies.csv", this::writeStrategies);
  }

  private void writeStrategies(Writer out) throws IOException {
    CsvWriter csv = new CsvWriter(out, "player", "strategy", "probability");
    for (Player player : List.of(rows, columns)) {
      for (int i = 0; i < player.mix.length; i++) {
        csv.row(player.side, player.name(i), player.mix[i]);
      }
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

    /** Lists a few strategies in full, and of many the most played. */
    void print(Terminal terminal, String heading) {
      boolean few = mix.length <= MOST_SHOWN;
      List<Integer> shown = new ArrayList<>();
      for (int i = 0; i < mix.length; i++) {
        if (few || mix[i] >= SMALLEST_SHOWN) {
          shown.add(i);
        }
      }
      if (!few) {
        shown.sort((a, b) -> Double.compare(mix[b], mix[a]));
      }
      TextTable table = new TextTable("lr", heading, "Probability");
      double rest = 1;
      int count = Math.min(shown.size(), MOST_SHOWN);
      for (int i : shown.subList(0, count)) {
        table.row(TextTable.name(name(i)), TextTable.percent(mix[i], 2));
        rest -= mix[i];
      }
      if (!few) {
        table.row(TextTable.count(mix.length - count, "other"), TextTable.percent(rest, 2));
      }
      table.print(terminal);
      terminal.line("");
    }
  }
}
