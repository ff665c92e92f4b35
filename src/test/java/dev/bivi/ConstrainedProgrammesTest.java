package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** Random quadratic programmes with rows of every kind, against ojAlgo. */
class ConstrainedProgrammesTest {
  private static final int SIZE = 12;
  private static final int ROWS = 6;

  static IntStream seeds() {
    return IntStream.range(0, 48);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithAnotherSolver(int seed) {
    Random random = new Random(seed);
    boolean simplex = seed % 2 == 0;
    double[][] factor = gaussian(random, SIZE, SIZE + 3);
    double[][] matrix = new double[SIZE][SIZE];
    double[] offset = gaussian(random, 1, SIZE)[0];
    double[][] rows = gaussian(random, ROWS, SIZE);
    double[] inside = random.doubles(SIZE).toArray();
    double mass = Arrays.stream(inside).sum();
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression cost = model.addExpression().weight(1);
    Expression sum = model.addExpression();
    for (int i = 0; i < SIZE; i++) {
      model.addVariable().lower(0);
    }
    for (int i = 0; i < SIZE; i++) {
      cost.set(i, offset[i]);
      sum.set(i, 1);
      for (int j = 0; j < SIZE; j++) {
        matrix[i][j] = dot(factor[i], factor[j]) / SIZE;
        cost.set(i, j, matrix[i][j] / 2);
      }
    }
    sum.lower(simplex ? mass : 0).upper(simplex ? mass : 1e4);
    double[] lower = new double[ROWS];
    double[] upper = new double[ROWS];
    for (int k = 0; k < ROWS; k++) {
      double level = dot(rows[k], inside);
      lower[k] = k == 0 ? level : level - random.nextDouble();
      upper[k] = k == 0 ? level : level + random.nextDouble();
      Expression row = model.addExpression().lower(lower[k]).upper(upper[k]);
      double unit = Math.pow(10, random.nextInt(9) - 4);
      for (int j = 0; j < SIZE; j++) {
        row.set(j, rows[k][j]);
        rows[k][j] *= unit;
      }
      lower[k] *= unit;
      upper[k] *= unit;
    }
    Optimisation.Result expected = model.minimise();
    assertThat(expected.getState().isOptimal()).isTrue();

    Operator stored = Operator.affine(Matrix.dense(matrix), offset);
    double unit = Math.pow(10, seed % 3 * 5 - 5);
    Operator scaled = (x, out) -> Arrays.setAll(out, i -> unit * (dot(matrix[i], x) + offset[i]));
    Domain domain = simplex ? Domain.simplex(SIZE, mass) : Domain.orthant(SIZE);
    Problem problem =
        Problem.over(domain, seed % 8 < 2 ? stored : scaled)
            .subjectTo(Matrix.dense(rows), lower, upper)
            .select(
                seed < 24
                    ? Selection.none()
                    : seed < 36 ? Selection.minNorm() : Selection.maxEntropy());
    Result result =
        Solver.solve(
            problem, Options.defaults().geometry(seed % 4 < 2 ? Geometry.EUCLIDEAN : Geometry.KL));
    assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(expected.toRawCopy1D(), within(1e-4));
  }

  private static double[][] gaussian(Random random, int rows, int columns) {
    double[][] matrix = new double[rows][columns];
    for (double[] row : matrix) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
    return matrix;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
