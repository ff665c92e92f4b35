package dev.bivi.portfolio;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.method.linear.BlockProduct;
import dev.bivi.method.runtime.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalDouble;

/** Works out what each account holds, earns, risks and pays at a point of the game. */
final class Positions {
  private Positions() {}

  static List<Position> of(List<Player> players, double[] x) {
    int size = players.get(0).returns().length;
    Require.length("x", x.length, players.size() * size);
    double[][] trades = new double[players.size()][size];
    double[] total = new double[size];
    for (int v = 0; v < players.size(); v++) {
      Player player = players.get(v);
      for (int i = 0; i < size; i++) {
        trades[v][i] = player.budget() * (x[v * size + i] - player.holdings()[i]);
        total[i] += trades[v][i];
      }
    }
    BlockProduct product = new BlockProduct(Dispatch.scalar(), 1);
    IdentityHashMap<AssetMatrix, double[]> priceMoves = new IdentityHashMap<>();
    List<Position> positions = new ArrayList<>();
    for (int v = 0; v < players.size(); v++) {
      Player player = players.get(v);
      double[] shares = Arrays.copyOfRange(x, v * size, (v + 1) * size);
      double cost = 0;
      if (player.impactFactor() > 0) {
        double[] moves =
            priceMoves.computeIfAbsent(player.impact(), impact -> impact.exposures(product, total));
        cost = player.impactFactor() * player.impact().form(product, trades[v], total, moves);
      }
      double mean = AssetMatrix.dot(player.returns(), shares, size);
      double turnover = 0;
      double fees = 0;
      for (int i = 0; i < size; i++) {
        turnover += Math.abs(shares[i] - player.holdings()[i]);
        fees += player.terms().costOf(i) * Math.abs(trades[v][i]);
      }
      positions.add(
          new Position(
              shares,
              trades[v],
              mean,
              variance(product, player, shares),
              cost,
              turnover,
              fees,
              trackingError(product, player, shares)));
    }
    return List.copyOf(positions);
  }

  private static double variance(BlockProduct product, Player player, double[] shares) {
    AssetMatrix covariance = player.covariance();
    return covariance.form(product, shares, shares, covariance.exposures(product, shares));
  }

  private static OptionalDouble trackingError(
      BlockProduct product, Player player, double[] shares) {
    double[] benchmark = player.terms().benchmark;
    if (benchmark == null) {
      return OptionalDouble.empty();
    }
    double[] active = new double[shares.length];
    Arrays.setAll(active, i -> shares[i] - benchmark[i]);
    return OptionalDouble.of(Math.sqrt(Math.max(0, variance(product, player, active))));
  }
}
