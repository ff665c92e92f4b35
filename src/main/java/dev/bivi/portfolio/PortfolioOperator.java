package dev.bivi.portfolio;

import dev.bivi.Operator;
import dev.bivi.kernel.Backend;
import dev.bivi.method.linear.BlockProduct;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Machine;
import java.util.Arrays;
import java.util.List;

/**
 * F = −bμ + ρb²Σx + bΩD + bΩᵀd for each account, with trades d = b(x − v) and their sum D. The
 * terms in v are constant, so the products of {@link MarginalCosts} meet only the sparse x.
 */
final class PortfolioOperator extends ModelOperator {
  /** Hardly a solve takes fewer evaluations. */
  private static final int FEWEST_EVALUATIONS = 100;

  /** A return further below the best than so many times the runner-up's lag is a mere penalty. */
  private static final double WIDEST_LAG = 1e4;

  private final List<Player> players;
  private final int assets;
  private final double[] constant;
  private final long work;

  PortfolioOperator(List<Player> players) {
    this.players = players;
    assets = players.get(0).returns().length;
    work = players.stream().mapToLong(player -> player.covariance().work()).sum();
    constant = new double[players.size() * assets];
    double[] sold = new double[constant.length];
    for (int v = 0; v < players.size(); v++) {
      Player player = players.get(v);
      for (int i = 0; i < assets; i++) {
        constant[v * assets + i] = -player.budget() * player.returns()[i];
        sold[v * assets + i] = -player.holdings()[i];
      }
    }
    if (players.stream().anyMatch(player -> player.impactFactor() > 0)) {
      try (Machine machine = new Machine(Backend.SCALAR, 1, true)) {
        new MarginalCosts(players, false, constant, machine).apply(sold, constant);
      }
    }
  }

  @Override
  public int dimension() {
    return constant.length;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public boolean isAffine() {
    return true;
  }

  @Override
  public boolean slopes(double[] out) {
    for (int v = 0; v < players.size(); v++) {
      Player player = players.get(v);
      double risk = player.riskAversion() * player.covariance().spread;
      double impact = 2 * player.impactFactor() * player.impact().spread;
      double slope = player.budget() * player.budget() * (risk + impact);
      double reward = player.budget() * range(player.returns());
      Arrays.fill(out, v * assets, (v + 1) * assets, Math.max(slope, 1e-3 * reward));
    }
    return true;
  }

  private static double range(double[] values) {
    double least = values[0];
    double most = values[0];
    for (double value : values) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    double lag = most - least;
    for (double value : values) {
      lag = value < most ? Math.min(lag, most - value) : lag;
    }
    return Math.min(most - least, WIDEST_LAG * lag);
  }

  @Override
  public Operator on(Machine machine) {
    BlockProduct.expect(machine.ops(), FEWEST_EVALUATIONS * work);
    return new MarginalCosts(players, true, constant, machine);
  }
}
