package dev.bivi.io.portfolio;

import dev.bivi.io.Names;
import dev.bivi.io.UnitWords;
import dev.bivi.portfolio.Rebalancing;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The terms of a rebalance that one number can state, under the names that they have in files. */
public enum Term {
  TRADING_COST("tradingCost", "tradingcost"),
  TURNOVER("turnover", "turnover maxturnover"),
  GROSS("grossExposure", "grossexposure maxgross gross"),
  NET("netExposure", "netexposure net");

  /** Its key in a problem file. */
  final String key;

  private final String headings;

  Term(String key, String headings) {
    this.key = key;
    this.headings = headings;
  }

  /** Returns the term that heads a column, if any. */
  static @Nullable Term under(String heading) {
    String word = Names.keyword(UnitWords.without(heading));
    return Arrays.stream(values())
        .filter(term -> List.of(term.headings.split(" ", -1)).contains(word))
        .findFirst()
        .orElse(null);
  }

  public Rebalancing set(Rebalancing terms, double value) {
    return switch (this) {
      case TRADING_COST -> terms.tradingCost(value);
      case TURNOVER -> terms.turnover(value);
      case GROSS -> terms.grossExposure(value);
      case NET -> terms.netExposure(value);
    };
  }
}
