package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Backend;
import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ThreadsTest {
  private static final int SIZE = 120_000;
  private static final Domain DOMAIN =
      Domain.product(Domain.simplices(Blocks.uniform(SIZE / 10, 5)), Domain.orthant(SIZE / 2));

  /** The identity plus a skew coupling of neighbours. */
  private static final RangeOperator CHAIN =
      (x, out, from, to) -> {
        for (int i = from; i < to; i++) {
          out[i] = x[i] + x[(i + 1) % SIZE] - x[(i + SIZE - 1) % SIZE] - (i % 7) / 7.0;
        }
      };

  private static long workerThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("bivi-worker"))
        .count();
  }

  @Test
  @OnEveryBackend
  void theBitsDependOnNeitherThreadsNorBackEnd() {
    Problem problem = Problem.over(DOMAIN, Operator.byRanges(CHAIN)).select(Selection.minNorm());
    for (Geometry geometry : Fixtures.GEOMETRIES) {
      Options options = Fixtures.in(geometry).iterationLimit(25);
      Result alone = Solver.solve(problem, options.threads(1).backend(Backend.SCALAR));
      for (int threads : new int[] {2, 7}) {
        Result shared = Solver.solve(problem, options.threads(threads));
        assertThat(shared.threads()).isEqualTo(threads);
        assertThat(Arrays.equals(shared.x(), alone.x())).isTrue();
        assertThat(shared.gap()).isEqualTo(alone.gap());
      }
    }
    assertThat(workerThreads()).isZero();
  }

  @Test
  @OnEveryBackend
  void denseProductsKeepTheirBitsToo() {
    Problem game = Fixtures.game(Fixtures.gaussian(new Random(1), 900, 1001));
    Options options = Options.defaults().backend(TestBackend.CHOSEN).iterationLimit(20);
    Result shared = Solver.solve(game, options.threads(3));
    assertThat(shared.threads()).isEqualTo(3);
    assertThat(shared.x()).containsExactly(Solver.solve(game, options.threads(1)).x());
  }

  @Test
  void smallProblemsStayOnOneThread() {
    Problem game = Fixtures.game(Fixtures.SCISSORS_TWICE);
    assertThat(Solver.solve(game, Options.defaults().threads(8)).threads()).isOne();
  }

  @Test
  void anExceptionOnAWorkerReachesTheCallerAndSparesTheSolver() {
    AtomicInteger calls = new AtomicInteger();
    RangeOperator failingOnce =
        (x, out, from, to) -> {
          if (calls.incrementAndGet() == 1000) {
            throw new ArithmeticException("the user's own");
          }
          CHAIN.apply(x, out, from, to);
        };
    Problem problem = Problem.over(DOMAIN, Operator.byRanges(failingOnce));
    try (Solver solver = Solver.of(problem, Options.defaults().threads(4).tolerance(1e-3))) {
      assertThatThrownBy(solver::solve).hasMessage("the user's own");
      assertThatThrownBy(solver::result).isInstanceOf(IllegalStateException.class);
      assertThat(solver.solve().status()).isEqualTo(Status.SOLVED);
    }
    assertThat(workerThreads()).isZero();
  }

  @Test
  void anInterruptStopsTheSolveAndItsThreads() {
    Callback interrupt =
        progress -> {
          Thread.currentThread().interrupt();
          return true;
        };
    Problem problem = Problem.over(DOMAIN, Operator.byRanges(CHAIN));
    Result result = Solver.solve(problem, Options.defaults().threads(4).callback(interrupt));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.CANCELLED);
    assertThat(workerThreads()).isZero();
  }

  @Test
  void aMillionSparseVariablesReachTheirKnownSolution() {
    int size = 1_000_000;
    int[] rows = new int[3 * size];
    int[] columns = new int[3 * size];
    double[] values = new double[3 * size];
    double[] offset = new double[size];
    for (int k = 0; k < values.length; k++) {
      rows[k] = k / 3;
      columns[k] = (rows[k] + size + k % 3 - 1) % size;
      values[k] = k % 3 == 1 ? 4 : k % 3 - 1;
      offset[rows[k]] -= values[k] * (columns[k] % 2);
    }
    Operator operator = Operator.affine(Matrix.sparse(size, size, rows, columns, values), offset);
    Result result =
        Solver.solve(
            Problem.over(Domain.orthant(size), operator), Options.defaults().tolerance(1e-5));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(Arrays.copyOfRange(result.x(), 500_000, 500_002))
        .containsExactly(new double[] {0, 1}, within(1e-3));
  }
}
