package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Linear constraints, against answers worked by hand. */
class ConstraintsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The gradient of ½‖x − (1, 0, 0)‖² on a simplex. */
  private static final Problem PULL =
      Problem.over(
          Domain.simplex(3, 1), (x, out) -> Arrays.setAll(out, i -> x[i] - (i == 0 ? 1 : 0)));

  private static Problem limit(Problem problem, double lower, double upper, double... row) {
    return problem.subjectTo(
        Matrix.dense(new double[][] {row}), new double[] {lower}, new double[] {upper});
  }

  private static Options in(String geometry) {
    return Options.defaults().geometry(geometry.equals("kl") ? Geometry.KL : Geometry.EUCLIDEAN);
  }

  @ParameterizedTest
  @CsvSource({"kl, 1", "euclidean, 1", "kl, 1e-6", "euclidean, 1e7"})
  void pricesHaveTheSignOfTheSideThatBinds(String geometry, double unit) {
    Problem problem = limit(PULL, -NONE, 0.5 * unit, unit, 0, 0);
    problem = limit(limit(problem, 0.3, 0.9, 0, 1, 0), -NONE, 1e20, 0, 0, 1);
    Result result = Solver.solve(limit(problem, -NONE, NONE, 1, 2, 3), in(geometry));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(new double[] {0.5, 0.3, 0.2}, within(1e-6));
    double[] prices = result.shadowPrices();
    prices[0] *= unit;
    assertThat(prices).containsExactly(new double[] {0.7, -0.1, 0, 0}, within(1e-6));
    assertThat(result.largestBreach()).isLessThan(1e-8 * Math.max(1, unit));
  }

  @ParameterizedTest
  @CsvSource({"kl", "euclidean"})
  void aRowMayForbidACoordinate(String geometry) {
    Result result = Solver.solve(limit(PULL, -NONE, 0, 1, 0, 0), in(geometry));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(new double[] {0, 0.5, 0.5}, within(1e-6));
  }

  /**
   * In each block the last of four choices costs less than the three tied ones, but may hold only
   * 0.4. The first may hold 0.1, which binds only the selection. Many blocks rule out a direct
   * solve.
   */
  @ParameterizedTest
  @CsvSource({
    "kl, 1, true",
    "kl, 1, false",
    "euclidean, 1, false",
    "kl, 90, false",
    "euclidean, 90, false",
    "euclidean, 90, true"
  })
  void everySelectionKeepsToTheRows(String geometry, int blocks, boolean stored) {
    int n = 4 * blocks;
    double[] costs = repeat(blocks, 1, 1, 1, 0);
    Operator operator =
        stored
            ? Operator.affine(Matrix.sparse(n, n, new int[0], new int[0], new double[0]), costs)
            : (x, out) -> System.arraycopy(costs, 0, out, 0, out.length);
    int[] rows = IntStream.range(0, 2 * blocks).toArray();
    int[] columns = Arrays.stream(rows).map(row -> 2 * row + row % 2).toArray();
    Problem problem =
        Problem.over(Blocks.uniform(blocks, 4), operator)
            .subjectTo(
                Matrix.sparse(rows.length, n, rows, columns, repeat(blocks, 1, 1)),
                repeat(blocks, -NONE, -NONE),
                repeat(blocks, 0.1, 0.4));
    double[] even = {0.1, 0.25, 0.25, 0.4};
    double[] aim = repeat(blocks, 1, 0.2, 0, 0);
    Operator toAim = (x, out) -> Arrays.setAll(out, i -> x[i] - aim[i]);
    record Case(Selection selection, double least, List<Double> x) {}
    double entropy = Arrays.stream(even).map(share -> share * Math.log(share)).sum();
    List<Double> nearest = List.of(0.1, 0.35, 0.15, 0.4);
    for (Case each :
        List.of(
            new Case(Selection.maxEntropy(), entropy, List.of(0.1, 0.25, 0.25, 0.4)),
            new Case(Selection.minNorm(), 0.1475, List.of(0.1, 0.25, 0.25, 0.4)),
            new Case(Selection.closestTo(aim), 0.5075, nearest),
            new Case(
                Selection.linear(repeat(blocks, 1, 2, 3, 4)), 2.7, List.of(0.1, 0.5, 0.0, 0.4)),
            new Case(Selection.by(toAim), Double.NaN, nearest))) {
      Result result = Solver.solve(problem.select(each.selection), in(geometry));
      double[] block = each.x.stream().mapToDouble(share -> share).toArray();
      assertThat(result.status()).as("%s %s", each, result).isEqualTo(Status.SOLVED);
      assertThat(result.x()).as("%s", each).containsExactly(repeat(blocks, block), within(1e-3));
      assertThat(result.shadowPrices()).containsExactly(repeat(blocks, 0, 1), within(1e-3));
      result
          .objective()
          .ifPresent(
              f ->
                  assertThat(f - blocks * each.least)
                      .isLessThan(result.selectionGap().orElseThrow() + 1e-7 * blocks));
    }
  }

  private static double[] repeat(int times, double... block) {
    return IntStream.range(0, times * block.length)
        .mapToDouble(i -> block[i % block.length])
        .toArray();
  }

  @Test
  void multipliersStayOutOfCallbacksAndWarmStarts() {
    double[] seen = new double[3];
    Options options =
        Options.defaults()
            .callback(
                progress -> {
                  progress.copyPoint(seen);
                  return true;
                });
    double[] x = {0, 0, 1};
    try (Solver solver = Solver.of(limit(PULL, 0, 0, 1, -2, 0), options)) {
      assertThat(solver.solveInPlace(x)).isEqualTo(Status.SOLVED);
    }
    assertThat(x).containsExactly(new double[] {2.0 / 3, 1.0 / 3, 0}, within(1e-6));
    assertThat(Arrays.stream(seen).sum()).isCloseTo(1, within(1e-12));
  }

  @Test
  void anEquilibriumOfTheDomainAloneIsNotSolved() {
    try (Solver solver =
        Solver.of(limit(PULL, -NONE, 0.75, 1, 0.5, 0), Options.defaults().iterationLimit(0))) {
      Result result = solver.solveFrom(new double[] {1, 0, 0});
      assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
      assertThat(result.largestBreach()).isEqualTo(0.25);
    }
  }

  @Test
  void aConflictNamesOnlyItsRows() {
    Problem problem = limit(limit(PULL, -NONE, 0.9, 0, 0, 1), 0.6, NONE, 1, 0, 0);
    problem = limit(problem, -5, 5, 1, -1, 0);
    assertConflict(limit(problem, 0.400001, NONE, 0, 1, 0), 1, 3);
    assertConflict(limit(problem, 2, 2, 1, 1, 1), 3);
    assertConflict(limit(problem, 1, 2, 0, 0, 0), 3);
    assertThat(Solver.solve(limit(problem, 0.4, NONE, 0, 1, 0)).x())
        .containsExactly(new double[] {0.6, 0.4, 0}, within(1e-6));
    Problem plane = Problem.over(Domain.free(2), (x, out) -> System.arraycopy(x, 0, out, 0, 2));
    assertConflict(limit(limit(limit(plane, 1, 1, 1, 1), 0, 3, 1, 0), 3, 3, 2, 2), 0, 2);
  }

  private static void assertConflict(Problem problem, int... rows) {
    assertThatThrownBy(() -> Solver.solve(problem))
        .isInstanceOfSatisfying(
            InfeasibleException.class, e -> assertThat(e.rows()).containsExactly(rows));
  }

  @Test
  void whatCannotWorkIsRefused() {
    assertThatThrownBy(() -> limit(PULL, 1, 0, 1, 0, 0)).hasMessageContaining("lower[0] = 1");
    assertThatThrownBy(() -> limit(PULL, Double.NaN, 0, 1, 0, 0)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> limit(PULL, 0, 1, 1, 0)).hasMessageContaining("2 columns");
    Problem problem = limit(PULL, 0, 1, 1, 0, 0);
    assertThatThrownBy(() -> Solver.of(problem, Options.defaults().method(PaperMethod.of(0.1, 9))))
        .hasMessageContaining("paper's method");
    assertThatThrownBy(
            () -> Solver.of(problem, Options.defaults().safeguard(Safeguard.wholeDomain())))
        .hasMessageContaining("safeguard");
  }
}
