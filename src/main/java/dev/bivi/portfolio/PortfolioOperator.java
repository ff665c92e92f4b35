package dev.bivi.portfolio;

import dev.bivi.Operator;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.method.linear.Matrices;
import dev.bivi.method.linear.RowCombiner;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Workers;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * F = −bμ + ρb²Σx + bΩD + bΩᵀd for each account, with trades d = b(x − v) and their sum D. Each
 * distinct Ω meets D once, and the terms in v are constant, so an account costs one or two products
 * with its own sparse x.
 */
final class PortfolioOperator extends ModelOperator {
  /** A difference below this share of its terms is rounding, as between identical assets. */
  private static final double CANCELLED = 1e-13;

  /** A return further below the best than so many times the runner-up's lag is a mere penalty. */
  private static final double WIDEST_LAG = 1e4;

  private final List<Player> players;
  private final int assets;

  /** The transposes of the distinct impact matrices, and each player's place among them or -1. */
  private final double[][][] impactColumns;

  private final int[] impactOf;
  private final double[] constant;
  private final double[] totalHoldings;

  PortfolioOperator(List<Player> players) {
    this.players = players;
    assets = players.get(0).returns().length;
    impactOf = new int[players.size()];
    constant = new double[players.size() * assets];
    totalHoldings = new double[assets];
    IdentityHashMap<double[][], Integer> places = new IdentityHashMap<>();
    for (int v = 0; v < players.size(); v++) {
      Player player = players.get(v);
      impactOf[v] = -1;
      if (player.impactFactor() > 0) {
        impactOf[v] = places.computeIfAbsent(player.impact(), unused -> places.size());
      }
      fillConstant(player, v * assets);
    }
    impactColumns = new double[places.size()][][];
    for (Map.Entry<double[][], Integer> place : places.entrySet()) {
      double[][] matrix = place.getKey();
      impactColumns[place.getValue()] =
          Matrices.isSymmetric(matrix) ? matrix : Matrices.transpose(matrix);
    }
  }

  private void fillConstant(Player player, int at) {
    double budget = player.budget();
    for (int i = 0; i < assets; i++) {
      totalHoldings[i] += budget * player.holdings()[i];
      constant[at + i] -= budget * player.returns()[i];
      double weight = player.impactFactor() * budget * budget * player.holdings()[i];
      double[] row = player.impact()[i];
      for (int j = 0; weight != 0 && j < assets; j++) {
        constant[at + j] -= weight * row[j];
      }
    }
  }

  @Override
  public int dimension() {
    return constant.length;
  }

  @Override
  public long work() {
    return (long) constant.length * assets;
  }

  @Override
  public boolean isAffine() {
    return true;
  }

  @Override
  public boolean slopes(double[] out) {
    for (int v = 0; v < players.size(); v++) {
      Player player = players.get(v);
      double risk = player.riskAversion() * spread(player.covariance());
      double impact = 2 * player.impactFactor() * spread(player.impact());
      double slope = player.budget() * player.budget() * (risk + impact);
      double reward = player.budget() * range(player.returns());
      Arrays.fill(out, v * assets, (v + 1) * assets, Math.max(slope, 1e-3 * reward));
    }
    return true;
  }

  /** Returns the mean curvature along moves that keep the sum of shares. */
  private static double spread(double[][] matrix) {
    double trace = 0;
    double sum = 0;
    for (int i = 0; i < matrix.length; i++) {
      trace += matrix[i][i];
      for (double entry : matrix[i]) {
        sum += entry;
      }
    }
    double along = trace - sum / matrix.length;
    return along > CANCELLED * trace ? along / matrix.length : 0;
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
    return new Evaluator(machine);
  }

  private final class Evaluator implements Operator {
    private final Machine machine;
    private final double[] totalTrades = new double[assets];
    private final double[][] priceMoves = new double[impactColumns.length][assets];
    private final RowCombiner[] combiners;
    private final Workers.Task priceTask = this::movePrices;
    private final Workers.Task accountTask = this::evaluateAccount;
    private double[] point = {};
    private double[] value = {};

    Evaluator(Machine machine) {
      this.machine = machine;
      combiners = new RowCombiner[machine.workers().size()];
      for (int worker = 0; worker < combiners.length; worker++) {
        combiners[worker] = new RowCombiner(assets);
      }
    }

    @Override
    public void apply(double[] x, double[] out) {
      point = x;
      value = out;
      if (priceMoves.length > 0) {
        sumTrades(x);
        machine.workers().run(priceTask, priceMoves.length);
      }
      machine.workers().run(accountTask, players.size());
    }

    private void sumTrades(double[] x) {
      for (int i = 0; i < assets; i++) {
        totalTrades[i] = -totalHoldings[i];
      }
      for (int v = 0; v < players.size(); v++) {
        double budget = players.get(v).budget();
        int at = v * assets;
        for (int i = 0; i < assets; i++) {
          totalTrades[i] += budget * x[at + i];
        }
      }
    }

    private void movePrices(int matrix, int worker) {
      Arrays.fill(priceMoves[matrix], 0);
      combiners[worker].load(totalTrades, 0, 1);
      combiners[worker].addTo(
          machine.ops(), impactColumns[matrix], 0, assets, priceMoves[matrix], 0);
    }

    private void evaluateAccount(int v, int worker) {
      Dispatch ops = machine.ops();
      Player player = players.get(v);
      int at = v * assets;
      double[] out = value;
      System.arraycopy(constant, at, out, at, assets);
      double squaredBudget = player.budget() * player.budget();
      double risk = player.riskAversion();
      RowCombiner combiner = combiners[worker];
      if (impactOf[v] >= 0) {
        double[] moves = priceMoves[impactOf[v]];
        double weight = player.budget() * player.impactFactor();
        for (int i = 0; i < assets; i++) {
          out[at + i] += weight * moves[i];
        }
        if (player.impact() == player.covariance()) {
          risk += player.impactFactor();
        } else {
          combiner.load(point, at, squaredBudget * player.impactFactor());
          combiner.addTo(ops, player.impact(), 0, assets, out, at);
        }
      }
      combiner.load(point, at, squaredBudget * risk);
      combiner.addTo(ops, player.covariance(), 0, assets, out, at);
    }
  }
}
