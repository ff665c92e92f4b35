package dev.bivi.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.Callback;
import dev.bivi.Geometry;
import dev.bivi.InfeasibleException;
import dev.bivi.Leg;
import dev.bivi.Matrix;
import dev.bivi.Options;
import dev.bivi.Problem;
import dev.bivi.Result;
import dev.bivi.Selection;
import dev.bivi.Solver;
import dev.bivi.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** With a diagonal covariance, each answer follows from a few lines of arithmetic. */
class RebalancingTest {
  private static final Rebalancing FREE = Rebalancing.none();
  private static final List<String> NAMES = List.of("A", "B", "C");
  private static final double[] HELD = {0.3, 0.3, 0.4};

  /**
   * Left free, it would hold (0.5, 0.31, 0.19). Each unit short of that costs 0.1 at the margin.
   */
  private static PortfolioGame game(Rebalancing terms) {
    return PortfolioGame.of(NAMES, List.of(Account.of("fund", 1, 1).holdings(HELD)))
        .expectedReturns(new double[] {0.05, 0.031, 0.019})
        .covariance(new double[][] {{0.1, 0, 0}, {0, 0.1, 0}, {0, 0, 0.1}})
        .rebalancing(terms);
  }

  private static Result solve(PortfolioGame game) {
    Result result = Solver.solve(game.problem());
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    return result;
  }

