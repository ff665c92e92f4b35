package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the steps need where Newton's method cannot take over, as on a large problem. */
class HeuristicsTest {
  private static final int SIZE = 2000;
  private static final double[] COSTS = new Random(1).doubles(SIZE).toArray();

  private interface Row {
    double at(double[] x, int i);
  }

  private static Problem over(Domain domain, Row row) {
    return Problem.over(domain, (x, out) -> Arrays.setAll(out, i -> row.at(x, i)));
  }

  private static double next(double[] x, int i, int step) {
    return x[(i + step + SIZE) % SIZE];
  }

  private static Problem problemFor(String heuristic) {
    Domain orthant = Domain.orthant(SIZE);
    Domain simplices = Domain.simplices(Blocks.uniform(SIZE / 10, 10));
    return switch (heuristic) {
      case "TRIAL_INERTIA" ->
          over(
              orthant,
              (x, i) ->
                  2.01 * x[i] - 1.03 * next(x, i, 1) - 0.97 * next(x, i, -1) + COSTS[i] - 0.5);
      case "RESTARTED_MEAN" ->
          over(
              Domain.free(SIZE),
              (x, i) ->
                  (i % 2 * 2 - 1) * (x[i ^ 1] + 0.95 * next(x, i ^ 1, i % 2 * 4 - 2)) + COSTS[i]);
      case "REPROBING" ->
          over(orthant, (x, i) -> x[i] + x[i] * x[i] * x[i] - 1 - 1e6 * COSTS[i] * (i % 2));
      default -> over(simplices, (x, i) -> COSTS[i] + 0.05 * Math.log(x[i]) + x[i]);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"TRIAL_INERTIA", "RESTARTED_MEAN", "REPROBING", "STEEP_UNDER_KL"})
  void switchingItOffHurts(String heuristic) {
    Problem problem = problemFor(heuristic);
    Result with = Solver.solve(problem, Fixtures.without("NEWTON"));
    assertThat(with.status()).isEqualTo(Status.SOLVED);
    Result without =
        Solver.solve(
            problem, Fixtures.without("NEWTON," + heuristic).iterationLimit(2 * with.iterations()));
    assertThat(without.status())
        .as("%s, and with it %s", without, with)
        .isNotEqualTo(Status.SOLVED);
  }

  /** The row player's last three strategies are twins, and a huge weight lies on one of them. */
  @ParameterizedTest
  @ValueSource(doubles = {1e4, 1e9, 1e20})
  void aHugeWeightDoesNotRuleTheStages(double weight) {
    Problem game = Fixtures.game(new double[][] {{1, -1}, {-1, 1}, {-1, 1}, {-1, 1}});
    Selection ridge = Selection.linear(new double[] {0, 0.1, 0.3, weight, 0, 0}, 0.5);
    for (Geometry geometry : Fixtures.GEOMETRIES) {
      Options options =
          Fixtures.without("NEWTON,FACE_DUAL").geometry(geometry).iterationLimit(20_000);
      Result result = Solver.solve(game.select(ridge), options);
      assertThat(result.status()).as("%s", geometry).isEqualTo(Status.SOLVED);
      assertThat(result.x()).containsExactly(new double[] {.5, .35, .15, 0, .5, .5}, within(1e-3));
    }
  }

  /** Each pair of variables has a given sum, which is far below the start of KL steps. */
  @Test
  void theStagesFollowAnAnswerThatIsTiny() {
    Problem pairs =
        over(Domain.orthant(SIZE), (x, i) -> x[i & ~1] + x[i | 1] - 1e-9 * (1 + COSTS[i / 2]));
    Options options = Fixtures.without("NEWTON").geometry(Geometry.KL).iterationLimit(10_000);
    Result result = Solver.solve(pairs.select(Selection.minNorm()), options);
    double[] halves =
        IntStream.range(0, SIZE).mapToDouble(i -> 0.5e-9 * (1 + COSTS[i / 2])).toArray();
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(halves, within(1e-12));
  }

  /** Each block's answer is (1 − t, t, 0), and the least t or slack would set KL's pace. */
  @Test
  void slowKlStepsGetAEuclideanFinish() {
    double[] answer = new double[3 * SIZE];
    Arrays.setAll(answer, i -> i % 3 == 0 ? 1 - COSTS[i / 3] : i % 3 == 1 ? COSTS[i / 3] : 0);
    Problem problem =
        over(
            Domain.simplices(Blocks.uniform(SIZE, 3)),
            (x, i) -> x[i] - answer[i] + (i % 3 == 2 ? COSTS[SIZE - 1 - i / 3] : 0));
    Result with = Solver.solve(problem, Fixtures.without("NEWTON").geometry(Geometry.KL));
    assertThat(with.x()).containsExactly(answer, within(1e-7));
    assertThat(with.route()).extracting(Leg::method).endsWith("steps", "finish");
    assertThat(with.geometry()).isEqualTo(Geometry.KL);
    Options alone = Fixtures.without("NEWTON,EUCLIDEAN_FINISH").geometry(Geometry.KL);
    assertThat(Solver.solve(problem, alone.iterationLimit(10 * with.iterations())).status())
        .isEqualTo(Status.ITERATION_LIMIT);
    for (int limit = 18; limit < with.iterations(); limit++) {
      Options cut = Fixtures.without("NEWTON").geometry(Geometry.KL).iterationLimit(limit);
      assertThat(Solver.solve(problem, cut).x())
          .as("%s steps", limit)
          .containsExactly(answer, within(0.2));
    }
  }

  /** The logarithm is not defined at 0, and the answer has shares down to e^-20. */
  @Test
  void anOperatorThatNeedsKlKeepsIt() {
    Problem logit = over(Domain.simplex(SIZE, 1), (x, i) -> 20 * COSTS[i] + Math.log(x[i]));
    double total = Arrays.stream(COSTS).map(cost -> Math.exp(-20 * cost)).sum();
    Result result = Solver.solve(logit, Fixtures.without("NEWTON").geometry(Geometry.KL));
    assertThat(result.x())
        .containsExactly(
            Arrays.stream(COSTS).map(cost -> Math.exp(-20 * cost) / total).toArray(), within(1e-8));
    assertThat(result.route()).extracting(Leg::method).doesNotContain("finish");
  }
}
