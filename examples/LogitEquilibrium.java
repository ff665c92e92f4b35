package examples;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.SimplexKernels;
import java.util.Arrays;

/**
 * The logit equilibrium of a crowding game. Each player picks a place, and pays a price of their
 * own plus a penalty for every other player there. In equilibrium each plays softmax(-lambda cost).
 */
public final class LogitEquilibrium {
  private final SimplexKernels players;
  private final double[] price;
  private final double penalty;
  private final double lambda;
  private final double[] crowd;
  private final double[] cost;
  private final double[] logStrategy;
  public final double[] strategy;

  /** The prices have a row for each player and a column for each place. */
  public LogitEquilibrium(double[] price, int places, double penalty, double lambda) {
    this.players = SimplexKernels.of(Blocks.uniform(price.length / places, places));
    this.price = price;
    this.penalty = penalty;
    this.lambda = lambda;
    crowd = new double[places];
    cost = new double[price.length];
    logStrategy = new double[price.length];
    strategy = new double[price.length];
    Arrays.fill(strategy, 1.0 / places);
  }

  /** Moves each strategy's logarithm a share of the way to that of the logit response. */
  public void step(double share) {
    expectedCosts(price, penalty, strategy, crowd, cost);
    players.klStep(logStrategy, 1 - share, cost, share * lambda, strategy);
  }

  public static void expectedCosts(
      double[] price, double penalty, double[] strategy, double[] crowd, double[] cost) {
    int places = crowd.length;
    Arrays.fill(crowd, 0);
    for (int row = 0; row < strategy.length; row += places) {
      for (int j = 0; j < places; j++) {
        crowd[j] += strategy[row + j];
      }
    }
    for (int row = 0; row < strategy.length; row += places) {
      for (int j = 0; j < places; j++) {
        cost[row + j] = price[row + j] + penalty * (crowd[j] - strategy[row + j]);
      }
    }
  }

  public static void main(String[] args) {
    // Three players and two places.
    double[] price = {0, 1, 0, 0.5, 0.2, 0};
    LogitEquilibrium game = new LogitEquilibrium(price, 2, 0.4, 2);
    for (int k = 0; k < 200; k++) {
      game.step(0.5);
    }
    System.out.println("strategies: " + Arrays.toString(game.strategy));
  }
}
