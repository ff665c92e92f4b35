package dev.bivi.census;

import dev.bivi.Problem;
import dev.bivi.portfolio.Account;
import dev.bivi.portfolio.Limit;
import dev.bivi.portfolio.PortfolioGame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Portfolio games of up to 450 assets and 50 accounts, with caps, and limits on sectors and on what
 * holds or crosses them. The returns make planted shares an equilibrium, at planted prices. Each
 * company has its own risk, so the equilibria differ only in how they split the companies that have
 * two share classes.
 */
public final class Mandates {
  /** Shares are planted in so many parts. */
  private static final int PARTS = 200;

  private static final int FACTORS = 3;

  /** A limit on the sum of some companies' shares. */
  private record Group(IntPredicate holds, boolean market, double min, double max) {}

  private final Random random;
  private final int companies;

  /** The first so many companies have a second share class, after all the first ones. */
  private final int twins;

  private final int size;
  private final double cap;
  private final double impact;
  private final double[] budgets;

  /** By account and company. */
  private final double[][] planted;

  private final double[][] factor;
  private final List<Group> groups = new ArrayList<>();

  /** Without {@code crossed}, all limits are disjoint or nested. */
  public Mandates(Random random, int companies, int accounts, boolean crossed) {
    this.random = random;
    this.companies = companies;
    twins = companies / 8;
    size = companies + twins;
    int most = random.nextInt(8, 20);
    cap = (double) most / PARTS;
    budgets = random.doubles(accounts, -1, 1).map(power -> Math.pow(10, power)).toArray();
    impact = random.nextInt(3) * 0.5 / accounts;
    int[] popular = random.ints(0, companies).distinct().limit(Math.min(companies, 60)).toArray();
    planted = new double[accounts][];
    for (int v = 0; v < accounts; v++) {
      int[] parts = new int[companies];
      for (int left = PARTS; left > 0; ) {
        int company = popular[random.nextInt(popular.length)];
        int room = (company < twins ? 2 * most : most) - parts[company];
        int lot = Math.min(Math.min(left, room), random.nextInt(1, most));
        parts[company] += lot;
        left -= lot;
      }
      planted[v] = Arrays.stream(parts).mapToDouble(part -> (double) part / PARTS).toArray();
    }
    factor = new double[FACTORS + companies][size];
    for (int company = 0; company < companies; company++) {
      for (int row = 0; row < FACTORS; row++) {
        factor[row][company] = 0.05 * (random.nextGaussian() + (row == 0 ? 2 : 0));
      }
      factor[FACTORS + company][company] = random.nextDouble(0.1, 0.3);
    }
    for (double[] row : factor) {
      System.arraycopy(row, 0, row, companies, twins);
    }
    drawGroups(crossed);
  }

  static List<Case> cases(Random random) {
    boolean wide = random.nextInt(4) == 0;
    int companies = wide ? random.nextInt(320, 400) : random.nextInt(30, 120);
    int accounts = wide ? 50 : random.nextInt(1, 20);
    return new Mandates(random, companies, accounts, random.nextInt(4) == 0).cases();
  }

  private void drawGroups(boolean crossed) {
    int sectors = random.nextInt(2, 9);
    for (int sector = 0; sector < sectors; sector++) {
      int own = sector;
      limit(company -> company % sectors == own, false);
    }
    limit(company -> company % sectors < 2, false);
    limit(company -> company % (2 * sectors) == 0, false);
    if (crossed) {
      limit(company -> company < companies / 3, random.nextBoolean());
    }
  }

  /** Each side is slack, or touches the planted shares of some account. */
  private void limit(IntPredicate holds, boolean market) {
    double[] sums = IntStream.range(0, planted.length).mapToDouble(v -> sum(holds, v)).toArray();
    double total = IntStream.range(0, sums.length).mapToDouble(v -> budgets[v] * sums[v]).sum();
    double least = market ? 0 : Arrays.stream(sums).min().orElseThrow();
    double most = market ? total : Arrays.stream(sums).max().orElseThrow();
    groups.add(
        new Group(
            holds,
            market,
            least - 0.01 * (random.nextInt(3) / 2),
            most + 0.01 * (random.nextInt(3) / 2)));
  }

  private double sum(IntPredicate holds, int v) {
    return IntStream.range(0, companies).filter(holds).mapToDouble(c -> planted[v][c]).sum();
  }

  /** Returns the game, with no selection. */
  public Problem problem() {
    List<String> names = IntStream.range(0, size).mapToObj(i -> "asset " + i).toList();
    List<Limit> limits = new ArrayList<>();
    double[] marketPrices = new double[companies];
    for (Group group : groups) {
      List<String> members =
          IntStream.range(0, size)
              .filter(i -> group.holds.test(i % companies))
              .mapToObj(names::get)
              .toList();
      String name = "limit " + limits.size();
      limits.add(
          group.market
              ? Limit.market(name, members, group.min, group.max)
              : Limit.perAccount(name, members, group.min, group.max));
      double total =
          IntStream.range(0, planted.length)
              .mapToDouble(v -> budgets[v] * sum(group.holds, v))
              .sum();
      if (group.market && Math.abs(total - group.max) < 1e-9) {
        Arrays.setAll(marketPrices, company -> group.holds.test(company) ? 0.005 : 0);
      }
    }
    List<Account> accounts =
        IntStream.range(0, planted.length).mapToObj(v -> account(v, marketPrices)).toList();
    return PortfolioGame.of(names, accounts)
        .covarianceFactor(factor)
        .impact(impact)
        .upper(cap)
        .limits(limits)
        .problem();
  }

