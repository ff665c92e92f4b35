package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Lambdas on an orthant under one row, with variables that F has no slope in. */
class ConstrainedLambdaTest {
  private static final double OPEN = Double.NEGATIVE_INFINITY;

  private static Problem problem(
      UnaryOperator<double[]> map, double lower, double upper, double... row) {
    Operator operator = (x, out) -> System.arraycopy(map.apply(x), 0, out, 0, out.length);
    return Problem.over(Domain.orthant(row.length), operator)
        .subjectTo(Matrix.dense(new double[][] {row}), new double[] {lower}, new double[] {upper});
  }

  private static double[] solve(Problem problem) {
    Result result = Solver.solve(problem);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
    return result.x();
  }

  @Test
  void aRayOfSolutionsDoesNotCarryThePointAway() {
    double[] x = solve(problem(z -> new double[] {-1, 1, z[2]}, 2, 2, 1, -1, 1));
    assertThat(x).containsExactly(new double[] {x[1] + 2, x[1], 0}, within(1e-7));
    assertThat(x[1]).isLessThan(1e3);
  }

  @Test
  void aConstantForceEndsOnItsRow() {
    assertThat(solve(problem(z -> new double[] {4 * z[0] + 2, -2}, OPEN, 1, 0, 1)))
        .containsExactly(new double[] {0, 1}, within(1e-7));
  }

  @Test
  void aFlatVariableIsHeldByAnEquation() {
    assertThat(solve(problem(z -> new double[] {-1, z[1]}, 1, 1, -2, 2)))
        .containsExactly(new double[] {0.5, 1}, within(1e-7));
  }

  @Test
  void theLeastNormIsFoundAndItsBoundHolds() {
    Problem problem =
        problem(z -> new double[] {-1, z[1] - 2, 2}, OPEN, -1, 1, -2, 1)
            .select(Selection.minNorm());
    assertThat(solve(problem)).containsExactly(new double[] {7, 4, 0}, within(1e-6));
    for (int iterations = 0; iterations < 30; iterations++) {
      Result cut = Solver.solve(problem, Options.defaults().iterationLimit(iterations));
      assertThat(cut.selectionGap().orElse(Double.MAX_VALUE))
          .isGreaterThanOrEqualTo(cut.objective().orElseThrow() - 32.5);
    }
  }

  /** F(x) = x + x³ − 2 has its root at 1, and the row holds the mean at a half. */
  private static Problem cubic(int size, Function<double[], Matrix> jacobian) {
    Operator operator = (x, out) -> Arrays.setAll(out, i -> x[i] + x[i] * x[i] * x[i] - 2);
    double[][] ones = new double[1][size];
    Arrays.fill(ones[0], 1);
    return Problem.over(
            Domain.orthant(size),
            jacobian == null ? operator : Operator.withJacobian(operator, jacobian))
        .subjectTo(Matrix.dense(ones), new double[] {OPEN}, new double[] {size / 2.0});
  }

  private static Matrix diagonal(double[] x, double curvature) {
    int[] all = IntStream.range(0, x.length).toArray();
    double[] slopes = Arrays.stream(x).map(at -> 1 + curvature * at * at).toArray();
    return Matrix.sparse(x.length, x.length, all, all, slopes);
  }

  @Test
  void aJacobianSparesTheDifferences() {
    Result given = Solver.solve(cubic(100, x -> diagonal(x, 3)));
    assertThat(given.status()).isEqualTo(Status.SOLVED);
    assertThat(Arrays.stream(given.x())).allMatch(share -> Math.abs(share - 0.5) < 1e-7);
    assertThat(3 * given.evaluations()).isLessThan(Solver.solve(cubic(100, null)).evaluations());
  }

  @Test
  void aWrongJacobianGivesNoWrongAnswer() {
    assertThat(Arrays.stream(solve(cubic(20, x -> diagonal(x, -30)))))
        .allMatch(share -> Math.abs(share - 0.5) < 1e-6);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.solve(cubic(20, x -> diagonal(new double[3], 3))))
        .withMessage("the Jacobian is 3 by 3, but the sets have 20 coordinates");
  }

  @Test
  void theSearchForAFeasiblePointIsWithinTheBudget() {
    Problem problem = cubic(100, null);
    Result whole = Solver.solve(problem);
    assertThat(whole.route().get(0).method()).isEqualTo("feasibility");
    assertThat(whole.route().stream().mapToDouble(Leg::seconds).sum())
        .isLessThanOrEqualTo(whole.seconds());
    assertThat(whole.route().stream().mapToLong(Leg::evaluations).sum())
        .isEqualTo(whole.evaluations());

    Result late = Solver.solve(problem, Options.defaults().timeLimit(Duration.ZERO));
    assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(late.iterations()).isZero();
  }
}
