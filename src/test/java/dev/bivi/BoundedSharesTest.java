package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.PlantedShares.Form;
import dev.bivi.PlantedShares.Goal;
import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** Simplices with bounds on each share. */
class BoundedSharesTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final List<Options> GEOMETRIES =
      List.of(
          Options.defaults(),
          Options.defaults().geometry(Geometry.KL),
          Options.defaults().geometry(Geometry.EUCLIDEAN));

  private static double[] of(double... values) {
    return values;
  }

  private static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  private static Domain shares(double[] lower, double[] upper) {
    return Domain.simplices(Blocks.uniform(1, lower.length), of(1), lower, upper);
  }

  /** Solves for constant costs, as a matrix and as a lambda, in each geometry. */
  private static void assertSelects(
      Domain domain, double[] costs, Selection selection, double... answer) {
    int n = costs.length;
    Operator lambda = (x, out) -> System.arraycopy(costs, 0, out, 0, n);
    for (Operator operator :
        List.of(Operator.affine(Matrix.dense(new double[n][n]), costs), lambda)) {
      for (Options options : GEOMETRIES) {
        Result result = Solver.solve(Problem.over(domain, operator).select(selection), options);
        assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
        assertThat(result.x()).containsExactly(answer, within(1e-4));
      }
    }
  }

  @Test
  void selectsAmongTiesUnderACap() {
    // The first asset fills its cap, the last keeps its floor, and three ties share 0.6.
    Domain domain = shares(of(0, 0, 0, 0, 0.1), of(0.3, 0.1, 0.4, 0.4, INF));
    double[] costs = {-1, 2, 2, 2, 5};
    assertSelects(domain, costs, Selection.maxEntropy(), 0.3, 0.1, 0.25, 0.25, 0.1);
    assertSelects(domain, costs, Selection.minNorm(), 0.3, 0.1, 0.25, 0.25, 0.1);
    assertSelects(
        domain, costs, Selection.closestTo(of(0, 0, 1, 0.1, 0)), 0.3, 0.05, 0.4, 0.15, 0.1);
    assertSelects(domain, costs, Selection.linear(of(9, 3, 2, 1, 0)), 0.3, 0, 0.2, 0.4, 0.1);
  }

  @Test
  void selectsUnderACapAndALimitOnAGroup() {
    // Beside the cap of 0.3, the second and third assets may hold 0.2 together.
    Domain domain = shares(new double[5], of(0.3, 0.05, 0.4, 0.4, 0.4));
    Operator costs = Operator.affine(Matrix.dense(new double[5][5]), of(-1, 2, 2, 2, 2));
    Problem problem =
        Problem.over(domain, costs)
            .subjectTo(Matrix.dense(new double[][] {{0, 1, 1, 0, 0}}), of(-INF), of(0.2));
    for (Selection selection : List.of(Selection.minNorm(), Selection.maxEntropy())) {
      for (Options options : GEOMETRIES) {
        Result result = Solver.solve(problem.select(selection), options);
        assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
        assertThat(result.x()).containsExactly(of(0.3, 0.05, 0.15, 0.25, 0.25), within(1e-4));
      }
    }
  }

  @Test
  void sellsShort() {
    Domain domain = shares(filled(4, -0.5), of(0.7, 2, 2, 2));
    assertSelects(domain, of(0, 1, 1, 3), Selection.minNorm(), 0.7, 0.4, 0.4, -0.5);
    assertSelects(domain, of(0, 1, 1, 3), Selection.linear(of(0, 1, 2, 0)), 0.7, 1.3, -0.5, -0.5);
  }

  @Test
  void solvesWhereEveryShareEndsOnABound() {
    double[] costs = {1, 2, 3, 4, 5, 6};
    for (Selection selection :
        List.of(Selection.none(), Selection.maxEntropy(), Selection.minNorm())) {
      assertSelects(
          shares(new double[6], filled(6, 0.25)), costs, selection, 0.25, 0.25, 0.25, 0.25, 0, 0);
      assertSelects(
          shares(new double[6], filled(6, 1.0 / 6)), costs, selection, filled(6, 1.0 / 6));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void agreesWithAQuadraticProgram(boolean shorts) {
    PlantedShares data = new PlantedShares(1, 2, 8, Goal.UNIQUE, shorts, false);
    Arrays.setAll(data.offset, i -> Math.sin(3 * i));
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression[] sums = {
      model.addExpression().level(data.masses[0]), model.addExpression().level(data.masses[1])
    };
    for (int i = 0; i < 16; i++) {
      sums[i / 8].set(
          model
              .addVariable()
              .lower(data.lower[i])
              .upper(Math.min(9, data.upper[i]))
              .weight(data.offset[i]),
          1);
    }
    Expression form = model.addExpression().weight(0.5);
    for (int k = 0; k < 256; k++) {
      form.set(k / 16, k % 16, data.matrix[k / 16][k % 16]);
    }
    Optimisation.Result program = model.minimise();
    assertThat(program.getState().isOptimal()).isTrue();
    assertThat(Solver.solve(data.problem(Form.DENSE)).x())
        .containsExactly(program.toRawCopy1D(), within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(Goal.class)
  void findsPlantedAnswers(Goal goal) {
    int seed = 0;
    for (Form form : Form.values()) {
      for (Options options : GEOMETRIES) {
        boolean shorts = goal != Goal.ENTROPY && seed % 2 == 0;
        assertFinds(
            new PlantedShares(++seed, 3, 12, goal, shorts, seed % 4 < 2), goal, form, options);
      }
    }
  }

  private static void assertFinds(PlantedShares planted, Goal goal, Form form, Options options) {
    Result result = Solver.solve(planted.problem(form), options);
    assertThat(result.status()).as("%s: %s", form, result).isEqualTo(Status.SOLVED);
    assertThat(planted.breach(result.x())).isLessThan(1e-13);
    double excess = planted.criterion(result.x()) - planted.criterion(planted.answer);
    if (goal != Goal.UNIQUE) {
      assertThat(excess).isBetween(-1e-4, result.selectionGap().orElseThrow() + 1e-12);
    }
    if (goal != Goal.LINEAR) {
      assertThat(planted.distance(result.x())).isLessThan(goal == Goal.UNIQUE ? 1e-5 : 1e-3);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"UNIQUE", "NORM", "ENTROPY"})
  void findsPlantedAnswersInHundredsOfCoordinates(Goal goal) {
    PlantedShares planted = new PlantedShares(5, 30, 12, goal, goal != Goal.ENTROPY, false);
    for (Form form : List.of(Form.DENSE, Form.SPARSE, Form.NONLINEAR)) {
      assertFinds(planted, goal, form, Options.defaults());
    }
  }

  @Test
  void aFarBoundOrAHeldPenaltyHidesNothing() {
    // The projection of p: the last share keeps its floor, the first its cap, and the others fall
    // by 0.1.
    for (double far : of(-1, -1e4, -1e9)) {
      for (double penalty : of(1, 1e9)) {
        double[] p = {2, 0.9, -0.1, -penalty};
        Operator toP = (x, out) -> Arrays.setAll(out, i -> x[i] - p[i]);
        Result result =
            Solver.solve(
                Problem.over(shares(of(far, far, far, 0.1), of(0.3, INF, -far, INF)), toP));
        assertThat(result.status()).as("%s, %s: %s", far, penalty, result).isEqualTo(Status.SOLVED);
        assertThat(result.x()).containsExactly(of(0.3, 0.8, -0.2, 0.1), within(1e-6));
      }
    }
  }

  @Test
  void findsALogitEquilibriumUnderACap() {
    double[] weights = {100, 3, 1, 1e-6};
    Operator logit = (x, out) -> Arrays.setAll(out, i -> Math.log(x[i] / weights[i]));
    Result result = Solver.solve(Problem.over(shares(new double[4], filled(4, 0.6)), logit));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(of(0.6, 0.3, 0.1, 1e-7), within(1e-6));
  }

  @Test
  void manyShardsBesidePlainSimplicesGiveTheSameBitsOnTwoThreads() {
    int n = 9000;
    Domain capped =
        Domain.simplices(Blocks.uniform(n / 3, 3), filled(n / 3, 1), new double[n], filled(n, 0.5));
    Operator ties = (x, out) -> Arrays.setAll(out, i -> i % 3 == 0 ? x[i] - 2 : 0);
    Problem problem =
        Problem.over(Domain.product(Domain.simplex(3, 1), capped), ties)
            .select(Selection.maxEntropy());
    double[] x = Solver.solve(problem, Options.defaults().threads(1)).x();
    double[] answer = new double[n + 3];
    Arrays.setAll(answer, i -> i < 3 ? (i == 0 ? 1 : 0) : (i % 3 == 0 ? 0.5 : 0.25));
    assertThat(x).containsExactly(answer, within(1e-5));
    assertThat(Solver.solve(problem, Options.defaults().threads(2)).x()).isEqualTo(x);
  }

  @Test
  void refusesWhatHasNoMeaning() {
    Blocks blocks = Blocks.uniform(2, 2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domain.simplices(blocks, of(1, 1), new double[4], of(1, 1, 0.4, 0.4)))
        .withMessageContaining("block 1: its upper bounds sum to 0.8");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domain.simplices(blocks, of(1, 1), of(0, 0, -INF, 0), filled(4, 1)))
        .withMessageContaining("lower[2] in block 1");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Problem.over(shares(of(0, -1), of(2, 2)), (x, out) -> {})
                    .select(Selection.maxEntropy()))
        .withMessageContaining("negative shares, but coordinate 1");
  }
}
