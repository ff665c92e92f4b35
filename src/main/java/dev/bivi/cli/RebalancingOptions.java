package dev.bivi.cli;

import dev.bivi.cli.solve.SolveOptions;
import dev.bivi.cli.solve.SolveRun;
import dev.bivi.io.Assets;
import dev.bivi.io.InputException;
import dev.bivi.io.Numbers;
import dev.bivi.io.point.Coordinates;
import dev.bivi.portfolio.Rebalancing;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what trading costs, and how far it may go. */
final class RebalancingOptions {
  private static final String COST = "--trading-cost";
  private static final String TURNOVER = "--max-turnover";
  private static final String GROSS = "--max-gross";
  private static final String NET = "--net";
  private static final String BENCHMARK = "--benchmark";

  @Option(
      names = COST,
      paramLabel = "C|FILE",
      description =
          "The cost of trading as a share of the trade, such as 0.001, or one for each asset.")
  private @Nullable String cost;

  @Option(
      names = TURNOVER,
      paramLabel = "T",
      description = "The most that purchases plus sales may be, such as 0.2 of the budget.")
  private @Nullable Double turnover;

  @Option(
      names = GROSS,
      paramLabel = "G",
      description = "The most that long plus short positions may be, such as 1.6.")
  private @Nullable Double gross;

  @Option(
      names = NET,
      paramLabel = "N",
      description = "Long less short positions (default 1); 0 is market-neutral.")
  private @Nullable Double net;

  @Option(
      names = BENCHMARK,
      paramLabel = "FILE",
      description = "Weights by asset. Risk is then measured against them.")
  private @Nullable Path benchmark;

  /** Returns the options that were given. */
  List<String> given() {
    @Nullable Object[] values = {cost, turnover, gross, net, benchmark};
    List<String> names = List.of(COST, TURNOVER, GROSS, NET, BENCHMARK);
    return IntStream.range(0, values.length)
        .filter(k -> values[k] != null)
        .mapToObj(names::get)
        .toList();
  }

  /** Returns the terms of each of the accounts with these names. */
  List<Rebalancing> read(Assets assets, List<String> accounts, SolveRun run) {
    Rebalancing terms =
        SolveOptions.set(Rebalancing.none(), TURNOVER, turnover, Rebalancing::turnover);
    terms = SolveOptions.set(terms, GROSS, gross, Rebalancing::grossExposure);
    terms = SolveOptions.set(terms, NET, net, Rebalancing::netExposure);
    List<Rebalancing> each = new ArrayList<>(Collections.nCopies(accounts.size(), terms));
    if (cost != null) {
      double rate = Numbers.parse(cost);
      double[] rates =
          Double.isNaN(rate)
              ? run.point(
                  existing(COST, cost),
                  Coordinates.portfolio(assets, accounts, "cost", "fee", "spread"))
              : new double[] {rate};
      share(COST, rates, assets.size(), each, Rebalancing::tradingCost);
    }
    if (benchmark != null) {
      double[] weights =
          run.point(benchmark, Coordinates.portfolio(assets, accounts, "benchmark", "weight"));
      share(BENCHMARK, weights, assets.size(), each, Rebalancing::benchmark);
    }
    return each;
  }

  /** Gives each account its part of the numbers, or all of them if they hold for every account. */
  private static void share(
      String option,
      double[] values,
      int assets,
      List<Rebalancing> each,
      BiFunction<Rebalancing, double[], Rebalancing> setter) {
    for (int v = 0; v < each.size(); v++) {
      double[] own =
          values.length > assets
              ? Arrays.copyOfRange(values, v * assets, (v + 1) * assets)
              : values;
      each.set(v, SolveOptions.set(each.get(v), option, own, setter));
    }
  }

  /** Returns the file that an option names in place of a number. */
  static Path existing(String option, String text) {
    Path file = Path.of(text);
    if (!Files.exists(file)) {
      throw new InputException(option, text + " is not a finite number, and there is no such file");
    }
    return file;
  }
}
