package dev.bivi.io.portfolio;

import dev.bivi.io.table.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Estimates means and covariances of simple returns from a table of prices.
 *
 * <p>A period runs from one date to the next, and counts only if every asset has a price at both
 * ends. A date with no price at all is a holiday.
 */
public final class PricesFile {
  /** Fewer steps than this say too little about how numbers move. */
  private static final int FEWEST_STEPS = 8;

  /**
   * Von Neumann's ratio, the mean squared step over the variance, is 2 for independent draws and
   * about 6 / n for n steps of a random walk.
   */
  private static final double RATIO_OF_NOISE = 1.3;

  /** Returns lie below 1, and 1 + return within this of it on average. */
  private static final double NEAR_ONE = 0.2;

  private PricesFile() {}

  /** Reads a file, and tells {@code warnings} what was left out. */
  public static Market read(Path file, Consumer<String> warnings) {
    return read(file, LayoutChoice.NONE, false, warnings);
  }

  /** Reads a file, with Ledoit and Wolf's covariance if {@code shrink}. */
  public static Market read(
      Path file, LayoutChoice choice, boolean shrink, Consumer<String> warnings) {
    History history = History.ofPrices(Table.read(file), choice, warnings);
    warnOfReturns(file, history, warnings);
    Sample sample = new Sample(file, history, "a price for every asset at both ends");
    List<double[]> rows = history.rows();
    double[] latest = new double[history.names().size()];
    int last = -1;
    for (int t = 0; t < rows.size(); t++) {
      double[] prices = rows.get(t);
      if (History.countGaps(prices) == prices.length) {
        continue;
      }
      Arrays.setAll(latest, i -> Double.isNaN(prices[i]) ? latest[i] : prices[i]);
      if (last >= 0) {
        // In place, since the earlier prices have served both their periods.
        double[] change = rows.get(last);
        for (int i = 0; i < change.length; i++) {
          change[i] = prices[i] / change[i] - 1;
        }
        sample.add(change, history.dates().get(last), history.dates().get(t));
      }
      last = t;
    }
    return sample.estimate("", shrink, warnings).withPrices(latest);
  }

  /**
   * Returns without a loss, and 1 + return, are positive too. But they do not drift as prices do.
   */
  private static void warnOfReturns(Path file, History history, Consumer<String> warnings) {
    double ratios = 0;
    double level = 0;
    int steps = 0;
    for (int asset = 0; asset < history.names().size(); asset++) {
      int column = asset;
      double[] series =
          history.rows().stream().mapToDouble(row -> row[column]).filter(p -> p > 0).toArray();
      double mean = 0;
      for (double price : series) {
        mean += price / series.length;
      }
      if (mean > 1 + NEAR_ONE) {
        return;
      }
      double moves = 0;
      double spread = 0;
      for (int t = 0; t < series.length; t++) {
        moves += t == 0 ? 0 : Math.pow(series[t] - series[t - 1], 2);
        spread += Math.pow(series[t] - mean, 2);
      }
      if (moves > 0) {
        ratios += (series.length - 1) * moves / spread;
        steps += series.length - 1;
      }
      level += mean / history.names().size();
    }
    if (steps >= FEWEST_STEPS && ratios > RATIO_OF_NOISE * steps) {
      String unit = level > 1 - NEAR_ONE ? ", with --returns-unit gross for 1 + return" : "";
      warnings.accept(
          file
              + ": the numbers are small and jump about their means as returns do, not as prices."
              + " If they are returns, give them to --returns"
              + unit);
    }
  }
}
