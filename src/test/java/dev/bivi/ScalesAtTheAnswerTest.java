package dev.bivi;

import static dev.bivi.Fixtures.GEOMETRIES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Blocks;
import dev.bivi.portfolio.Account;
import dev.bivi.portfolio.PortfolioGame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers that play no part in the answer change neither it nor the status. */
class ScalesAtTheAnswerTest {
  private static final double[][] UNEQUAL_STAKES = {{0, -1, 2}, {1, 0, -1}, {-2, 1, 0}};

  private static void assertSolves(String what, Problem problem, double[] answer, double error) {
    for (Geometry geometry : GEOMETRIES) {
      Result result = Solver.solve(problem, Fixtures.in(geometry));
      assertThat(result.status()).as("%s, %s", what, geometry).isEqualTo(Status.SOLVED);
      assertThat(result.x()).as("%s, %s", what, geometry).containsExactly(answer, within(error));
    }
  }

  /** Appends forbidden moves, each with its own penalty against each reply. */
  private static double[][] penalised(double[][] game, int rows, int columns, double penalty) {
    Random random = new Random(1);
    double[][] all = new double[game.length + rows][game[0].length + columns];
    for (int i = 0; i < all.length; i++) {
      for (int j = 0; j < all[i].length; j++) {
        int sign = (j < game[0].length ? 0 : 1) - (i < game.length ? 0 : 1);
        boolean real = i < game.length && j < game[0].length;
        all[i][j] = real ? game[i][j] : sign * penalty * (1 + random.nextDouble());
      }
    }
    return all;
  }

