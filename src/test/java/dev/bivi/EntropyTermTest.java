package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.game.MatrixGame;
import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntropyTermTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private static Operator constant(double... costs) {
    return (x, out) -> System.arraycopy(costs, 0, out, 0, costs.length);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.1, 0.01, 1e-3})
  void aGameHasTheLogitEquilibriumThatWasPlantedInIt(double tau) {
    Random random = new Random(3);
    double[] answer = random.doubles(110).map(u -> Math.exp(-20 * u * u)).toArray();
    double rowSum = Arrays.stream(answer, 0, 60).sum();
    double columnSum = Arrays.stream(answer, 60, 110).sum();
    Arrays.setAll(answer, i -> answer[i] / (i < 60 ? rowSum : columnSum));
    double[][] payoffs = new double[60][50];
    double[] costs = new double[110];
    for (int i = 0; i < 60; i++) {
      for (int j = 0; j < 50; j++) {
        payoffs[i][j] = random.nextGaussian();
        costs[i] -= payoffs[i][j] * answer[60 + j];
        costs[60 + j] += payoffs[i][j] * answer[i];
      }
    }
    // A bonus for each row and each column makes every cost −τ ln x.
    for (int i = 0; i < 60; i++) {
      for (int j = 0; j < 50; j++) {
        payoffs[i][j] +=
            costs[i] + tau * Math.log(answer[i]) - costs[60 + j] - tau * Math.log(answer[60 + j]);
      }
    }
    Problem game = MatrixGame.of(Matrix.dense(payoffs)).problem().withEntropy(tau);
    for (Options options :
        List.of(Options.defaults(), Fixtures.in(Geometry.KL), Fixtures.in(Geometry.EUCLIDEAN))) {
      Result result = Solver.solve(game.select(Selection.minNorm()), options);
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(result.warnings()).isEmpty();
      assertThat(result.x()).containsExactly(answer, within(1e-4));
    }
  }

  @Test
  void transportAgreesWithSinkhornInFewEvaluations() {
    int size = 120;
    double tau = 0.02;
    double[] costs = new Random(4).doubles(size * size).toArray();
    double[] demands = new double[size];
    Arrays.setAll(demands, j -> j % 2 == 0 ? 0.25 : 1.75);
    double[] plan = Arrays.stream(costs).map(cost -> Math.exp(-cost / tau)).toArray();
    for (int round = 0; round < 2001; round++) {
      boolean byRow = round % 2 == 0;
      double[] sums = new double[size];
      for (int k = 0; k < plan.length; k++) {
        sums[byRow ? k / size : k % size] += plan[k];
      }
      Arrays.setAll(
          plan, k -> plan[k] * (byRow ? 1 / sums[k / size] : demands[k % size] / sums[k % size]));
    }
    int[] rows = new int[plan.length];
    int[] columns = new int[plan.length];
    Arrays.setAll(rows, k -> k % size);
    Arrays.setAll(columns, k -> k);
    Matrix sums = Matrix.sparse(size, plan.length, rows, columns, Fixtures.filled(plan.length, 1));
    Result result =
        Solver.solve(
            Problem.over(Blocks.uniform(size, size), constant(costs))
                .withEntropy(tau)
                .subjectTo(sums, demands, demands));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(plan, within(1e-6));
    assertThat(result.evaluations()).isLessThan(100);
  }

  @Test
  void onAnOrthantTheTermIsTheLogarithmItself() {
    double[] answer = {1, 0.2, 7, 1e-9};
    Operator plain =
        (x, out) -> Arrays.setAll(out, i -> x[i] - answer[i] - 0.1 * Math.log(answer[i]));
    Problem problem = Problem.over(Domain.orthant(4), plain).withEntropy(0.1);
    for (Options options :
        List.of(Options.defaults(), Fixtures.in(Geometry.KL), Fixtures.in(Geometry.EUCLIDEAN))) {
      Result result = Solver.solve(problem, options.tolerance(1e-12));
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      for (int i = 0; i < answer.length; i++) {
        assertThat(result.x()[i] / answer[i]).isCloseTo(1, within(1e-5));
      }
    }
  }

  @Test
  void aLambdaThatHoldsTheLogarithmIsPointedToTheTerm() {
    Operator own = (x, out) -> Arrays.setAll(out, i -> 0.1 * Math.log(x[i]) + x[i] + 10 * i);
    Result result =
        Solver.solve(
            Problem.over(Domain.orthant(20), own), Options.defaults().iterationLimit(2000));
    assertThat(result.status()).isNotEqualTo(Status.SOLVED);
    assertThat(result.warnings()).anyMatch(text -> text.contains("withEntropy"));
  }

  @Test
  void theGapIsTheWeightTimesTheDivergenceFromTheReply() {
    // The reply is (3/4, 1/4) of a mass of 2.
    Problem problem =
        Problem.over(Domain.simplex(2, 2), constant(0, 0.5 * Math.log(3))).withEntropy(0.5);
    Result start = Solver.solve(problem, Options.defaults().iterationLimit(0));
    double divergence = 0.5 * Math.log(0.5 / 0.75) + 0.5 * Math.log(0.5 / 0.25);
    assertThat(start.x()).containsExactly(1, 1);
    assertThat(start.relativeGap()).isCloseTo(divergence, within(1e-14));
    assertThat(start.gap()).isCloseTo(0.5 * 2 * divergence, within(1e-14));
  }

  @Test
  void boundsForbiddenChoicesAndOneChoiceAlone() {
    Domain capped =
        Domain.simplices(
            Blocks.ofSizes(4, 1),
            new double[] {1, 3},
            new double[5],
            new double[] {0.2, INF, INF, INF, INF});
    Result result = Solver.solve(Problem.over(capped, constant(0, 1, 1, 1e9, 5)).withEntropy(0.1));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(new double[] {0.2, 0.4, 0.4, 0, 3}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-6, 1, 1e12})
  void aRowThatHoldsVariablesAtZeroIsMetInEveryUnit(double unit) {
    Problem problem =
        Problem.over(Domain.orthant(4), constant(-2 * unit, unit, 2 * unit, unit))
            .subjectTo(
                Matrix.dense(new double[][] {{0, 1, 1, 0}}), new double[] {-INF}, new double[1])
            .withEntropy(unit);
    Result result = Solver.solve(problem);
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.largestBreach()).isLessThan(1e-12);
    assertThat(result.x())
        .containsExactly(new double[] {Math.exp(2), 0, 0, Math.exp(-1)}, within(1e-4));
  }

  @Test
  void aTinyWeightKeepsTheDigitsOfATieAndAnInexactOperatorItsPoint() {
    Result tie =
        Solver.solve(Problem.over(Domain.simplex(3, 3), constant(7, 7, 7)).withEntropy(1e-12));
    assertThat(tie.status()).isEqualTo(Status.SOLVED);
    Operator floats = (x, out) -> Arrays.setAll(out, i -> (float) (100 + x[i] + 0.5 * i * i));
    Result rough =
        Solver.solve(
            Problem.over(Domain.simplex(3, 1), floats).withEntropy(1e-7),
            Options.defaults().operatorAccuracy(1e-7).iterationLimit(500));
    assertThat(rough.x()).containsExactly(new double[] {0.75, 0.25, 0}, within(1e-3));
  }

  @Test
  void thePapersStepKeepsTheTermInItsProx() {
    Problem problem = Problem.over(Blocks.uniform(1, 2), constant(0, 1)).withEntropy(2);
    // From the centre, ln y = −λF / (1 + λτ).
    double[] first = Solver.solve(problem, Options.defaults().method(PaperMethod.of(0.5, 1))).x();
    assertThat(first[1] / first[0]).isCloseTo(Math.exp(-0.25), within(1e-14));
    for (Geometry geometry : List.of(Geometry.KL, Geometry.EUCLIDEAN)) {
      Result result = Solver.solve(problem, Fixtures.in(geometry).method(PaperMethod.of(0.5, 200)));
      double[] last = result.last().orElseThrow();
      assertThat(last[1] / last[0]).isCloseTo(Math.exp(-0.5), within(1e-9));
    }
  }

  @Test
  void itIsRefusedWhereThereIsNoLogarithm() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Problem.over(Domain.free(1), constant(0)).withEntropy(1))
        .withMessageContaining("simplices and orthants only");
  }
}
