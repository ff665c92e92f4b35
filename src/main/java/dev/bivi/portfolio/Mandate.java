package dev.bivi.portfolio;

import dev.bivi.Domain;
import dev.bivi.Matrix;
import dev.bivi.Operator;
import dev.bivi.Problem;
import dev.bivi.kernel.Blocks;
import dev.bivi.method.runtime.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A game's bounds and limits as the solver takes them: bounded simplices, and linear rows. */
final class Mandate {
  private static final int MOST_NAMED = 12;
  private static final int AMBIGUOUS = -1;

  /** A limit on the accounts in [from, to): one of them, or all for the market. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and the array never changes.
  private record Row(Limit limit, int[] members, int from, int to) {}

  private final List<String> assets;
  private final List<Account> accounts;
  private final List<Bounds> bounds = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  Mandate(List<String> assets, List<Account> accounts, Bounds shared, List<Limit> limits) {
    this.assets = assets;
    this.accounts = accounts;
    for (Account account : accounts) {
      Bounds own = account.bounds.or(shared);
      if (own.isStated()) {
        own.requirePortfolio(
            account.bounds.isStated() ? Account.place(account.name(), "") : "", assets);
      }
      account.requireHoldingsAllowedBy(own);
      bounds.add(own);
    }
    Map<String, Integer> places = new HashMap<>();
    for (int i = 0; i < assets.size() && !limits.isEmpty(); i++) {
      places.merge(assets.get(i), i, (first, second) -> AMBIGUOUS);
    }
    for (Limit limit : limits) {
      int[] members = members(limit, places);
      int step = limit.market ? accounts.size() : 1;
      for (int v = 0; v < accounts.size(); v += step) {
        rows.add(new Row(limit, members, v, v + step));
      }
    }
  }

  private static int[] members(Limit limit, Map<String, Integer> places) {
    int[] members = new int[limit.assets.size()];
    for (int i = 0; i < members.length; i++) {
      Integer place = places.get(limit.assets.get(i));
      if (place == null || place == AMBIGUOUS) {
        String count = place == null ? "no" : "more than one";
        throw limit.error(count + " asset is called \"" + limit.assets.get(i) + "\"");
      }
      members[i] = place;
    }
    return members;
  }

  boolean isEmpty() {
    return rows.isEmpty() && !hasBounds();
  }

  private boolean hasBounds() {
    return bounds.stream().anyMatch(Bounds::isStated);
  }

  Problem problem(Operator operator) {
    Problem problem = Problem.over(domain(), operator);
    if (rows.isEmpty()) {
      return problem;
    }
    return problem.subjectTo(
        matrix(),
        rows.stream().mapToDouble(row -> row.limit.min).toArray(),
        rows.stream().mapToDouble(row -> row.limit.max).toArray());
  }

  private Domain domain() {
    int size = assets.size();
    Blocks blocks = Blocks.uniform(accounts.size(), size);
    if (!hasBounds()) {
      return Domain.simplices(blocks);
    }
    double[] masses = new double[accounts.size()];
    double[] lower = new double[blocks.length()];
    double[] upper = new double[blocks.length()];
    Arrays.fill(masses, 1);
    Arrays.setAll(lower, at -> bounds.get(at / size).lowerOf(at % size));
    Arrays.setAll(upper, at -> bounds.get(at / size).upperOf(at % size));
    return Domain.simplices(blocks, masses, lower, upper);
  }

  private Matrix matrix() {
    int entries = 0;
    for (Row row : rows) {
      entries = Math.addExact(entries, row.members.length * (row.to - row.from));
    }
    int[] rowOf = new int[entries];
    int[] columnOf = new int[entries];
    double[] values = new double[entries];
    for (int r = 0, at = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      for (int v = row.from; v < row.to; v++) {
        for (int asset : row.members) {
          rowOf[at] = r;
          columnOf[at] = v * assets.size() + asset;
          values[at++] = weight(row, v);
        }
      }
    }
    return Matrix.sparse(rows.size(), accounts.size() * assets.size(), rowOf, columnOf, values);
  }

  private double weight(Row row, int account) {
    return row.limit.market ? accounts.get(account).budget() : 1;
  }

  /** Adds the rows' prices to {@code costs}, which holds F(x). */
  List<LimitUse> uses(double[] x, double[] prices, double[] costs) {
    Require.length("the list of shadow prices", prices.length, rows.size());
    List<LimitUse> uses = new ArrayList<>();
    int size = assets.size();
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      double value = 0;
      double whole = 0;
      for (int v = row.from; v < row.to; v++) {
        double weight = weight(row, v);
        whole += weight;
        for (int asset : row.members) {
          value += weight * x[v * size + asset];
          costs[v * size + asset] += weight * prices[r];
        }
      }
      Account account = row.limit.market ? null : accounts.get(row.from);
      uses.add(new LimitUse(row.limit, account, value, whole, prices[r]));
    }
    for (int v = 0; v < accounts.size(); v++) {
      if (bounds.get(v).isStated()) {
        int from = v * size;
        addBoundsThatBind(
            v,
            Arrays.copyOfRange(x, from, from + size),
            Arrays.copyOfRange(costs, from, from + size),
            uses);
      }
    }
    return List.copyOf(uses);
  }

  /**
   * More of a capped asset would replace the dearest one held; less at a floor buys the cheapest.
   */
  private void addBoundsThatBind(int v, double[] shares, double[] costs, List<LimitUse> uses) {
    Bounds own = bounds.get(v);
    double dearestToSell = Double.NEGATIVE_INFINITY;
    double cheapestToBuy = Double.POSITIVE_INFINITY;
    for (int i = 0; i < shares.length; i++) {
      if (shares[i] > own.lowerOf(i) + LimitUse.NEAR) {
        dearestToSell = Math.max(dearestToSell, costs[i]);
      }
      if (shares[i] < own.upperOf(i) - LimitUse.NEAR) {
        cheapestToBuy = Math.min(cheapestToBuy, costs[i]);
      }
    }
    for (int i = 0; i < shares.length; i++) {
      double min = own.lowerOf(i);
      double max = own.upperOf(i);
      boolean capped = shares[i] >= max - LimitUse.NEAR;
      boolean floored = min != 0 && shares[i] <= min + LimitUse.NEAR;
      if (capped || floored) {
        double price = capped ? Math.max(0, dearestToSell - costs[i]) : 0;
        price += floored ? Math.min(0, cheapestToBuy - costs[i]) : 0;
        uses.add(new LimitUse(assets.get(i), accounts.get(v), shares[i], min, max, price));
      }
    }
  }

  /** Says in the limits' own names that no portfolio meets these rows. */
  String conflict(int[] conflict) {
    Set<String> limits = new LinkedHashSet<>();
    Set<String> owners = new LinkedHashSet<>();
    boolean market = false;
    boolean bounded = false;
    for (int r : conflict) {
      if (r >= rows.size()) {
        limits.add("in row " + r);
        continue;
      }
      Row row = rows.get(r);
      limits.add(row.limit + (row.limit.market ? " on the market" : ""));
      market |= row.limit.market;
      owners.add("\"" + accounts.get(row.from).name() + "\"");
      bounded |= IntStream.range(row.from, row.to).anyMatch(v -> bounds.get(v).isStated());
    }
    boolean one = limits.size() == 1;
    return (one ? "the limit " : "the limits ")
        + list(limits)
        + (one ? " admits" : " together admit")
        + " no portfolio"
        + (market || owners.isEmpty() ? "" : " for account " + list(owners))
        + (bounded ? " within the lower and upper bounds on shares" : "");
  }

  private static String list(Set<String> names) {
    List<String> shown = new ArrayList<>(names.stream().limit(MOST_NAMED).toList());
    if (names.size() > MOST_NAMED) {
      shown.add((names.size() - MOST_NAMED) + " more");
    }
    String last = shown.remove(shown.size() - 1);
    return shown.isEmpty() ? last : String.join(", ", shown) + " and " + last;
  }
}
