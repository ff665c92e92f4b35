package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of these heuristics at least halves the steps where Newton's method cannot take over. */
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
}