  private static LimitUse use(PortfolioGame game, String name) {
    return game.limitUses(solve(game)).stream()
        .filter(use -> use.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aCostShortensEachTradeAndLeavesASmallOneUndone() {
    PortfolioGame game = game(FREE.tradingCost(0.005));
    for (Options options : List.of(Options.defaults(), Options.defaults().geometry(Geometry.KL))) {
      double[] x = Solver.solve(game.problem(), options).x();
      assertThat(x).containsExactly(new double[] {0.455, 0.3, 0.245}, within(1e-6));
      Position position = game.positions(x).get(0);
      assertThat(position.trades()[1]).isZero();
      assertThat(position.tradingCost()).isCloseTo(0.005 * 0.31, within(1e-8));
    }
  }

  @Test
  void aTurnoverHasThePriceOfTheCostThatWouldGiveIt() {
    PortfolioGame game = game(FREE.turnover(0.31));
    assertThat(solve(game).x()).containsExactly(new double[] {0.455, 0.3, 0.245}, within(1e-7));
    assertThat(use(game, "turnover").price()).isCloseTo(0.005, within(1e-8));
    assertThat(solve(game(FREE.turnover(0))).x()).containsExactly(HELD);
  }

  @Test
  void aNeutralBookIsScaledDownToItsGrossExposure() {
    PortfolioGame game = game(FREE.netExposure(0).grossExposure(0.2)).lower(-1);
    assertThat(solve(game).x()).containsExactly(new double[] {0.1, 0, -0.1}, within(1e-7));
    assertThat(use(game, "grossExposure").price()).isCloseTo(0.0055, within(1e-8));
    assertThat(use(game, "netExposure").price()).isCloseTo(0.0345, within(1e-8));
    assertThat(solve(game(FREE.netExposure(-0.2)).lower(-1)).x())
        .containsExactly(new double[] {0.1, -0.09, -0.21}, within(1e-7));
  }

  @Test
  void aBenchmarkMovesTheCentreOfTheRisk() {
    PortfolioGame game = game(FREE.benchmark(new double[] {0.2, 0.2, 0.6}));
    double[] x = solve(game).x();
    assertThat(x).containsExactly(new double[] {1.1 / 3, 0.53 / 3, 1.37 / 3}, within(1e-7));
    assertThat(game.positions(x).get(0).trackingError().orElseThrow())
        .isCloseTo(Math.sqrt(0.1 * (0.25 + 0.0049 + 0.1849) / 9), within(1e-7));
  }

  @Test
  void everyWayIntoAndOutOfASolverIsInShares() {
    Problem problem =
        game(FREE.tradingCost(0.005))
            .problem()
            .subjectTo(
                Matrix.dense(new double[][] {{1, 0, 0}}), new double[] {0}, new double[] {0.45})
            .select(
                Selection.minimize(
                    x -> x[0] * x[0], (x, out) -> Arrays.setAll(out, i -> i == 0 ? 2 * x[0] : 0)));
    double[] seen = new double[3];
    Callback look =
        progress -> {
          progress.copyPoint(seen);
          return true;
        };
    try (Solver solver = Solver.of(problem, Options.defaults().callback(look))) {
      double[] x = {1, 0, 0};
      assertThat(solver.solveInPlace(x)).isEqualTo(Status.SOLVED);
      assertThat(x).containsExactly(new double[] {0.45, 0.3, 0.25}, within(1e-6));
      assertThat(seen).containsExactly(x, within(1e-3));
      assertThat(solver.result().objective().orElseThrow()).isCloseTo(0.2025, within(1e-6));
      assertThat(solver.result().witness().orElseThrow().point()).hasSize(3);
    }
  }

  @Test
  void anEntropyTermKeepsTheKink() {
    double[] x = Solver.solve(game(FREE.tradingCost(0.005)).problem().withEntropy(0.01)).x();
    assertThat(x[1]).isEqualTo(0.3);
    assertThat(0.1 * (x[0] - x[2]) + 0.01 * Math.log(x[0] / x[2]))
        .isCloseTo(0.031 - 0.01, within(1e-5));
  }

  @Test
  void aWideUniverseIsSolvedOnThePiecesInPlay() {
    Random random = new Random(5);
    int size = 1500;
    double[][] factor = new double[200][];
    Arrays.setAll(factor, k -> random.doubles(size, -0.01, 0.01).toArray());
    double[] held = new double[size];
    Arrays.fill(held, 0, 20, 0.05);
    PortfolioGame game =
        PortfolioGame.of(
                IntStream.range(0, size).mapToObj(i -> "a" + i).toList(),
                IntStream.range(1, 21)
                    .mapToObj(v -> Account.of("v" + v, 1, v).holdings(held))
                    .toList())
            .expectedReturns(random.doubles(size, 0, 0.02).toArray())
            .covarianceFactor(factor)
            .impact(0.5)
            .rebalancing(FREE.tradingCost(0.001).turnover(0.5));
    Result narrow = solve(game);
    assertThat(narrow.route())
        .extracting(Leg::method)
        .contains("working-set")
        .doesNotContain("steps");
    Result whole =
        Solver.solve(game.problem(), Options.defaults().geometry(Geometry.KL).tolerance(1e-7));
    assertThat(narrow.x()).containsExactly(whole.x(), within(1e-4));
  }

  @Test
  void aWideNeutralBookIsTheLongOneMovedDown() {
    Random random = new Random(5);
    int size = 1024;
    double[][] factor = new double[200][];
    Arrays.setAll(factor, k -> random.doubles(size, -0.01, 0.01).toArray());
    double[] down = new double[size];
    Arrays.fill(down, -1.0 / size);
    PortfolioGame game =
        PortfolioGame.of(
                IntStream.range(0, size).mapToObj(i -> "a" + i).toList(),
                IntStream.range(1, 41).mapToObj(v -> Account.of("v" + v, 1, v)).toList())
            .expectedReturns(random.doubles(size, 0, 0.02).toArray())
            .covarianceFactor(factor)
            .impact(0.5);
    Result neutral = solve(game.lower(down).rebalancing(FREE.netExposure(0).benchmark(down)));
    assertThat(neutral.route())
        .extracting(Leg::method)
        .contains("working-set")
        .doesNotContain("steps");
    assertThat(Arrays.stream(neutral.x()).map(share -> share + 1.0 / size).toArray())
        .containsExactly(solve(game).x(), within(1e-5));
  }

  @Test
  void aCriterionIsNeverAskedBeyondABound() {
    Selection root = Selection.by((x, out) -> Arrays.setAll(out, i -> Math.sqrt(x[i] - 0.05)));
    PortfolioGame tied =
        game(FREE.tradingCost(0.001))
            .expectedReturns(new double[] {0.05, 0.05, 0.01})
            .covariance(new double[3][3])
            .lower(0.05);
    assertThat(Solver.solve(tied.problem().select(root)).x())
        .containsExactly(new double[] {0.475, 0.475, 0.05}, within(1e-5));
  }

  @Test
  void aTurnoverThatCannotReachTheLimitsIsNamedWithThem() {
    Limit floor = Limit.perAccount("floor", List.of("A"), 0.5, 1);
    Limit idle = Limit.perAccount("idle", List.of("B", "C"), 0, 0.9);
    PortfolioGame game = game(FREE.turnover(0.39)).limits(List.of(idle, floor));
    InfeasibleException refusal =
        catchThrowableOfType(InfeasibleException.class, () -> Solver.solve(game.problem()));
    assertThat(game.explain(refusal))
        .contains("\"turnover\" (max 0.39)", "\"floor\"", "\"fund\"")
        .doesNotContain("idle");
    assertThat(solve(game.rebalancing(FREE.turnover(0.4))).x()[0]).isCloseTo(0.5, within(1e-9));
    assertThatIllegalArgumentException()
        .isThrownBy(game(FREE.grossExposure(0.5))::problem)
        .withMessageContainingAll("grossExposure", "netExposure");
  }

  @Test
  void withoutUnitsTheSharesAreTheSameInDollarsAndInMillions() {
    List<double[]> answers = new ArrayList<>();
    for (double unit : new double[] {1, 1e6}) {
      PortfolioGame game =
          PortfolioGame.of(
                  NAMES, List.of(Account.of("a", 25 * unit, 3), Account.of("b", 5 * unit, 1)))
              .expectedReturns(new double[] {0.05, 0.031, 0.019})
              .covariance(new double[][] {{0.1, 0, 0}, {0, 0.1, 0}, {0, 0, 0.1}})
              .impact(0.5);
      assertThat(game.warnings().toString().contains("swamp")).isEqualTo(unit > 1);
      assertThat(game.unitFree().warnings()).isEmpty();
      answers.add(solve(game.unitFree()).x());
    }
    assertThat(answers.get(0)).containsExactly(answers.get(1), within(1e-6));
    assertThat(answers.get(0)[3]).isGreaterThan(0.4);
  }
}
