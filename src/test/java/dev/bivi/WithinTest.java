package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Selection among near-equilibria. */
class WithinTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final int SIZE = 8;

  /** F = slopes × x + costs on one simplex, so each stage follows from one price. */
  private record Separable(double[] slopes, double[] costs, double[] weights, double modulus) {
    double force(int i, double x) {
      return slopes[i] * x + costs[i];
    }

    /** A negative modulus stands for the entropy. */
    double pull(int i, double x) {
      return modulus < 0 ? Math.log(x) : weights[i] + modulus * x;
    }

    Problem problem() {
      Operator operator = (x, out) -> Arrays.setAll(out, i -> force(i, x[i]));
      return Problem.over(Blocks.uniform(1, SIZE), operator)
          .select(modulus < 0 ? Selection.maxEntropy() : Selection.linear(weights, modulus / 2));
    }

    double[] stage(double eta) {
      double far = 10 + 100 * eta;
      return sharesAt(root(price -> Arrays.stream(sharesAt(price, eta)).sum() - 1, -far, far), eta);
    }

    private double[] sharesAt(double price, double eta) {
      return IntStream.range(0, SIZE)
          .mapToDouble(i -> root(x -> force(i, x) + eta * pull(i, x) - price, 0, 2))
          .toArray();
    }

    double gap(double[] x) {
      double[] forces = IntStream.range(0, SIZE).mapToDouble(i -> force(i, x[i])).toArray();
      return Fixtures.dot(x, forces) - Arrays.stream(forces).min().orElseThrow();
    }
  }

  private static double root(DoubleUnaryOperator rising, double from, double to) {
    double low = from;
    double high = to;
    for (int halving = 0; halving < 70; halving++) {
      double middle = (low + high) / 2;
      boolean above = rising.applyAsDouble(middle) > 0;
      low = above ? low : middle;
      high = above ? middle : high;
    }
    return low;
  }

  @Property(tries = 150, seed = "24")
  void theAnswerIsTheStageOfAnEtaWhoseDoubleIsBeyondTheGap(
      @ForAll long seed, @ForAll boolean bySteps) {
    Random random = new Random(seed);
    double allowed = Math.pow(10, random.nextDouble(-6, -2));
    Separable known =
        new Separable(
            random.doubles(SIZE, 0.05, 2).toArray(),
            random.doubles(SIZE).toArray(),
            random.doubles(SIZE).toArray(),
            random.nextInt(-1, 2));
    Options options = Fixtures.without(bySteps ? "NEWTON" : "").within(allowed);
    Result result = Solver.solve(known.problem(), options);
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(known.gap(result.x())).isLessThanOrEqualTo(allowed);
    Witness witness = result.witness().orElseThrow();
    double eta = witness.eta().orElseThrow();
    assertThat(witness.point()).isEqualTo(result.x());
    assertThat(result.x()).containsExactly(known.stage(eta), within(1e-3));
    if (known.gap(known.stage(2 * eta)) < 0.999 * allowed) {
      assertThat(result.x())
          .as("the least f of all")
          .containsExactly(known.stage(1e9), within(1e-3));
    }
  }

  /** A skew table of rank 4 whose rows add up to 0, so that all agents are level. */
  private static double[][] roundedAgents(int count) {
    double[][] traits = Fixtures.gaussian(new Random(count), 4, count);
    for (double[] trait : traits) {
      double mean = Arrays.stream(trait).average().orElseThrow();
      Arrays.setAll(trait, i -> trait[i] - mean);
    }
    double[][] table = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        double wins = traits[0][i] * traits[1][j] + traits[2][i] * traits[3][j];
        double loses = traits[0][j] * traits[1][i] + traits[2][j] * traits[3][i];
        table[i][j] = Math.rint(1e6 * (wins - loses) + (i - j) * 1e-2) / 1e6;
      }
    }
    return table;
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 300})
  void roundedAgentsStayLevelAndTheExactSolveNamesTheGapForThat(int count) {
    Problem game = Fixtures.game(roundedAgents(count)).select(Selection.maxEntropy());
    double levelEntropy = 2 * Math.log(count);
    try (Solver solver = Solver.of(game, Options.defaults())) {
      Result exact = solver.solve();
      assertThat(-exact.objective().orElseThrow()).isLessThan(0.9 * levelEntropy);
      SelectionEffect effect = solver.selectionEffect().orElseThrow();
      assertThat(effect.hasChanged()).isNotEqualTo(Optional.of(true));
      double named = effect.suggestedWithin().orElseThrow();
      assertThat(named).isLessThan(1e-2);
      Result near = Solver.solve(game, Options.defaults().within(named));
      assertThat(-near.objective().orElseThrow()).isGreaterThan(0.99 * levelEntropy);
      assertThat(Solver.solve(game, Options.defaults().within(1e-3)).x())
          .containsExactly(Fixtures.filled(2 * count, 1.0 / count), within(0.02 / count));
    }
  }

  /** The first two rows nearly tie. The second column is never played. */
  @ParameterizedTest
  @CsvSource({"1e-4, 5", "1e-6, 5", "1e-6, 1e9"})
  void aNearTieBetweenTwoMovesIsNamedAndUsed(double lead, double forbidden) {
    double[][] payoffs = {{2, forbidden}, {2 - lead, 4}, {1, 3}};
    Problem game = Fixtures.game(payoffs).select(Selection.maxEntropy());
    double named;
    try (Solver solver = Solver.of(game, Options.defaults())) {
      assertThat(solver.solve().x()[0]).isCloseTo(1, within(1e-3));
      named = solver.selectionEffect().orElseThrow().suggestedWithin().orElseThrow();
    }
    try (Solver solver = Solver.of(game, Options.defaults().within(named))) {
      Result near = solver.solve();
      assertThat(near.x()).containsExactly(new double[] {0.5, 0.5, 0, 1, 0}, within(0.15));
      assertThat(near.witness().orElseThrow().point()).isEqualTo(near.x());
      assertThat(solver.selectionEffect().orElseThrow().hasChanged()).contains(true);
    }
  }

  @Test
  void aForbiddenMoveBesideNearTiesStallsNoExactSelection() {
    double[][] payoffs = {
      {0, -1, 1, 1.000001},
      {1, 0, -1, -1},
      {-1, 1, 0, 1e-6},
      {-1.000001, 1, -1e-6, 0},
      {-1e9, 2, 2, 2}
    };
    Problem game = Fixtures.game(payoffs).select(Selection.maxEntropy());
    Result result = Solver.solve(game, Options.defaults().iterationLimit(5000));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).startsWith(new double[] {1 / 3., 1 / 3., 1 / 3., 0, 0}, within(1e-3));
  }

  @Test
  void aGameWithNoNearTieGetsNoHint() {
    Problem game = Fixtures.game(Fixtures.gaussian(new Random(3), 12, 9));
    try (Solver solver = Solver.of(game.select(Selection.minNorm()), Options.defaults())) {
      solver.solve();
      SelectionEffect effect = solver.selectionEffect().orElseThrow();
      assertThat(effect.hasChanged()).contains(false);
      assertThat(effect.nearTie()).isEmpty();
    }
  }

  @Test
  void aLookAlongThePathLeavesTheResultAndTheCallbackAlone() {
    Separable known =
        new Separable(
            Fixtures.filled(SIZE, 1), new double[SIZE], new Random(1).doubles(SIZE).toArray(), 1);
    long[] calls = {0};
    try (Solver solver =
        Solver.of(known.problem(), Options.defaults().callback(progress -> ++calls[0] > 0))) {
      Result first = solver.solve();
      List<PathPoint> path = solver.path();
      assertThat(path)
          .hasSizeGreaterThan(3)
          .isSortedAccordingTo(Comparator.comparing(PathPoint::eta));
      assertThat(path)
          .allSatisfy(
              point ->
                  assertThat(point.gap())
                      .isCloseTo(known.gap(known.stage(point.eta())), within(1e-8)));
      assertThat(calls[0]).isEqualTo(first.iterations());
      assertThat(solver.result().evaluations()).isEqualTo(first.evaluations());
      assertThat(solver.solve().x()).isEqualTo(first.x());
    }
  }

  /**
   * The row forces half onto the dear second choice. The third is dearer than the first by 1e-6.
   */
  @Test
  void withConstraintsTheGapIsThatOfTheBestPrices() {
    double[] costs = {0, 1, 1e-6, 0.5};
    Problem problem =
        Problem.over(Blocks.uniform(1, 4), (x, out) -> System.arraycopy(costs, 0, out, 0, 4))
            .subjectTo(
                Matrix.dense(new double[][] {{0, 1, 0, 0}}), new double[] {0.5}, new double[] {INF})
            .select(Selection.linear(new double[] {2, 9, 1, 0}));
    Result result = Solver.solve(problem, Options.defaults().within(1e-6));
    assertThat(result.x()).containsExactly(new double[] {0, 0.5, 0.5, 0}, within(1e-9));
    assertThat(result.gap()).isCloseTo(5e-7, within(1e-9));
    assertThat(result.witness().orElseThrow().eta().orElseThrow()).isBetween(0.249, 0.5);
  }

  @Test
  void dataWithNoExactSolutionCanHaveNearOnes() {
    Operator drift =
        Operator.affine(
            Matrix.dense(new double[][] {{1, -1}, {-1, 1}}), new double[] {-1, 1 - 1e-5});
    Problem problem = Problem.over(Domain.orthant(2), drift).select(Selection.minNorm());
    Result result = Solver.solve(problem, Options.defaults().within(1e-3));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(new double[] {1, 0}, within(1e-2));
    assertThat(Solver.solve(problem, Options.defaults().within(1e-9).iterationLimit(5000)).status())
        .isNotEqualTo(Status.SOLVED);
  }

  @Test
  void aGreatEtaMayHaveNoSolution() {
    Problem problem =
        Problem.over(Domain.orthant(1), (x, out) -> out[0] = 1)
            .select(Selection.linear(new double[] {-1}));
    Result result = Solver.solve(problem, Options.defaults().within(0.1));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()[0]).isLessThanOrEqualTo(0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NEWTON"})
  void aWideAllowanceGivesTheLeastOfAll(String without) {
    double[] target = {0.7, 0.1, 0.1, 0.1, 0, 0, 0.5, 0.5};
    Problem game = Fixtures.game(Fixtures.SCISSORS_TWICE).select(Selection.closestTo(target));
    assertThat(Solver.solve(game, Fixtures.without(without).within(100)).x())
        .containsExactly(target, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1e-9, 1e-13})
  void aNarrowOneGivesTheExactSelection(double allowed) {
    double[] target = {0, 0, 0.3, 0, 0, 0, 0, 0.1};
    Operator pull = (x, out) -> Arrays.setAll(out, i -> x[i] - target[i]);
    double[] right = {1 / 3., 1 / 3., 19 / 60., 1 / 60., 1 / 3., 1 / 3., 7 / 60., 13 / 60.};
    for (Selection selection : List.of(Selection.closestTo(target), Selection.by(pull))) {
      Problem game = Fixtures.game(Fixtures.SCISSORS_TWICE).select(selection);
      Result result = Solver.solve(game, Options.defaults().within(allowed));
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(Fixtures.dualityGap(Fixtures.SCISSORS_TWICE, result.x()))
          .isLessThanOrEqualTo(allowed);
      assertThat(result.x()).containsExactly(right, within(1e-3));
    }
  }

  @Test
  void withNoSelectionItIsAnAbsoluteTolerance() {
    double[][] payoffs = Fixtures.gaussian(new Random(2), 150, 150);
    Result result = Solver.solve(Fixtures.game(payoffs), Options.defaults().within(1e-2));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(Fixtures.dualityGap(payoffs, result.x())).isBetween(1e-4, 1e-2);
  }

  @Test
  void anOperatorThatIsNotMonotoneProvesNothing() {
    Problem problem =
        Problem.over(Blocks.uniform(1, 3), (x, out) -> Arrays.setAll(out, i -> -x[i] * (i + 1)))
            .select(Selection.minNorm());
    assertThat(Solver.solve(problem, Options.defaults().within(1e-3)).status())
        .isEqualTo(Status.NOT_MONOTONE);
  }

  @Test
  void badRequestsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> Options.defaults().within(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> Options.defaults().within(Double.NaN));
    Options paper = Options.defaults().within(1e-3).method(PaperMethod.of(0.1, 10));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.solve(Fixtures.game(Fixtures.SCISSORS_TWICE), paper))
        .withMessageContaining("constant η");
  }
}
