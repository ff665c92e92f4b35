package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Limits on groups as the steps keep them, with no help from Newton's method. */
class GroupLimitsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** The first three hold at most 0.5, the first alone at most 0.1, and the last at least 0.2. */
  private static final Domain NESTED =
      Domain.simplex(5, 1)
          .withGroupLimits(new int[][] {{0, 1, 2}, {0}, {4}}, of(0, -INF, 0.2), of(0.5, 0.1, INF));

  private static final double[] WANTED = {1, 0.7, 0.5, 0.4, -1};

  private static double[] of(double... values) {
    return values;
  }

  private static Problem nearest(Domain domain, double[] wanted) {
    return Problem.over(domain, (x, out) -> Arrays.setAll(out, i -> x[i] - wanted[i]));
  }

  private static Options steps(Geometry geometry) {
    return Fixtures.without("NEWTON,EUCLIDEAN_FINISH").geometry(geometry).iterationLimit(3000);
  }

  /** F is −0.9, −0.4, −0.4, −0.1 and 1.2 there, and the prices raise each to −0.1. */
  @Test
  void theAnswerComesWithItsPrices() {
    for (Geometry geometry : Fixtures.GEOMETRIES) {
      Result result = Solver.solve(nearest(NESTED, WANTED), steps(geometry));
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(result.x()).containsExactly(of(0.1, 0.3, 0.1, 0.3, 0.2), within(1e-6));
      assertThat(result.shadowPrices()).containsExactly(of(0.3, 0.5, -1.3), within(1e-6));
    }
  }

  @Test
  void aRunThatIsCutShortKeepsTheLimits() {
    for (Geometry geometry : Fixtures.GEOMETRIES) {
      Result result = Solver.solve(nearest(NESTED, WANTED), steps(geometry).iterationLimit(2));
      assertThat(result.largestBreach()).isLessThan(1e-15);
    }
  }

  /** It ends between two looks at its point. */
  @Test
  void aRunThatIsCutShortHasItsPrices() {
    Options cut = steps(Geometry.KL).iterationLimit(18);
    Result result = Solver.solve(nearest(NESTED, WANTED), cut);
    assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(result.shadowPrices()).containsExactly(of(0.3, 0.5, -1.3), within(0.1));
  }

  @Test
  void rowsOfAnyOneCoefficientAreHeldBesideOthers() {
    Matrix rows = Matrix.dense(new double[][] {{-2, -2, 0, 0}, {0, 1, 1, 0}});
    Problem problem =
        nearest(Domain.simplex(4, 1), of(1, 1, 1, 0)).subjectTo(rows, of(-1, 0), of(0, 0.4));
    Result result = Solver.solve(problem, steps(Geometry.EUCLIDEAN));
    assertThat(result.x()).containsExactly(of(0.5, 0, 0.4, 0.1), within(1e-6));
    assertThat(result.shadowPrices()).containsExactly(of(-0.3, 0.7), within(1e-6));
  }

  @Test
  void aProductListsItsFactorsLimitsBeforeOtherRows() {
    Domain half = Domain.simplex(2, 2).withGroupLimits(new int[][] {{1}}, of(1.5), of(1.5));
    Problem problem =
        nearest(Domain.product(Domain.free(1), half, half), of(3, 1, 1, 0, 2))
            .subjectTo(Matrix.dense(new double[][] {{1, 0, 0, 0, 0}}), of(-INF), of(1));
    Result result = Solver.solve(problem, steps(Geometry.EUCLIDEAN));
    assertThat(result.x()).containsExactly(of(1, 0.5, 1.5, 0.5, 1.5), within(1e-6));
    assertThat(result.shadowPrices()).containsExactly(of(-1, 1, 2), within(1e-6));
  }

  /** Every point within the limits is an equilibrium. */
  @Test
  void eachRuleSelectsWithinThem() {
    Problem flat = Problem.over(NESTED, (x, out) -> Arrays.fill(out, 1));
    double[] even = {0.1, 0.2, 0.2, 0.25, 0.25};
    for (Options options :
        new Options[] {Fixtures.without("NEWTON"), steps(Geometry.EUCLIDEAN), steps(Geometry.KL)}) {
      assertThat(Solver.solve(flat.select(Selection.maxEntropy()), options).x())
          .containsExactly(even, within(1e-3));
      assertThat(Solver.solve(flat.select(Selection.minNorm()), options).x())
          .containsExactly(even, within(1e-3));
      assertThat(Solver.solve(flat.select(Selection.linear(of(1, 2, 3, 4, 5))), options).x())
          .containsExactly(of(0.1, 0.4, 0, 0.3, 0.2), within(1e-3));
    }
  }

  @Test
  void badLimitsAreRefusedAtOnce() {
    int[][] crossing = {{0, 1}, {1, 2}};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domain.simplex(3, 1).withGroupLimits(crossing, of(0, 0), of(1, 1)))
        .withMessageContaining("group 1 overlaps group 0");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Domain.simplices(Blocks.uniform(1, 2), of(1), of(0, 0), of(1, 0.4))
                    .withGroupLimits(new int[][] {{0}}, of(0), of(0.5)))
        .withMessageContaining("no point in block 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domain.orthant(3).withGroupLimits(new int[][] {{0}}, of(0), of(1)))
        .withMessageContaining("only simplices");
  }
}
