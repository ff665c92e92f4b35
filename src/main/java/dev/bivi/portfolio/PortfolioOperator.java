package dev.bivi.portfolio;

import dev.bivi.Operator;
import dev.bivi.method.linear.BlockProduct;
import dev.bivi.method.operator.Aggregate;
import dev.bivi.method.operator.Kink;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Machine;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * F = −bμ + ρb²Σ(x − w) + bΩD + bΩᵀd for each account, with trades d = b(x − v) and their sum D.
 * The terms in v and in the benchmark w are constant, so the products of {@link MarginalCosts} meet
 * only the sparse x.
 */
final class PortfolioOperator extends ModelOperator {
  /** Hardly a solve takes fewer evaluations. */
  private static final int FEWEST_EVALUATIONS = 100;

  /** A return further below the best than so many times the runner-up's lag is a mere penalty. */
  private static final double WIDEST_LAG = 1e4;

  private final List<Player> players;
  private final List<Kink> kinks;
  private final int assets;
  private final long work;

  /** Made by the first machine that needs it. All would give the same bits. */
  private double @Nullable [] constant;

  PortfolioOperator(List<Player> players, List<Kink> kinks) {
    this(players, kinks, null);
  }

  private PortfolioOperator(List<Player> players, List<Kink> kinks, double @Nullable [] constant) {
    this.kinks = kinks;
    this.players = players;
    this.constant = constant;
    assets = players.get(0).returns().length;
    work = players.stream().mapToLong(player -> player.covariance().work()).sum();
  }

  private synchronized double[] constant(Machine machine) {
    if (constant == null) {
      constant = valueAtOrigin(machine);
    }
    return constant;
  }

  private double[] valueAtOrigin(Machine machine) {
    double[] value = new double[dimension()];
    double[] sold = new double[value.length];
    for (int v = 0; v < players.size(); v++) {
      Player player = players.get(v);
      for (int i = 0; i < assets; i++) {
        value[v * assets + i] = -player.budget() * player.returns()[i];
        sold[v * assets + i] = -player.holdings()[i];
      }
    }
    if (players.stream().anyMatch(player -> player.impactFactor() > 0)) {
      new MarginalCosts(players, false, value, machine).apply(sold, value);
    }
    if (players.stream().anyMatch(player -> player.terms().benchmark != null)) {
      Arrays.setAll(sold, at -> -weightOf(players.get(at / assets).terms().benchmark, at % assets));
      List<Player> byRisk =
          players.stream().map(each -> each.weighted(each.riskAversion(), 0)).toList();
      new MarginalCosts(byRisk, true, value, machine).apply(sold, value);
    }
    return value;
  }

  private static double weightOf(double @Nullable [] benchmark, int asset) {
    return benchmark == null ? 0 : benchmark[asset];
  }

  @Override
  public List<Kink> kinks() {
    return kinks;
  }

  @Override
  public int sharedOptions() {
    return assets;
  }

  @Override
  public @Nullable Aggregate aggregate() {
    return AccountBlocks.of(players);
  }

  /** The constant stays, as it holds the impact of selling the other assets. */
  @Override
  public ModelOperator narrowedTo(int[] kept, Machine machine) {
    double[] whole = constant(machine);
    IdentityHashMap<AssetMatrix, AssetMatrix> matrices = new IdentityHashMap<>();
    UnaryOperator<AssetMatrix> narrow =
        matrix -> matrices.computeIfAbsent(matrix, unused -> matrix.narrowedTo(kept));
    double[] part = new double[players.size() * kept.length];
    Arrays.setAll(part, k -> whole[k / kept.length * assets + kept[k % kept.length]]);
    return new PortfolioOperator(
        players.stream().map(player -> player.narrowedTo(kept, narrow)).toList(), List.of(), part);
  }

  @Override
  public int dimension() {
    return players.size() * assets;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public boolean isAffine() {
    return true;
  }

  /** Every Σ and Ω is semidefinite, so it is enough that all accounts share a symmetric Ω. */
  @Override
  public boolean isConvexGradient() {
    Player first = players.get(0);
    return aggregate() != null
        && players.stream().allMatch(player -> player.impactFactor() == first.impactFactor())
        && (first.impactFactor() == 0 || first.impact().isSymmetric());
  }

  @Override
  public boolean slopes(double[] out) {
    for (int v = 0; v < players.size(); v++) {
      Player player = players.get(v);
      // Returns that differ by their rounding alone tell no scale.
      double spread = Math.max(range(player.returns()), 1e-3 * Math.abs(player.returns()[0]));
      double reward = player.budget() * spread;
      Arrays.fill(out, v * assets, (v + 1) * assets, Math.max(player.curvature(), 1e-3 * reward));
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
    return new MarginalCosts(players, true, constant(machine), machine);
  }
}
