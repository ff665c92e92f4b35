package dev.bivi.cli.show;

import dev.bivi.cli.terminal.Terminal;
import dev.bivi.cli.terminal.TextTable;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.report.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The ratings of a symmetric game's agents: what each wins against the equilibrium of largest
 * entropy, beyond a draw (Balduzzi, Tuyls, Perolat and Graepel, 2018). Copies of an agent change
 * none of them.
 */
final class NashAverages {
  /** Two payoffs add up to a draw's if they do to this share of the larger, as floats would. */
  private static final double ROUNDING = 1e-6;

  private static final int MOST_SHOWN = 20;
  private static final String[] HEADER = {"Agent", "Nash average"};

  final double[] ratings;

  /** A rating that is nearer to 0 is that of a best reply. */
  private final double[] noise;

  private NashAverages(double[] ratings, double[] noise) {
    this.ratings = ratings;
    this.noise = noise;
  }

  /** Returns null unless the game is symmetric. The gap is that of the opponent's mix. */
  static @Nullable NashAverages of(LinearMap payoffs, double[] opponent, double gap) {
    if (!isSymmetric(payoffs)) {
      return null;
    }
    double[] ratings = new double[opponent.length];
    double[] noise = new double[ratings.length];
    Arrays.fill(noise, gap);
    payoffs.forEach(
        (row, column, value) -> {
          ratings[row] += value * opponent[column];
          noise[row] += ROUNDING * Math.abs(value * opponent[column]);
        });
    for (int agent = 0; agent < ratings.length; agent++) {
      ratings[agent] -= payoffs.entry(0, 0);
    }
    return new NashAverages(ratings, noise);
  }

  /** Tells whether each pair's two payoffs add up to the same. */
  private static boolean isSymmetric(LinearMap payoffs) {
    int agents = payoffs.rows();
    // The first row spares nearly every other game a pass over its matrix.
    boolean[] same = {agents > 1 && agents == payoffs.columns()};
    for (int agent = 0; same[0] && agent < agents; agent++) {
      same[0] = isFair(payoffs, 0, agent);
    }
    if (!same[0]) {
      return false;
    }
    long[] pairs = {0};
    payoffs.forEach(
        (one, other, value) -> {
          same[0] &= isFair(payoffs, one, other);
          pairs[0] += value == 0 ? 0 : payoffs.entry(other, one) == 0 ? 2 : 1;
        });
    // Where both payoffs are 0, a sparse matrix lists neither.
    return same[0] && (payoffs.entry(0, 0) == 0 || pairs[0] == (long) agents * agents);
  }

  private static boolean isFair(LinearMap payoffs, int one, int other) {
    double wins = payoffs.entry(one, other);
    double loses = payoffs.entry(other, one);
    double off = wins + loses - 2 * payoffs.entry(0, 0);
    return Math.abs(off) <= ROUNDING * Math.max(Math.abs(wins), Math.abs(loses));
  }

  /** The best agents first, and those that tie in the file's order. */
  private List<String[]> rows(IntFunction<String> names) {
    List<Integer> agents = new ArrayList<>();
    for (int agent = 0; agent < ratings.length; agent++) {
      agents.add(agent);
    }
    agents.sort((a, b) -> Double.compare(shown(b), shown(a)));
    List<String[]> rows = new ArrayList<>();
    for (int agent : agents.subList(0, Math.min(MOST_SHOWN, agents.size()))) {
      rows.add(new String[] {names.apply(agent), TextTable.amount(shown(agent))});
    }
    return rows;
  }

  private double shown(int agent) {
    return Math.abs(ratings[agent]) <= noise[agent] ? 0 : ratings[agent];
  }

  void print(Terminal terminal, IntFunction<String> names) {
    TextTable table = new TextTable("lr", HEADER);
    for (String[] row : rows(names)) {
      table.row(TextTable.name(row[0]), row[1]);
    }
    table.print(terminal);
    if (ratings.length > MOST_SHOWN) {
      terminal.line("and %,d more; --out DIR lists them all", ratings.length - MOST_SHOWN);
    }
    terminal.line("");
  }

  Table table(IntFunction<String> names) {
    Table table = new Table("Ratings", "lr", HEADER);
    for (Object[] row : rows(names)) {
      table.row(row);
    }
    return table;
  }
}
