package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.bivi.kernel.Backend;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The finish on sparse matrices, its rays, and the estimate of the distance. */
class NewtonFinishTest {
  /** The second difference on n points, with the solution x = t (1 − t) on t = i / (n + 1). */
  private static Problem membrane(int n, boolean stored) {
    int[] rows = new int[3 * n];
    int[] columns = new int[3 * n];
    double[] values = new double[3 * n];
    int count = 0;
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, i - 1); j <= Math.min(n - 1, i + 1); j++, count++) {
        rows[count] = i;
        columns[count] = j;
        values[count] = i == j ? 2 : -1;
      }
    }
    double[] offset = new double[n];
    Arrays.fill(offset, -2.0 / (n + 1) / (n + 1));
    Operator matrix = Operator.affine(Matrix.sparse(n, n, rows, columns, values), offset);
    return Problem.over(Domain.orthant(n), stored ? matrix : matrix::apply);
  }

  private static double[] parabola(int n, double height) {
    double[] x = new double[n];
    Arrays.setAll(x, i -> height * (i + 1.0) / (n + 1) * (n - i) / (n + 1));
    return x;
  }

  /** Half the solution has a residual of 1e-8 of its terms at this size. */
  @Test
  void warmStartWithASmallResidualIsNotTakenForTheAnswer() {
    int n = 20_000;
    try (Solver solver = Solver.of(membrane(n, true), Options.defaults().tolerance(1e-4))) {
      Result result = solver.solveFrom(parabola(n, 0.5));
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(result.x()).containsExactly(parabola(n, 1), within(1e-6));
      assertThat(result.distanceEstimate().orElseThrow()).isLessThan(1e-2);
      assertThat(result.warnings()).isEmpty();
    }
  }

  @Test
  void lambdaGetsAnEstimateFromDifferences() {
    int n = 300;
    try (Solver solver = Solver.of(membrane(n, false), Options.defaults().tolerance(1e-3))) {
      Result result = solver.solveFrom(parabola(n, 0.5));
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(result.x()).containsExactly(parabola(n, 1), within(0.25 * Math.sqrt(1e-3)));
      assertThat(result.distanceEstimate()).isPresent();
    }
  }

  @Test
  void missingEstimateIsSaid() {
    Operator shifted = (x, out) -> Arrays.setAll(out, i -> x[i] - 2);
    Result result = Solver.solve(Problem.over(Domain.orthant(60_000), shifted));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()[59_999]).isCloseTo(2, within(1e-6));
    assertThat(result.distanceEstimate()).isEmpty();
    assertThat(result.warnings()).singleElement().asString().contains("could not be estimated");
  }

  @Test
  void cancelledRunDoesNotFinish() {
    try (Solver solver = Solver.of(membrane(20_000, true), Options.defaults().tolerance(1e-4))) {
      solver.cancel();
      assertThat(solver.solveFrom(parabola(20_000, 0.5)).status()).isEqualTo(Status.CANCELLED);
    }
  }

  @Test
  void repeatedFinishesAllocateNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Problem problem = membrane(400, true).select(Selection.minNorm());
    double[] x = new double[400];
    long least = Long.MAX_VALUE;
    try (Solver solver = Solver.of(problem, Options.defaults().backend(Backend.SCALAR))) {
      for (int run = 0; run < 4; run++) {
        Arrays.fill(x, 0);
        long before = threads.getCurrentThreadAllocatedBytes();
        solver.solveInPlace(x);
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
    }
    assertThat(x).containsExactly(parabola(400, 1), within(1e-9));
    assertThat(least).isZero();
  }

  /** A linear programme whose last row is minus the sum of some others, and asks for more. */
  @Property(tries = 60, seed = "1")
  void contradictoryRowsGiveARay(@ForAll long seed) {
    Random random = new Random(seed);
    int columns = 2 + random.nextInt(random.nextBoolean() ? 6 : 120);
    int order = 2 * columns;
    double[][] m = new double[order][order];
    double[] q = new double[order];
    for (int j = 0; j < columns; j++) {
      q[j] = 1 + random.nextInt(5);
      for (int k = 0; k < 3; k++) {
        m[columns + random.nextInt(columns - 1)][j] = random.nextInt(9) - 4;
      }
    }
    q[order - 1] = -1;
    for (int row = columns; row < order - 1; row += 2) {
      q[row] = random.nextInt(5);
      q[order - 1] -= q[row];
      for (int j = 0; j < columns; j++) {
        m[order - 1][j] -= m[row][j];
      }
    }
    for (int row = columns; row < order; row++) {
      for (int j = 0; j < columns; j++) {
        m[j][row] = -m[row][j];
      }
    }
    Result result =
        Solver.solve(Problem.over(Domain.orthant(order), Operator.affine(Matrix.dense(m), q)));
    assertThat(result.status()).as("%s", result).isEqualTo(Status.DIVERGED);
  }

  @Test
  void lambdaWithNoSolutionDiverges() {
    Operator pushing =
        (x, out) -> {
          out[0] = x[0] - 1;
          out[1] = -1 - 1 / (1 + x[1]);
        };
    assertThat(Solver.solve(Problem.over(Domain.orthant(2), pushing)).status())
        .isEqualTo(Status.DIVERGED);
  }
}
