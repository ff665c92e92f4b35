package dev.bivi.portfolio;

import dev.bivi.Domain;
import dev.bivi.Matrix;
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
  private static final String NET = "netExposure";

  /** A limit on the accounts in [from, to): one of them, or all for the market. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and the array never changes.
  private record Row(Limit limit, int[] members, int from, int to) {}

  private final List<String> assets;
  private final List<Account> accounts;
  private final List<Player> players;
  private final Distances distances;
  private final List<Bounds> bounds = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  Mandate(
      List<String> assets,
      List<Account> accounts,
      List<Player> players,
      Bounds shared,
      List<Limit> limits) {
    this.assets = assets;
    this.accounts = accounts;
    this.players = players;
    for (int v = 0; v < accounts.size(); v++) {
      bounds.add(checkedBounds(accounts.get(v), players.get(v).terms(), shared));
    }
    distances = new Distances(players, bounds);
    Map<String, Integer> places = new HashMap<>();
    for (int i = 0; i < assets.size() && !limits.isEmpty(); i++) {
      places.merge(assets.get(i), i, (first, second) -> AMBIGUOUS);
    }
    for (Limit limit : limits) {
      int[] members = members(limit, places);
      int step = limit.market ? accounts.size() : 1;
      for (int v = 0; v < accounts.size(); v += step) {
        if (limit.account == null || limit.account.equals(accounts.get(v).name())) {
          rows.add(new Row(limit, members, v, v + step));
        }
      }
      if (rows.isEmpty() || rows.get(rows.size() - 1).limit != limit) {
        throw limit.error("no account is called \"" + limit.account + "\"");
      }
    }
  }

  private Bounds checkedBounds(Account account, Rebalancing terms, Bounds shared) {
    Bounds own = account.bounds.or(shared);
    String place =
        account.bounds.isStated() || account.terms.isStated()
            ? Account.place(account.name(), "")
            : "";
    if (own.isStated() || terms.net != null) {
      own.requirePortfolio(place, assets, terms.mass());
    }
    if (terms.gross != null && terms.gross < Math.abs(terms.mass())) {
      throw new IllegalArgumentException(
          place
              + "a "
              + Distances.GROSS
              + " of at most "
              + terms.gross
              + " admits no "
              + NET
              + " of "
              + terms.mass());
    }
    account.requireHoldingsAllowedBy(own);
    return own;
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
    return rows.isEmpty()
        && !hasBounds()
        && players.stream().noneMatch(each -> each.terms().isStated());
  }

  private boolean hasBounds() {
    return bounds.stream().anyMatch(Bounds::isStated)
        || players.stream().anyMatch(each -> each.terms().net != null);
  }

  Problem problem() {
    Problem problem = Problem.over(domain(), new PortfolioOperator(players, distances.kinks));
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
    Arrays.setAll(masses, v -> players.get(v).terms().mass());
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

  List<LimitUse> uses(double[] x, double[] prices) {
    int first = distances.rows.size();
    Require.length("the list of shadow prices", prices.length, first + rows.size());
    double[] costs = new double[x.length];
    new PortfolioOperator(players, List.of()).apply(x, costs);
    List<LimitUse> uses = new ArrayList<>();
    for (int r = 0; r < first; r++) {
      Distances.Row row = distances.rows.get(r);
      uses.add(
          LimitUse.of(
              row.name(),
              accounts.get(row.account()),
              distances.valueOf(row, x),
              Double.NEGATIVE_INFINITY,
              row.limit(),
              prices[r]));
    }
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
          costs[v * size + asset] += weight * prices[first + r];
        }
      }
      Account account = row.limit.market ? null : accounts.get(row.from);
      uses.add(new LimitUse(row.limit, account, value, whole, prices[first + r]));
    }
    double[] savings = costs.clone();
    distances.addSlopes(x, prices, costs, savings);
    for (int v = 0; v < accounts.size(); v++) {
      Margins margins = new Margins(bounds.get(v), x, costs, savings, v * size, size);
      Double net = players.get(v).terms().net;
      if (net != null) {
        double sum = Arrays.stream(x, v * size, (v + 1) * size).sum();
        uses.add(LimitUse.of(NET, accounts.get(v), sum, net, net, margins.priceOfMass()));
      }
      margins.addBoundsThatBind(assets, accounts.get(v), uses);
    }
    return List.copyOf(uses);
  }

  /** Says in the limits' own names that no portfolio meets these rows. */
  String conflict(int[] conflict) {
    Set<String> limits = new LinkedHashSet<>();
    Set<String> owners = new LinkedHashSet<>();
    boolean market = false;
    boolean bounded = false;
    for (int number : conflict) {
      int r = number - distances.rows.size();
      if (r < 0) {
        Distances.Row row = distances.rows.get(number);
        limits.add("\"" + row.name() + "\" (max " + row.limit() + ")");
        owners.add("\"" + accounts.get(row.account()).name() + "\"");
        bounded |= bounds.get(row.account()).isStated();
        Double net = players.get(row.account()).terms().net;
        if (net != null) {
          limits.add("\"" + NET + "\" (" + net + ")");
        }
        continue;
      }
      if (r >= rows.size()) {
        limits.add("in row " + number);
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