  private static double[] padded(double[] x, int realRows, int rows, int columns) {
    double[] all = new double[x.length + rows + columns];
    System.arraycopy(x, 0, all, 0, realRows);
    System.arraycopy(x, realRows, all, realRows + rows, x.length - realRows);
    return all;
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 1e9", "0, 1, 1e9", "1, 1, 1e20", "9, 0, 1e20", "2, 7, 1e5", "1, 0, 1e3"})
  void forbiddenMovesChangeNothing(int rows, int columns, double penalty) {
    double[][][] games = {UNEQUAL_STAKES, {{3, 1}, {5, 4}}, {{2, 1, 3}}};
    double[][] answers = {{.25, .5, .25, .25, .5, .25}, {0, 1, 0, 1}, {1, 0, 1, 0}};
    for (int k = 0; k < games.length; k++) {
      double[][] payoffs = penalised(games[k], rows, columns, penalty);
      double[] answer = padded(answers[k], games[k].length, rows, columns);
      Blocks blocks = Blocks.ofSizes(payoffs.length, payoffs[0].length);
      Problem lambda = Problem.over(blocks, Fixtures.gameLambda(payoffs, 1));
      assertSolves("matrix " + k, Fixtures.game(payoffs), answer, 1e-6);
      assertSolves("lambda " + k, lambda, answer, 1e-6);
    }
    for (int seed = 0; seed < 4; seed++) {
      RepeatedGame game = new RepeatedGame(seed, 6, 5);
      double[] answer = padded(game.nearest(new double[11]), 6, rows, columns);
      Problem problem = Fixtures.game(penalised(game.payoffs, rows, columns, penalty));
      assertSolves("entropy " + seed, problem.select(Selection.maxEntropy()), answer, 1e-3);
      assertSolves("norm " + seed, problem.select(Selection.minNorm()), answer, 1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-6, 1e-7})
  void aStrategyThatIsBarelyWorseIsDropped(double lag) {
    double[][] payoffs = {{1, -1}, {-1, 1}, {1 - lag, -1 - lag}};
    // A regret within the tolerance allows a share of some 1e-8 over the lag.
    assertSolves("near tie", Fixtures.game(payoffs), new double[] {.5, .5, 0, .5, .5}, 2e-8 / lag);
  }

  @Test
  void aConstantIsTakenOutBesideAPenalty() {
    double[][] payoffs = penalised(UNEQUAL_STAKES, 1, 1, 1e20);
    Arrays.setAll(payoffs, i -> Arrays.stream(payoffs[i]).map(v -> v + 1e12).toArray());
    double[] answer = {.25, .5, .25, 0, .25, .5, .25, 0};
    assertSolves("shifted", Fixtures.game(payoffs), answer, 1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e6})
  void massesHaveAnyUnit(double unit) {
    Domain domain = Domain.simplices(Blocks.ofSizes(4, 4), new double[] {unit, unit});
    Problem problem = Problem.over(domain, Fixtures.gameLambda(Fixtures.SCISSORS_TWICE, 1));
    double[] answer = Fixtures.scaled(unit / 6, new double[] {2, 2, 1, 1, 2, 2, 1, 1});
    assertSolves("norm", problem.select(Selection.minNorm()), answer, 1e-3 * unit);
    assertSolves("entropy", problem.select(Selection.maxEntropy()), answer, 1e-3 * unit);
  }

  @Test
  void eachBlockIsJudgedByItsOwnPayoffs() {
    double[] sizes = {1e6, 1, 1e-6};
    double[] target = {.2, .3, .5, .6, .4, 0, .1, .8, .1};
    Operator pulls =
        (x, out) -> Arrays.setAll(out, i -> sizes[i / 3] * (1 + 30 * (i % 3)) * (x[i] - target[i]));
    assertSolves("blocks", Problem.over(Blocks.uniform(3, 3), pulls), target, 1e-5);
  }

  /** With no impact and Σ = I, an account holds the projection of μ/(ρb). */
  @Test
  void accountsOfAnySizeAvoidAForbiddenAsset() {
    List<Account> accounts = new ArrayList<>();
    for (double budget : new double[] {1e-3, 1e3, 1e9}) {
      accounts.add(Account.of("of " + budget, budget, 1 / budget));
    }
    PortfolioGame game =
        PortfolioGame.of(List.of("a", "b", "c"), accounts)
            .expectedReturns(new double[] {0.5, 0.1, -1e9})
            .covariance(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
    assertSolves("accounts", game.problem(), new double[] {.7, .3, 0, .7, .3, 0, .7, .3, 0}, 1e-6);
  }

  @Test
  void constantOperatorsAreSolved() {
    Blocks one = Blocks.ofSizes(3);
    Problem strict = Problem.over(one, (x, out) -> Arrays.setAll(out, i -> i));
    assertSolves("strict", strict, new double[] {1, 0, 0}, 1e-7);
    Problem tied = Problem.over(one, (x, out) -> Arrays.setAll(out, i -> i / 2));
    assertSolves("tied", tied.select(Selection.minNorm()), new double[] {.5, .5, 0}, 1e-3);
    for (double level : new double[] {0, 7}) {
      Problem flat = Problem.over(one, (x, out) -> Arrays.fill(out, level));
      double[] target = {.7, .2, .1};
      assertSolves("flat at " + level, flat.select(Selection.closestTo(target)), target, 1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.018, 1e-7, 300})
  void identicalAssetsAreSplitAsAsked(double variance) {
    for (int assets = 2; assets < 8; assets++) {
      double[][] covariance = new double[assets][];
      Arrays.fill(covariance, Fixtures.filled(assets, variance));
      List<String> names = List.of("a", "b", "c", "d", "e", "f", "g").subList(0, assets);
      PortfolioGame game =
          PortfolioGame.of(names, List.of(Account.of("one", 1, 1)))
              .expectedReturns(Fixtures.filled(assets, 0.11))
              .covariance(covariance);
      double[] target = Fixtures.filled(assets, 0.1 / (assets - 1));
      target[0] = 0.9;
      assertSolves(
          "of " + assets, game.problem().select(Selection.closestTo(target)), target, 1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e4, 1e9, 1e20})
  void aHugeWeightThatPlaysNoPartChangesNothing(double weight) {
    double[][] thrice = {{1, -1}, {-1, 1}, {-1, 1}, {-1, 1}};
    Problem game = Fixtures.game(thrice);
    double[] weights = {0, 0.1, 0.3, weight, 0, 0};
    double[] cheapest = {.5, .5, 0, 0, .5, .5};
    assertSolves("linear", game.select(Selection.linear(weights)), cheapest, 1e-3);
    double[] spread = {.5, .35, .15, 0, .5, .5};
    assertSolves("ridge", game.select(Selection.linear(weights, 0.5)), spread, 1e-3);
  }

  /** The equilibria are x + 2y = unit. */
  @ParameterizedTest
  @CsvSource({"1, 10", "1, 1e4", "1, 1e9", "1, 1e20", "1e-9, 1", "1e-9, Infinity", "1e6, 1e20"})
  void aFarBoundOrASmallUnitDoesNotMoveTheSelection(double unit, double bound) {
    Problem line =
        Problem.over(
            Domain.box(new double[2], Fixtures.filled(2, bound)),
            Fixtures.affineLambda(
                new double[][] {{1, 2}, {2, 4}}, new double[] {-unit, -2 * unit}, 1));
    double[] shortest = {0.2 * unit, 0.4 * unit};
    assertSolves("norm", line.select(Selection.minNorm()), shortest, 1e-3 * unit);
    Selection cheapest = Selection.linear(new double[] {1, 3});
    assertSolves("linear", line.select(cheapest), new double[] {unit, 0}, 1e-3 * unit);
  }
}
