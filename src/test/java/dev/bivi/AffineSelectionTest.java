package dev.bivi;

import static dev.bivi.Fixtures.GEOMETRIES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/**
 * M = Bᵀ(I + K)B with a skew K has the equilibria Bx = Bx*. Where H(x*) = Bᵀu, plus a push into any
 * bound that x* lies on, x* is the selected one.
 */
class AffineSelectionTest {
  private enum Sets {
    FREE,
    ORTHANT,
    BOX,
    SIMPLEX
  }

  private static double[][] identityPlusSkew(Random random, int size, double skew) {
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      matrix[i][i] = 1;
      for (int j = 0; j < i; j++) {
        matrix[i][j] = skew * random.nextGaussian();
        matrix[j][i] = -matrix[i][j];
      }
    }
    return matrix;
  }

  @Property(tries = 160, seed = "5")
  void findsTheSolutionKnownByConstruction(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 30) int size,
      @ForAll Sets sets,
      @ForAll boolean gradient,
      @ForAll @IntRange(max = 1) int geometry) {
    Random random = new Random(seed);
    int rank = 1 + random.nextInt(size - 2);
    double[][] basis = Fixtures.gaussian(random, size, rank);
    double[][] core = identityPlusSkew(random, rank, 2);
    double[][] matrix = new double[size][];
    Arrays.setAll(matrix, i -> Fixtures.times(basis, Fixtures.times(core, basis[i])));
    double[] solution = new double[size];
    Arrays.setAll(solution, i -> i % 3 == 1 && sets != Sets.FREE ? 0 : 0.1 + random.nextDouble());
    double[][] upper = identityPlusSkew(random, size, gradient ? 0 : 0.5);
    double[] upperOffset = Fixtures.times(basis, Fixtures.gaussian(random, rank));
    for (int i = 0; i < size; i++) {
      upperOffset[i] += (solution[i] == 0 ? 1 : 0) - Fixtures.dot(upper[i], solution);
    }
    Domain domain =
        switch (sets) {
          case FREE -> Domain.free(size);
          case ORTHANT -> Domain.orthant(size);
          case BOX -> Domain.box(new double[size], Fixtures.filled(size, 2));
          case SIMPLEX -> Domain.simplex(size, Arrays.stream(solution).sum());
        };
    double[] offset = Fixtures.scaled(-1, Fixtures.times(matrix, solution));
    Problem problem =
        Problem.over(domain, Operator.affine(Matrix.dense(matrix), offset))
            .select(Selection.affine(Matrix.dense(upper), upperOffset));

    Result result = Solver.solve(problem, Fixtures.in(GEOMETRIES[geometry]));

    assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(solution, within(2e-3));
    assertThat(result.objective().isPresent()).isEqualTo(gradient);
    boolean bounded = sets == Sets.BOX || sets == Sets.SIMPLEX;
    assertThat(result.selectionGap().isPresent()).isEqualTo(gradient || bounded);
    double best = Fixtures.dot(solution, solution) / 2 + Fixtures.dot(upperOffset, solution);
    if (gradient) {
      assertThat(result.objective().orElseThrow() - best)
          .isLessThanOrEqualTo(result.selectionGap().orElseThrow() + 1e-12);
    }
  }

  @Test
  void aUsersConvexFunctionSelects() {
    Operator sumIsOne = (x, out) -> Arrays.fill(out, x[0] + x[1] - 1);
    Selection selection =
        Selection.minimize(
            x -> Math.exp(x[0]) + 2 * Math.exp(x[1]),
            (x, out) -> Arrays.setAll(out, i -> (i + 1) * Math.exp(x[i])));
    double[] expected = {(1 + Math.log(2)) / 2, (1 - Math.log(2)) / 2};
    for (Domain domain :
        new Domain[] {Domain.free(2), Domain.box(new double[2], new double[] {1, 1})}) {
      Result result = Solver.solve(Problem.over(domain, sumIsOne).select(selection));
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(result.x()).containsExactly(expected, within(1e-3));
    }
  }

  @Test
  void aCriterionAloneCarriesThePointToAFarRow() {
    Problem problem =
        Problem.over(
                Domain.orthant(2), Operator.affine(Matrix.dense(new double[2][2]), new double[2]))
            .subjectTo(
                Matrix.dense(new double[][] {{1, 1}}),
                new double[] {Double.NEGATIVE_INFINITY},
                new double[] {1e10});
    Result result = Solver.solve(problem.select(Selection.linear(new double[] {-1, -2})));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(new double[] {0, 1e10}, within(1.0));
  }

  /** The equilibria are (t, t, 1 − 2t), and H is normal to that line at t = 0.2. */
  @Test
  void aTightToleranceCostsARotatingCriterionFewSteps() {
    Matrix lower = Matrix.dense(new double[][] {{2, 0, 1}, {0, 2, 1}, {1, 1, 1}});
    Matrix upper = Matrix.dense(new double[][] {{4, 0, 1}, {0, 4, 0}, {-1, 0, 4}});
    Problem problem =
        Problem.over(Domain.free(3), Operator.affine(lower, new double[] {-1, -1, -1}))
            .select(Selection.affine(upper, new double[] {-0.4, -1.8, -2.2}));
    Result result =
        Solver.solve(problem, Options.defaults().selectionTolerance(1e-8).iterationLimit(500));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(new double[] {0.2, 0.2, 0.6}, within(1e-7));
  }

  @Test
  void aLinearCriterionWorksOnAnOrthant() {
    Operator sumIsOne = (x, out) -> Arrays.fill(out, x[0] + x[1] + x[2] - 1);
    Problem problem = Problem.over(Domain.orthant(3), sumIsOne);
    Result result = Solver.solve(problem.select(Selection.linear(new double[] {3, -1, 2})));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(new double[] {0, 1, 0}, within(1e-6));
    assertThat(result.selectionGap()).isEmpty();
  }

  @Test
  void rowsOfVeryDifferentSizeConvergeAlike() {
    int size = 3000;
    Operator operator =
        (x, out) -> Arrays.setAll(out, i -> Math.pow(10, i % 7) * (x[i] - (i % 5 - 1)));
    Result result = Solver.solve(Problem.over(Domain.orthant(size), operator));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.evaluations()).isLessThan(1500);
    assertThat(result.x()[14]).isCloseTo(3, within(1e-3));
  }
}
