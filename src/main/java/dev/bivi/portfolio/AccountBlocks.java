package dev.bivi.portfolio;

import dev.bivi.method.linear.Coupling;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.operator.Aggregate;
import dev.bivi.method.runtime.Machine;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A game's matrix as a block ρb²Σ + b²Ωᵀ for each account, and the price moves bΩ(Σ bx). */
final class AccountBlocks implements Aggregate {
  private final List<Player> players;

  /** The one Ω, or null if no trade moves a price. */
  private final @Nullable AssetMatrix impact;

  private AccountBlocks(List<Player> players, @Nullable AssetMatrix impact) {
    this.players = players;
    this.impact = impact;
  }

  /** Returns null if the accounts disagree on Ω. */
  static @Nullable AccountBlocks of(List<Player> players) {
    AssetMatrix impact = impactOf(players.get(0));
    boolean agree = players.stream().allMatch(player -> impactOf(player) == impact);
    return agree ? new AccountBlocks(players, impact) : null;
  }

  private static @Nullable AssetMatrix impactOf(Player player) {
    return player.impactFactor() > 0 ? player.impact() : null;
  }

  @Override
  public Coupling split(int[] coordinates, Machine machine, LinearMap.Visitor visitor) {
    int assets = players.get(0).returns().length;
    int[] used = Arrays.stream(coordinates).map(i -> i % assets).sorted().distinct().toArray();
    int[] accounts = Arrays.stream(coordinates).map(i -> i / assets).toArray();
    int[] totals =
        Arrays.stream(coordinates).map(i -> Arrays.binarySearch(used, i % assets)).toArray();
    double[] budgets = Arrays.stream(accounts).mapToDouble(v -> players.get(v).budget()).toArray();
    double[] responses = new double[budgets.length];
    Arrays.setAll(responses, k -> budgets[k] * players.get(accounts[k]).impactFactor());
    double[][] omega = impact == null ? new double[0][] : impact.entries(used, machine);
    // A lone account's total is its own trade.
    boolean alone = players.size() == 1;
    AssetMatrix first = players.get(0).covariance();
    boolean alike = players.stream().allMatch(player -> player.covariance() == first);
    double[][] shared = !alike ? null : first == impact ? omega : first.entries(used, machine);
    for (int from = 0, to = 0; from < coordinates.length; from = to) {
      while (to < coordinates.length && accounts[to] == accounts[from]) {
        to++;
      }
      Player player = players.get(accounts[from]);
      int[] held = Arrays.stream(coordinates, from, to).map(i -> i % assets).toArray();
      double[][] sigma = shared != null ? shared : player.covariance().entries(held, machine);
      double risk = player.riskAversion() * budgets[from] * budgets[from];
      double own = responses[from] * budgets[from];
      for (int k = from; k < to; k++) {
        for (int l = from; l < to; l++) {
          int i = totals[k];
          int j = totals[l];
          double moved = own == 0 ? 0 : own * (omega[j][i] + (alone ? omega[i][j] : 0));
          double covariance = shared != null ? sigma[i][j] : sigma[k - from][l - from];
          visitor.visit(coordinates[k], coordinates[l], risk * covariance + moved);
        }
      }
    }
    return new Coupling(accounts, totals, responses, budgets, alone ? new double[0][] : omega);
  }
}
