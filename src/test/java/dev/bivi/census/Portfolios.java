package dev.bivi.census;

import dev.bivi.portfolio.Account;
import dev.bivi.portfolio.Limit;
import dev.bivi.portfolio.PortfolioGame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Portfolio games in round numbers, with cash, twins, leveraged twins, caps and limits. The returns
 * make planted shares an equilibrium. The others then have the same exposures to the factors, and
 * hold nothing that is dearer.
 */
final class Portfolios {
  /** Shares are planted in so many parts. */
  private static final int PARTS = 20;

  private static final double VARIANCE = 0.01;

  private final Random random;
  private final DoubleUnaryOperator saved;
  private final int size;
  private final List<String> names;

  /** By factor and asset. */
  private final long[][] exposures;

  private final long[][] parts;
  private final double[] budgets;
  private final double impact;

  /** The assets of the one limit, and its least and most parts. */
  private final long[] members;

  private long least;
  private long most = PARTS;
  private long cap = PARTS;

  private Portfolios(Random random, DoubleUnaryOperator saved) {
    this.saved = saved;
    this.random = random;
    size = random.nextInt(2, 9);
    names = IntStream.range(0, size).mapToObj(i -> "asset " + i).toList();
    exposures = new long[random.nextInt(1, 4)][size];
    for (int i = 0; i < size; i++) {
      int source = random.nextInt(i + 1);
      int leverage = random.nextInt(4);
      for (long[] factor : exposures) {
        boolean copies = source < i && factor[source] < 4;
        factor[i] = copies ? leverage * factor[source] : random.nextInt(3);
      }
    }
    parts = new long[random.nextInt(1, 4)][size];
    for (long[] account : parts) {
      int lot = random.nextBoolean() ? 5 : 2;
      IntStream.range(0, PARTS / lot).forEach(unused -> account[random.nextInt(size)] += lot);
    }
    // One allowance for the gap cannot suit budgets that are far apart.
    boolean wide = random.nextInt(6) == 0 && saved == Near.EXACT;
    double span = wide ? Math.pow(1e6, 1.0 / Math.max(1, parts.length - 1)) : 2;
    budgets = IntStream.range(0, parts.length).mapToDouble(v -> Math.pow(span, v)).toArray();
    impact = random.nextInt(3) * 0.5 / budgets[parts.length - 1];
    members = random.longs(size, 0, 2).toArray();
  }

  static List<Case> cases(Random random, DoubleUnaryOperator saved) {
    return new Portfolios(random, saved).build();
  }

  private List<Case> build() {
    List<Limit> limits = random.nextBoolean() ? drawLimit() : List.of();
    if (random.nextInt(4) == 0) {
      long largest = Arrays.stream(parts).flatMapToLong(Arrays::stream).max().orElseThrow();
      cap = Math.min(PARTS, largest + random.nextInt(3));
    }
    Equilibria equilibria = new Equilibria();
    List<Account> accounts = new ArrayList<>();
    for (int v = 0; v < parts.length; v++) {
      Polytope polytope = new Polytope(size);
      accounts.add(account(v, polytope));
      equilibria.add(polytope, size, 1.0 / PARTS);
    }
    double[][] covariance = new double[size][];
    Arrays.setAll(
        covariance,
        i -> timesCovariance(IntStream.range(0, size).mapToDouble(j -> i == j ? 1 : 0).toArray()));
    PortfolioGame game =
        PortfolioGame.of(names, accounts).covariance(covariance).impact(impact).limits(limits);
    game = cap < PARTS ? game.upper((double) cap / PARTS) : game;
    String name =
        "%d assets, budgets %s, %d limits".formatted(size, Arrays.toString(budgets), limits.size());
    return equilibria.cases(random, true, List.of(name), List.of(game.problem()));
  }

  /** Each side is slack, or touches the planted shares of some account. */
  private List<Limit> drawLimit() {
    members[random.nextInt(size)] = 1;
    long[] sums =
        Arrays.stream(parts).mapToLong(account -> dot(members, account)).sorted().toArray();
    least = Math.max(0, sums[0] - random.nextInt(3) * 2);
    most = Math.min(PARTS, sums[sums.length - 1] + random.nextInt(3) * 2);
    List<String> assets =
        IntStream.range(0, size).filter(i -> members[i] == 1).mapToObj(names::get).toList();
    return List.of(
        Limit.perAccount("group", assets, (double) least / PARTS, (double) most / PARTS));
  }

  /** Gives an account the returns that make its planted shares best, and lists its equilibria. */
  private Account account(int v, Polytope polytope) {
    double aversion = random.nextInt(1, 5);
    double[] pull = new double[size];
    for (int i = 0; i < size; i++) {
      pull[i] = aversion * parts[v][i] / PARTS;
      for (int w = 0; w < parts.length; w++) {
        double trade = budgets[w] * ((double) parts[w][i] / PARTS - 1.0 / size);
        pull[i] += impact * trade * (w == v ? 2 : 1);
      }
    }
    double[] returns = timesCovariance(pull);
    long held = dot(members, parts[v]);
    boolean priced = held == most && most < PARTS && random.nextBoolean();
    for (int i = 0; i < size; i++) {
      boolean dearer = parts[v][i] == 0 && random.nextBoolean();
      returns[i] += 0.02 - (dearer ? 0.01 : 0) + (priced ? 0.01 * members[i] : 0);
      polytope.atMost(Polytope.unit(i), dearer ? 0 : cap);
    }
    polytope.exactly(IntStream.range(0, size).mapToLong(i -> 1).toArray(), PARTS);
    polytope.atLeast(members, priced ? most : least);
    polytope.atMost(members, most);
    for (long[] factor : exposures) {
      polytope.exactly(factor, dot(factor, parts[v]));
    }
    return Account.of("account " + v, budgets[v], aversion / budgets[v])
        .expectedReturns(Arrays.stream(returns).map(saved).toArray());
  }

  private double[] timesCovariance(double[] x) {
    double[] product = new double[size];
    for (long[] factor : exposures) {
      double exposure = IntStream.range(0, size).mapToDouble(i -> factor[i] * x[i]).sum();
      Arrays.setAll(product, i -> product[i] + factor[i] * exposure);
    }
    return Arrays.stream(product).map(entry -> VARIANCE * entry).toArray();
  }

  static long dot(long[] a, long[] b) {
    return IntStream.range(0, Math.min(a.length, b.length)).mapToLong(i -> a[i] * b[i]).sum();
  }
}
