package dev.bivi;

import static dev.bivi.Fixtures.in;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class BadProblemsTest {
  static final Geometry[] GEOMETRIES = Fixtures.GEOMETRIES;

  private static Problem affine(Domain domain, double[][] matrix, double... offset) {
    return Problem.over(domain, Operator.affine(Matrix.dense(matrix), offset));
  }

  @ParameterizedTest
  @FieldSource("GEOMETRIES")
  void problemsWithNoSolutionDiverge(Geometry geometry) {
    Problem[] infeasible = {
      affine(Domain.orthant(1), new double[][] {{0}}, -1),
      affine(Domain.orthant(2), new double[][] {{0, 1}, {-1, 0}}, -1, -1),
      affine(Domain.orthant(2), new double[][] {{1, -1}, {-1, 1}}, -1, -1),
      affine(Domain.free(2), new double[][] {{1, 1}, {1, 1}}, 1, -2)
    };
    for (Problem problem : infeasible) {
      for (Selection selection : new Selection[] {Selection.none(), Selection.minNorm()}) {
        Result result = Solver.solve(problem.select(selection), in(geometry));
        assertThat(result.status()).as("%s", result).isEqualTo(Status.DIVERGED);
        assertThat(result.gap()).isGreaterThan(0.9);
      }
    }
  }

  /** Minty's proof of no solution needs a monotone F. This one has its roots at 1 and 3. */
  @Test
  void aFallingOperatorIsNotSaidToHaveNoSolution() {
    Problem problem = Problem.over(Domain.orthant(1), (x, out) -> out[0] = (x[0] - 1) * (3 - x[0]));
    try (Solver solver = Solver.of(problem, Options.defaults())) {
      assertThat(solver.solveFrom(new double[] {5}).status())
          .isIn(Status.SOLVED, Status.NOT_MONOTONE);
    }
  }

  @Test
  void aCriterionWithNoMinimumIsNotSolved() {
    Problem problem = affine(Domain.free(2), new double[][] {{1, 0}, {0, 0}}, -1, 0);
    Result result = Solver.solve(problem.select(Selection.linear(new double[] {0, 1})));
    assertThat(result.status()).isIn(Status.STALLED, Status.DIVERGED);
  }

  @ParameterizedTest
  @FieldSource("GEOMETRIES")
  void kojimaShindoIsSolvedTrulyOrReported(Geometry geometry) {
    Operator operator =
        (x, out) -> {
          double a = x[0];
          double b = x[1];
          out[0] = 3 * a * a + 2 * a * b + 2 * b * b + x[2] + 3 * x[3] - 6;
          out[1] = 2 * a * a + a + b * b + 10 * x[2] + 2 * x[3] - 2;
          out[2] = 3 * a * a + a * b + 2 * b * b + 2 * x[2] + 9 * x[3] - 9;
          out[3] = a * a + 3 * b * b + 2 * x[2] + 3 * x[3] - 3;
        };
    Problem problem = Problem.over(Domain.orthant(4), operator);
    Result plain = Solver.solve(problem, in(geometry));
    assertThat(plain.status()).isIn(Status.SOLVED, Status.NOT_MONOTONE);
    double[] x = plain.x();
    double[] force = new double[4];
    operator.apply(x, force);
    Arrays.setAll(force, i -> Math.min(x[i], force[i]));
    assertThat(plain.gap()).isCloseTo(Math.sqrt(Fixtures.dot(force, force)), within(1e-12));

    Result selected = Solver.solve(problem.select(Selection.minNorm()), in(geometry));
    assertThat(selected.status()).isEqualTo(Status.NOT_MONOTONE);
    assertThat(selected.selectionGap()).isEmpty();
  }

  @Test
  void aSlightlyNegativeEigenvalueVoidsTheSelection() {
    Domain box = Domain.box(new double[3], Fixtures.filled(3, 1));
    double[][] matrix = {{1, 0, 0}, {0, 1, 0}, {0, 0, -1e-3}};
    Result lower = Solver.solve(affine(box, matrix, -0.5, -0.5, 1).select(Selection.minNorm()));
    assertThat(lower.status()).isEqualTo(Status.NOT_MONOTONE);
    assertThat(lower.selectionGap()).isEmpty();
    assertThat(lower.gap()).isLessThan(1e-7);

    Selection concave = Selection.affine(Matrix.dense(matrix), new double[3]);
    Result upper = Solver.solve(affine(box, new double[3][3], 0, 0, 0).select(concave));
    assertThat(upper.status()).isEqualTo(Status.NOT_MONOTONE);
    assertThat(upper.message()).contains("selection operator");
  }

  @Test
  void onlyMovesWithinTheSetNeedBeMonotone() {
    double[][] indefinite = {{0, -1}, {-1, 0}};
    Problem problem = affine(Domain.simplex(2, 1), indefinite, 0, 0.2);
    Result result = Solver.solve(problem.select(Selection.minNorm()));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(new double[] {0.6, 0.4}, within(1e-6));
  }

  @ParameterizedTest
  @FieldSource("GEOMETRIES")
  void anOperatorThatTurnsToNanEndsTheRun(Geometry geometry) {
    Operator game = Fixtures.gameLambda(new double[][] {{3, -1, 0}, {-2, 4, 1}}, 1);
    for (Options options :
        new Options[] {in(geometry), in(geometry).method(PaperMethod.of(0.1, 1000))}) {
      for (int good : new int[] {0, 1, 2, 3, 10, 50, 51}) {
        int[] calls = {0};
        Operator failing =
            (x, out) -> {
              assertThat(Arrays.stream(x).sum()).isFinite();
              game.apply(x, out);
              out[1] = calls[0]++ < good ? out[1] : Double.NaN;
            };
        Result result = Solver.solve(Problem.over(Blocks.ofSizes(2, 3), failing), options);
        assertThat(result.status()).isEqualTo(Status.NOT_FINITE);
        assertThat(Arrays.stream(result.x()).sum()).isCloseTo(2, within(1e-12));
      }
    }
  }

  @Test
  void anUnreachableToleranceStalls() {
    RepeatedGame game = new RepeatedGame(3, 12, 11);
    Result result = Solver.solve(Fixtures.game(game.payoffs), Options.defaults().tolerance(1e-30));
    assertThat(result.status()).isIn(Status.STALLED, Status.SOLVED);
    assertThat(result.status() == Status.SOLVED).isEqualTo(result.gap() == 0);
    assertThat(result.relativeGap()).isLessThan(1e-13);
  }

  @Test
  void argumentsThatDoNotFitAreNamed() {
    Problem game = Fixtures.game(Fixtures.SCISSORS_TWICE);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> game.select(Selection.closestTo(new double[3])))
        .withMessageContaining("has 3 entries, but needs 8");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Selection.linear(new double[] {1, Double.NaN}))
        .withMessage("weights[1] is NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domain.box(new double[] {2}, new double[] {1}))
        .withMessageContaining("lower[0]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> affine(Domain.free(3), new double[2][2], 0, 0))
        .withMessageContaining("dimension 2");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> affine(Domain.free(1), new double[1][1], 0).select(Selection.maxEntropy()))
        .withMessageContaining("simplices and orthants only");
  }
}
