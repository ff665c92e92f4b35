package dev.bivi;

import static dev.bivi.Fixtures.GEOMETRIES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.game.MatrixGame;
import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GameSelectionTest {
  private enum Rule {
    ENTROPY,
    NORM,
    CLOSEST
  }

  private record Case(Selection selection, double[] expected, ToDoubleFunction<double[]> f) {}

  private static Case caseOf(RepeatedGame game, Rule rule, long seed) {
    double[] point = new double[game.payoffs.length + game.payoffs[0].length];
    if (rule == Rule.ENTROPY) {
      return new Case(
          Selection.maxEntropy(),
          game.nearest(point),
          x -> Arrays.stream(x).map(v -> v > 0 ? v * Math.log(v) : 0).sum());
    }
    if (rule == Rule.CLOSEST) {
      Random random = new Random(seed);
      Arrays.setAll(point, i -> random.nextDouble() * (seed % 2 == 0 ? 1 : 4.0 / point.length));
    }
    return new Case(
        rule == Rule.NORM ? Selection.minNorm() : Selection.closestTo(point),
        game.nearest(point),
        x -> (Fixtures.dot(x, x) + Fixtures.dot(point, point)) / 2 - Fixtures.dot(x, point));
  }

  @ParameterizedTest
  @CsvSource({"1, 4, 4", "2, 25, 20", "3, 10, 120", "4, 90, 60", "5, 200, 200"})
  void repeatedStrategiesAreSplitAsTheRuleSays(long seed, int rows, int columns) {
    RepeatedGame repeated = new RepeatedGame(seed, rows, columns);
    MatrixGame game = MatrixGame.of(Matrix.dense(repeated.payoffs));
    for (Rule rule : Rule.values()) {
      Case known = caseOf(repeated, rule, seed);
      Result result = Solver.solve(game.problem().select(known.selection));
      assertThat(result.status()).as("%s", rule).isEqualTo(Status.SOLVED);
      assertThat(result.relativeGap()).isLessThanOrEqualTo(1e-8);
      assertThat(result.x()).as("%s", rule).containsExactly(known.expected, within(1e-3));
      assertThat(game.value(result.x())).isCloseTo(repeated.value, within(1e-7));
    }
  }

  @Property(tries = 150, seed = "11")
  void certificatesNeverLieWhereverTheRunStops(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int rows,
      @ForAll @IntRange(min = 1, max = 12) int columns,
      @ForAll Rule rule,
      @ForAll @IntRange(max = 1) int geometry,
      @ForAll @IntRange(max = 900) int iterations) {
    RepeatedGame game = new RepeatedGame(seed, rows, columns);
    Case known = caseOf(game, rule, seed);
    Problem problem =
        Problem.over(Blocks.ofSizes(rows, columns), Fixtures.gameLambda(game.payoffs, 1));
    Result result =
        Solver.solve(
            problem.select(known.selection),
            Fixtures.in(GEOMETRIES[geometry]).iterationLimit(iterations));
    double[] x = result.x();
    assertThat(result.gap()).isCloseTo(Fixtures.dualityGap(game.payoffs, x), within(1e-13));
    double value = known.f.applyAsDouble(x);
    assertThat(result.objective().orElseThrow()).isCloseTo(value, within(1e-12));
    // The allowance is for the LP solver, which rounds its answers.
    assertThat(value - known.f.applyAsDouble(known.expected))
        .isLessThanOrEqualTo(result.selectionGap().orElseThrow() + 1e-10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e6})
  void unitsChangeNeitherTheAnswerNorTheWork(double factor) {
    RepeatedGame game = new RepeatedGame(7, 15, 12);
    double[] weights = Fixtures.gaussian(new Random(7), 27);
    Blocks blocks = Blocks.ofSizes(15, 12);
    Problem plain = Problem.over(blocks, Fixtures.gameLambda(game.payoffs, 1));
    Problem rescaled = Problem.over(blocks, Fixtures.gameLambda(game.payoffs, factor));
    Selection cheapest = Selection.linear(weights, 1);
    for (Geometry geometry : GEOMETRIES) {
      Result reference = Solver.solve(plain.select(cheapest), Fixtures.in(geometry));
      for (Problem other :
          new Problem[] {
            rescaled.select(cheapest),
            plain.select(Selection.linear(Fixtures.scaled(factor, weights), factor))
          }) {
        Result result = Solver.solve(other, Fixtures.in(geometry));
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.x()).containsExactly(reference.x(), within(1e-4));
        assertThat((double) result.evaluations() / reference.evaluations()).isBetween(0.7, 1.4);
      }
    }
  }

  @Test
  void aSparseGameEqualsItsDenseForm() {
    int[] rows = {0, 1, 2, 2};
    int[] columns = {0, 1, 2, 2};
    MatrixGame game = MatrixGame.of(Matrix.sparse(3, 3, rows, columns, new double[] {1, 2, 1, 3}));
    Result result = Solver.solve(game.problem());
    double[] each = {4.0 / 7, 2.0 / 7, 1.0 / 7, 4.0 / 7, 2.0 / 7, 1.0 / 7};
    assertThat(result.x()).containsExactly(each, within(1e-7));
    assertThat(game.value(result.x())).isCloseTo(4.0 / 7, within(1e-7));
  }

  @Test
  void aLargeConstantInAllPayoffsCostsNoAccuracy() {
    double[][] payoffs = new double[4][];
    Arrays.setAll(
        payoffs, i -> Arrays.stream(Fixtures.SCISSORS_TWICE[i]).map(v -> v + 1e9).toArray());
    Result result = Solver.solve(Fixtures.game(payoffs).select(Selection.maxEntropy()));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()[3]).isCloseTo(1.0 / 6, within(1e-4));
  }
}
