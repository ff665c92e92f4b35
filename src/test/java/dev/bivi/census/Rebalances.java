package dev.bivi.census;

import dev.bivi.Problem;
import dev.bivi.portfolio.Account;
import dev.bivi.portfolio.Limit;
import dev.bivi.portfolio.PortfolioGame;
import dev.bivi.portfolio.Rebalancing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Portfolio games with trading costs, limits on turnover and exposure, and benchmarks. The shares
 * are drawn first, with the forces of all kinks and limits, and the returns make those balance.
 *
 * <p>The last asset is a twin of the first. Each account buys some of the two and has none yet, so
 * every split of that purchase is an equilibrium, and there are no others.
 */
final class Rebalances {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final double CAP = 0.6;

  private final Random random;
  private final int size;
  private final int twin;
  private final boolean shorts;
  private final double lower;
  private final double impact;
  private final double[][] covariance;
  private final double[] budgets;
  private final double[][] shares;
  private final double[][] holdings;
  private final List<String> names;
  private final List<Limit> limits = new ArrayList<>();

  Rebalances(Random random) {
    this.random = random;
    size = 3 + random.nextInt(random.nextInt(10) == 0 ? 120 : 8);
    twin = size - 1;
    shorts = random.nextBoolean();
    lower = shorts ? -0.3 : 0;
    impact = random.nextInt(2) * 0.5;
    names = IntStream.range(0, size).mapToObj(i -> "asset " + i).toList();
    double[] betas = random.doubles(twin, 0.5, 1.5).toArray();
    covariance = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        covariance[i][j] =
            0.01 * betas[i % twin] * betas[j % twin] + (i % twin == j % twin ? 0.02 : 0);
      }
    }
    budgets = random.doubles(1 + random.nextInt(4), 0.5, 3).toArray();
    shares = new double[budgets.length][size];
    holdings = new double[budgets.length][size];
    for (int v = 0; v < budgets.length; v++) {
      drawPositions(shares[v], holdings[v]);
    }
  }

  /** Some shares lie on a bound, at 0 or at the holding. Some holdings break the cap. */
  private void drawPositions(double[] x, double[] held) {
    x[0] = random.nextDouble(0.05, 0.3);
    for (int i = 1; i < twin; i++) {
      double free = random.nextDouble(lower, CAP) * Math.min(1, 4.0 / size);
      int kind = random.nextInt(size + 5);
      x[i] = kind == 0 ? lower : kind == 1 ? CAP : random.nextInt(4) == 0 ? 0 : free;
      held[i] = random.nextBoolean() ? x[i] : kind == 1 ? CAP + 0.05 : random.nextInt(3) * free / 2;
    }
    if (shorts && random.nextBoolean() && Math.abs(sum(x) - x[1]) < -lower) {
      x[1] -= sum(x);
    }
  }

  List<Case> cases() {
    List<Account> accounts = IntStream.range(0, budgets.length).mapToObj(this::account).toList();
    Problem problem =
        PortfolioGame.of(names, accounts)
            .covariance(covariance)
            .impact(impact)
            .lower(lower)
            .upper(CAP)
            .limits(limits)
            .problem();
    List<Case> cases = new ArrayList<>();
    for (Rule rule : Rule.values()) {
      if (rule != Rule.ENTROPY || !shorts) {
        cases.add(under(rule, problem));
      }
    }
    return cases;
  }

  private Account account(int v) {
    double[] x = shares[v];
    double[] held = holdings[v];
    double aversion = random.nextDouble(0.5, 4);
    double[] costs = random.doubles(size, -0.002, 0.005).map(cost -> Math.max(0, cost)).toArray();
    costs[0] = 0.001;
    costs[twin] = costs[0];
    double[] benchmark = random.doubles(size, 0, 2.0 / size).toArray();
    Rebalancing terms = Rebalancing.none().tradingCost(costs).netExposure(sum(x));
    boolean tracks = random.nextBoolean();
    terms = tracks ? terms.benchmark(benchmark) : terms;
    // Each limit is absent, slack, just met or priced.
    int onTurnover = random.nextInt(4);
    int onGross = shorts ? random.nextInt(4) : 0;
    double turnover = IntStream.range(0, size).mapToDouble(i -> Math.abs(x[i] - held[i])).sum();
    terms = onTurnover > 0 ? terms.turnover(turnover + (onTurnover == 1 ? 0.1 : 0)) : terms;
    double gross = Math.max(Math.abs(sum(x)), Arrays.stream(x).map(Math::abs).sum());
    terms = onGross > 0 ? terms.grossExposure(gross + (onGross == 1 ? 0.1 : 0)) : terms;
    double ofTurnover = onTurnover == 3 ? 0.004 : 0;
    double ofGross = onGross == 3 ? 0.003 : 0;
    double[] returns = groupForces(v);
    for (int i = 0; i < twin; i++) {
      returns[i] += 0.01 + (costs[i] + ofTurnover) * slope(x[i] - held[i]) + ofGross * slope(x[i]);
      returns[i] += x[i] == CAP ? 0.002 : x[i] == lower ? -0.002 : 0;
      for (int j = 0; j < size; j++) {
        double risk = aversion * budgets[v] * (x[j] - (tracks ? benchmark[j] : 0));
        returns[i] += covariance[i][j] * (risk + impact * (totalTrade(j) + trade(v, j)));
      }
    }
    returns[twin] = returns[0];
    return Account.of("account " + v, budgets[v], aversion)
        .rebalancing(terms)
        .holdings(held)
        .expectedReturns(returns);
  }

  /**
   * Adds up to three disjoint groups that touch their limits, and returns their prices by asset.
   */
  private double[] groupForces(int v) {
    double[] forces = new double[size];
    int count = Math.min(random.nextInt(4), twin);
    for (int group = 0; group < count; group++) {
      int own = group;
      int[] members = IntStream.range(0, size).filter(i -> i % twin % (count + 1) == own).toArray();
      double value = Arrays.stream(members).mapToDouble(i -> shares[v][i]).sum();
      boolean capped = random.nextBoolean();
      double price = random.nextInt(2) * (capped ? 0.003 : -0.003);
      Arrays.stream(members).forEach(i -> forces[i] = price);
      List<String> assets = Arrays.stream(members).mapToObj(names::get).toList();
      limits.add(
          Limit.perAccount("group " + group, assets, capped ? -INF : value, capped ? value : INF)
              .onlyFor("account " + v));
    }
    return forces;
  }

  /** Returns a subgradient of |away|. */
  private double slope(double away) {
    return away == 0 ? random.nextDouble(-0.9, 0.9) : Math.signum(away);
  }

  private double trade(int v, int i) {
    return budgets[v] * (shares[v][i] - holdings[v][i]);
  }

  private double totalTrade(int i) {
    return IntStream.range(0, budgets.length).mapToDouble(v -> trade(v, i)).sum();
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }

  private Case under(Rule rule, Problem problem) {
    double[] numbers = random.doubles(budgets.length * size, 0, 0.4).toArray();
    double[] best = Arrays.stream(shares).flatMapToDouble(Arrays::stream).toArray();
    for (int at = 0; at < best.length; at += size) {
      boolean cheaper = random.nextBoolean();
      numbers[at + twin] =
          rule == Rule.LINEAR ? numbers[at] + (cheaper ? -0.2 : 0.2) : numbers[at + twin];
      double both = best[at];
      double lead =
          rule == Rule.CLOSEST
              ? numbers[at + twin] - numbers[at]
              : rule != Rule.LINEAR ? 0 : cheaper ? 1 : -1;
      best[at + twin] = Math.max(0, Math.min(both, (both + lead) / 2));
      best[at] -= best[at + twin];
    }
    return new Case(
        "%d assets, %d accounts, short sales %s, %s".formatted(size, budgets.length, shorts, rule),
        problem.select(rule.selection(numbers)),
        rule == Rule.NONE,
        x -> error(x, best, rule),
        x -> rule.excess(x, best, numbers) - 1e-10);
  }

  /** With no selection only the twins' sum counts. */
  private double error(double[] x, double[] best, Rule rule) {
    double error = 0;
    for (int at = 0; at < x.length; at++) {
      int first = at - at % size;
      boolean summed = rule == Rule.NONE && at % size % twin == 0;
      double miss =
          summed ? x[first] + x[first + twin] - best[first] - best[first + twin] : x[at] - best[at];
      error = Math.max(error, Math.abs(miss));
    }
    return error;
  }
}
