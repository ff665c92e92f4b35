package dev.bivi;

import static dev.bivi.Fixtures.in;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.game.MatrixGame;
import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

@OnEveryBackend
class KnownAnswersTest {
  static final Geometry[] GEOMETRIES = Fixtures.GEOMETRIES;

  private static Result solved(Problem problem, Geometry geometry) {
    Result result = Solver.solve(problem, in(geometry));
    assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
    return result;
  }

  @ParameterizedTest
  @FieldSource("GEOMETRIES")
  void twoScissorsShareTheirThird(Geometry geometry) {
    double[] expected = {1.0 / 3, 1.0 / 3, 1.0 / 6, 1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6, 1.0 / 6};
    Problem game = Fixtures.game(Fixtures.SCISSORS_TWICE);
    for (Selection selection : new Selection[] {Selection.maxEntropy(), Selection.minNorm()}) {
      assertThat(solved(game.select(selection), geometry).x())
          .containsExactly(expected, within(1e-4));
    }
    Selection dearLast = Selection.linear(new double[] {0, 0, 0, 1, 0, 0, 1, 0});
    assertThat(solved(game.select(dearLast), geometry).x())
        .containsExactly(
            new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3, 0, 1.0 / 3, 1.0 / 3, 0, 1.0 / 3},
            within(1e-4));
  }

  @ParameterizedTest
  @FieldSource("GEOMETRIES")
  void kuhnPokerCostsTheFirstPlayerAnEighteenth(Geometry geometry) {
    MatrixGame game = MatrixGame.of(Matrix.dense(kuhnPoker()));
    for (Selection selection :
        new Selection[] {Selection.none(), Selection.maxEntropy(), Selection.minNorm()}) {
      double[] x = solved(game.problem().select(selection), geometry).x();
      assertThat(game.value(x)).isCloseTo(-1.0 / 18, within(1e-8));
    }
  }

  /** With each card, the first player bets, checks and folds, or checks and calls. */
  private static double[][] kuhnPoker() {
    double[][] payoffs = new double[27][64];
    for (int first = 0; first < 27; first++) {
      for (int second = 0; second < 64; second++) {
        for (int deal = 0; deal < 6; deal++) {
          int mine = deal / 2;
          int theirs = (mine + 1 + deal % 2) % 3;
          int plan = first / (int) Math.pow(3, mine) % 3;
          boolean calls = (second >> (2 * theirs) & 1) == 1;
          boolean bets = (second >> (2 * theirs) & 2) == 2;
          int win = mine > theirs ? 1 : -1;
          int afterCheck = bets ? (plan == 2 ? 2 * win : -1) : win;
          payoffs[first][second] += (plan == 0 ? (calls ? 2 * win : 1) : afterCheck) / 6.0;
        }
      }
    }
    return payoffs;
  }

  @ParameterizedTest
  @FieldSource("GEOMETRIES")
  void complementarityProblemInAnyUnits(Geometry geometry) {
    double[][] matrix = {{0, 0, -1, -1}, {0, 0, 1, -2}, {1, -1, 2, -2}, {1, 2, -2, 4}};
    double[] offset = {2, 2, -2, -6};
    for (double factor : new double[] {1, 1e-6, 1e6}) {
      Operator operator = Fixtures.affineLambda(matrix, offset, factor);
      assertThat(solved(Problem.over(Domain.orthant(4), operator), geometry).x())
          .containsExactly(new double[] {2.8, 0, 0.8, 1.2}, within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 1e6, 1e20})
  void looseBoundsCostNoAccuracy(double upper) {
    Operator operator =
        Fixtures.affineLambda(new double[][] {{2, 1}, {-1, 1}}, new double[] {-7, -1}, 1);
    Problem problem = Problem.over(Domain.box(new double[2], Fixtures.filled(2, upper)), operator);
    assertThat(solved(problem, Geometry.EUCLIDEAN).x())
        .containsExactly(new double[] {2, 3}, within(1e-6));
  }

  @ParameterizedTest
  @FieldSource("GEOMETRIES")
  void cournotMarketHasNoLipschitzConstant(Geometry geometry) {
    double[] cost = {10, 8, 6, 4, 2};
    double[] elasticity = {1.2, 1.1, 1, 0.9, 0.8};
    Operator marginalLoss =
        (q, out) -> {
          assertThat(Arrays.stream(q).min().orElseThrow()).isNotNegative();
          double total = Arrays.stream(q).sum();
          double price = Math.pow(5000 / total, 1 / 1.1);
          for (int i = 0; i < 5; i++) {
            out[i] =
                cost[i] + Math.pow(q[i] / 5, 1 / elasticity[i]) - price * (1 - q[i] / total / 1.1);
          }
        };
    assertThat(solved(Problem.over(Domain.orthant(5), marginalLoss), geometry).x())
        .containsExactly(
            new double[] {36.9325108, 41.8181417, 43.7065785, 42.6592397, 39.1789525},
            within(1e-6));
  }

  @ParameterizedTest
  @FieldSource("GEOMETRIES")
  void trivialProblemsAreOrdinary(Geometry geometry) {
    assertThat(
            solved(Fixtures.game(new double[][] {{3}}).select(Selection.maxEntropy()), geometry)
                .x())
        .containsExactly(1, 1);
    Problem constant = Fixtures.game(new double[][] {{5, 5}, {5, 5}});
    assertThat(solved(constant.select(Selection.maxEntropy()), geometry).x())
        .containsExactly(Fixtures.filled(4, 0.5), within(1e-6));
    double[] target = {0.9, 0.1, 2, 0};
    assertThat(solved(constant.select(Selection.closestTo(target)), geometry).x())
        .containsExactly(new double[] {0.9, 0.1, 1, 0}, within(1e-3));
    assertThat(solved(constant.select(Selection.linear(new double[4])), geometry).gap()).isZero();

    Operator zero = (x, out) -> Arrays.fill(out, 0);
    Problem anywhere = Problem.over(Domain.product(Domain.orthant(2), Domain.free(2)), zero);
    assertThat(solved(anywhere, geometry).gap()).isZero();
    assertThat(
            solved(anywhere.select(Selection.closestTo(new double[] {3, -1, -2, 5})), geometry).x())
        .containsExactly(new double[] {3, 0, -2, 5}, within(1e-3));
    Problem corner = Problem.over(Blocks.uniform(1, 3), zero);
    assertThat(solved(corner.select(Selection.linear(new double[] {2, 1, 3})), geometry).x())
        .containsExactly(new double[] {0, 1, 0}, within(1e-3));
  }

  @ParameterizedTest
  @FieldSource("GEOMETRIES")
  void everyKindOfSetInOneProduct(Geometry geometry) {
    double infinity = Double.POSITIVE_INFINITY;
    Domain domain =
        Domain.product(
            Domain.simplex(3, 100),
            Domain.simplex(2, 0.5),
            Domain.orthant(2),
            Domain.box(new double[] {0, -1, 4}, new double[] {1, infinity, 4}),
            Domain.free(1));
    double[] target = {90, 30, -50, 1, 1, -3, 7, 5, -8, 0, -6};
    Operator towardTarget =
        (x, out) ->
            Arrays.setAll(out, i -> (i + 1) / 4 * 9 * (x[i] - target[i]) + x[i] - target[i]);
    assertThat(solved(Problem.over(domain, towardTarget), geometry).x())
        .containsExactly(new double[] {80, 20, 0, 0.25, 0.25, 0, 7, 1, -1, 4, -6}, within(1e-5));
  }

  @ParameterizedTest
  @FieldSource("GEOMETRIES")
  void entropyOnAnOrthantSplitsAFixedSumEqually(Geometry geometry) {
    Operator sumIsSix = (x, out) -> Arrays.fill(out, x[0] + x[1] + x[2] - 6);
    Problem problem = Problem.over(Domain.orthant(3), sumIsSix).select(Selection.maxEntropy());
    try (Solver solver = Solver.of(problem, in(geometry))) {
      Result result = solver.solveFrom(new double[] {5, 1, 0});
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(result.x()).containsExactly(Fixtures.filled(3, 2), within(2e-3));
      assertThat(result.objective().orElseThrow() - 6 * Math.log(2))
          .isLessThanOrEqualTo(result.selectionGap().orElseThrow());
    }
  }
}