  /** Gives an account the returns that make its planted shares best. */
  private Account account(int v, double[] marketPrices) {
    double aversion = random.nextDouble(1, 5);
    double[] pull = new double[companies];
    for (int c = 0; c < companies; c++) {
      double before = (c < twins ? 2.0 : 1.0) / size;
      pull[c] = aversion * planted[v][c];
      for (int w = 0; w < planted.length; w++) {
        pull[c] += impact * budgets[w] * (planted[w][c] - before) * (w == v ? 2 : 1);
      }
    }
    double[] returns = marketPrices.clone();
    for (double[] row : factor) {
      double exposure = IntStream.range(0, companies).mapToDouble(c -> row[c] * pull[c]).sum();
      Arrays.setAll(returns, c -> returns[c] + row[c] * exposure);
    }
    for (Group group : groups) {
      double sum = sum(group.holds, v);
      int side = sum > group.max - 1e-9 ? 1 : sum < group.min + 1e-9 ? -1 : 0;
      double price = group.market ? 0 : side * 0.005 * random.nextInt(3);
      Arrays.setAll(returns, c -> returns[c] + (group.holds.test(c) ? price : 0));
    }
    for (int c = 0; c < companies; c++) {
      int side = planted[v][c] == 0 ? -1 : planted[v][c] == (c < twins ? 2 : 1) * cap ? 1 : 0;
      // Some of those that others hold rest on their bounds with no force.
      int company = c;
      boolean popular = Arrays.stream(planted).anyMatch(shares -> shares[company] > 0);
      double force =
          popular ? Math.max(0, random.nextDouble(-0.001, 0.02)) : random.nextDouble(0.002, 0.02);
      returns[c] += 0.05 + side * force;
    }
    return Account.of("account " + v, budgets[v], aversion / budgets[v])
        .expectedReturns(
            IntStream.range(0, size).mapToDouble(i -> returns[i % companies]).toArray());
  }

  /** Returns the equilibrium of the smallest norm and of the largest entropy. */
  public double[] evenSplit() {
    return best(Rule.NORM, new double[planted.length * size]);
  }

  /** With tied fees, the split is even. */
  private double[] best(Rule rule, double[] numbers) {
    double[] best = new double[numbers.length];
    for (int v = 0, at = 0; v < planted.length; v++, at += size) {
      System.arraycopy(planted[v], 0, best, at, companies);
      for (int c = 0; c < twins; c++) {
        double lead = numbers[at + c] - numbers[at + companies + c];
        double total = planted[v][c];
        double first =
            total / 2 + (rule == Rule.CLOSEST ? lead / 2 : rule == Rule.LINEAR ? -lead : 0);
        best[at + c] = Math.max(Math.max(0, total - cap), Math.min(first, Math.min(total, cap)));
        best[at + companies + c] = total - best[at + c];
      }
    }
    return best;
  }

  private List<Case> cases() {
    Problem problem = problem();
    List<Case> cases = new ArrayList<>();
    for (Rule rule : Rule.values()) {
      double[] numbers = new double[planted.length * size];
      Arrays.setAll(
          numbers, i -> rule == Rule.LINEAR ? 1 + random.nextInt(4) : random.nextInt(5) * cap / 4);
      double[] best = best(rule, numbers);
      double doubt = 1e-12 * (1 + Math.abs(rule.excess(best, new double[best.length], numbers)));
      cases.add(
          new Case(
              "%d assets, %d accounts, %d limits, %s"
                  .formatted(size, planted.length, groups.size(), rule),
              problem.select(rule.selection(numbers)),
              rule == Rule.NONE,
              x -> error(x, rule, best, numbers),
              x -> rule.excess(x, best, numbers) - doubt));
    }
    return cases;
  }

  private double error(double[] x, Rule rule, double[] best, double[] numbers) {
    double error = 0;
    for (int at = 0; at < x.length; at += size) {
      for (int c = 0; c < companies; c++) {
        int twin = at + companies + c;
        double miss = x[at + c] - best[at + c];
        boolean free =
            c < twins
                && (rule == Rule.NONE || (rule == Rule.LINEAR && numbers[at + c] == numbers[twin]));
        error = Math.max(error, Math.abs(c < twins ? miss + x[twin] - best[twin] : miss));
        error = Math.max(error, free ? 0 : Math.abs(miss));
      }
    }
    return error;
  }
}
