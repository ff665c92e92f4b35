package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Operators with no matrix, in other units and with slack bounds. */
class DisguisedLambdaTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The variables' units run from 10 to the {@code least} to 10 to the {@code most}. */
  record Disguise(double least, double most, double bound) {
    double[] units(int n) {
      double[] units = new double[n];
      Arrays.setAll(units, i -> Math.pow(10, least + (most - least) * ((i + 1) % n) / (n - 1)));
      return units;
    }

    Result solve(Operator plain, int n) {
      double[] units = units(n);
      double[] upper = new double[n];
      Arrays.setAll(upper, i -> bound / units[i]);
      Operator disguised =
          (x, out) -> {
            plain.apply(times(units, x), out);
            Arrays.setAll(out, i -> units[i] * out[i]);
          };
      return Solver.solve(Problem.over(Domain.box(new double[n], upper), disguised));
    }

    void assertSolves(Operator plain, double... answer) {
      Result result = solve(plain, answer.length);
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(result.warnings()).noneMatch(warning -> warning.contains("monotone"));
      assertThat(times(units(answer.length), result.x())).containsExactly(answer, within(2e-5));
    }
  }

  static Stream<Disguise> disguises() {
    return Stream.of(NONE, 1e9, 1e20)
        .flatMap(
            bound ->
                Stream.of(
                    new Disguise(0, 0, bound),
                    new Disguise(9, 9, bound),
                    new Disguise(-6, -6, bound),
                    new Disguise(-6, 6, bound)));
  }

  private static double[] times(double[] units, double[] x) {
    double[] product = new double[x.length];
    Arrays.setAll(product, i -> units[i] * x[i]);
    return product;
  }

  private static Operator lambda(double[][] matrix, double... offset) {
    return (x, out) ->
        Arrays.setAll(out, i -> offset[i] + Arrays.stream(times(matrix[i], x)).sum());
  }

  @ParameterizedTest
  @MethodSource("disguises")
  void theFiveFirmMarketKeepsItsEquilibrium(Disguise disguise) {
    double[] costs = {10, 8, 6, 4, 2};
    double[] powers = {1.2, 1.1, 1, 0.9, 0.8};
    Operator market =
        (q, out) -> {
          double total = Arrays.stream(q).sum();
          double price = Math.pow(5000 / total, 1 / 1.1);
          Arrays.setAll(
              out,
              i ->
                  costs[i]
                      + Math.pow(q[i] / 5, 1 / powers[i])
                      - price
                      + q[i] * price / 1.1 / total);
        };
    disguise.assertSolves(market, 36.9325108, 41.8181417, 43.7065785, 42.6592397, 39.1789525);
  }

  @ParameterizedTest
  @MethodSource("disguises")
  void aComplementarityProblemKeepsItsAnswer(Disguise disguise) {
    double[][] matrix = {{0, 0, -1, -1}, {0, 0, 1, -2}, {1, -1, 2, -2}, {1, 2, -2, 4}};
    disguise.assertSolves(lambda(matrix, 2, 2, -2, -6), 2.8, 0, 0.8, 1.2);
  }

  @ParameterizedTest
  @MethodSource("disguises")
  void aSlackOffsetHidesNoOtherRow(Disguise disguise) {
    double[][] matrix = {{2, 1, 1}, {1, 2, 1}, {-1, -1, 0}};
    disguise.assertSolves(lambda(matrix, -5, -6, 1e20), 4.0 / 3, 7.0 / 3, 0);
  }

  @ParameterizedTest
  @MethodSource("disguises")
  void aSteepRowHidesNoOtherRow(Disguise disguise) {
    disguise.assertSolves(lambda(new double[][] {{1e12, 0}, {0, 1}}, -1e12, -5), 1, 5);
  }

  @ParameterizedTest
  @MethodSource("disguises")
  void rowsWhoseTermsAllVanishCanBeSolved(Disguise disguise) {
    double[][] matrix = {{1, 0, 0}, {0, 1, 1}, {0, -1, 1}};
    disguise.assertSolves(lambda(matrix, -3, 0, 0), 3, 0, 0);
  }

  @ParameterizedTest
  @MethodSource("disguises")
  void aPlantedAnswerIsFound(Disguise disguise) {
    int n = 30;
    Random random = new Random(11);
    double[][] matrix = new double[n][n];
    double[] answer = new double[n];
    for (int i = 0; i < n; i++) {
      answer[i] = i % 3 == 0 ? 0 : 1 + random.nextDouble();
      matrix[i][i] = 0.5;
      for (int j = 0; j < i; j++) {
        matrix[i][j] = random.nextGaussian();
        matrix[j][i] = -matrix[i][j];
      }
    }
    double[] offset = new double[n];
    Arrays.setAll(
        offset, i -> (i % 6 == 0 ? 1 : 0) - Arrays.stream(times(matrix[i], answer)).sum());
    disguise.assertSolves(lambda(matrix, offset), answer);
  }

  @ParameterizedTest
  @MethodSource("disguises")
  void oneHugeEntryDoesNotHideThatAnotherRowFalls(Disguise disguise) {
    Result result = disguise.solve(lambda(new double[][] {{1e12, 0}, {0, -1}}, -1e12, -1), 2);
    assertThat(result.message() + result.warnings()).contains("not monotone");
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 1e9, 1e20, NONE})
  void aSlackBoundDoesNotChangeALinearSelection(double bound) {
    Domain box = Domain.box(new double[2], new double[] {bound, bound});
    Problem line = Problem.over(box, lambda(new double[][] {{1, 2}, {2, 4}}, -1, -2));
    Result result = Solver.solve(line.select(Selection.linear(new double[] {1, 1})));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(new double[] {0, 0.5}, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e6})
  void aRowBesideASimplexKeepsItsAnswerInAnyUnit(double unit) {
    double[][] matrix = {{1, 0, unit}, {0, 1, 0}, {-unit, 0, 0}};
    Domain domain = Domain.product(Domain.simplex(2, 1), Domain.orthant(1));
    Result result = Solver.solve(Problem.over(domain, lambda(matrix, 0, 0, 0.2 * unit)));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(times(new double[] {1, 1, unit}, result.x()))
        .containsExactly(new double[] {0.2, 0.8, 0.6}, within(1e-6));
  }

  @Test
  void aRunawayPointIsNotSolved() {
    Problem problem =
        Problem.over(Domain.free(2), lambda(new double[][] {{1, -1}, {-1, 1}}, -1, -1));
    try (Solver solver = Solver.of(problem, Options.defaults().iterationLimit(500))) {
      assertThat(solver.solveFrom(new double[] {1e18, 1e18}).status()).isNotEqualTo(Status.SOLVED);
      assertThat(solver.solve().status()).isNotEqualTo(Status.SOLVED);
    }
  }

  @Test
  void klIteratesSolveARowThatEndsAtZeroWithNoOffset() {
    Operator operator = lambda(new double[][] {{1, -1}, {1, 1}}, -3, 0);
    Result result =
        Solver.solve(
            Problem.over(Domain.orthant(2), operator), Options.defaults().geometry(Geometry.KL));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(new double[] {3, 0}, within(1e-6));
  }
}
