package dev.bivi;

import static dev.bivi.Fixtures.in;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.bivi.kernel.Backend;
import dev.bivi.kernel.Blocks;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SolverLifecycleTest {
  private static final double[][] PAYOFFS = new RepeatedGame(9, 30, 30).payoffs;
  private static final Problem GAME = Fixtures.game(PAYOFFS).select(Selection.maxEntropy());

  @Test
  void limitsReturnTheBestPointWithItsTrueGap() {
    Result cut = Solver.solve(GAME, Options.defaults().iterationLimit(5));
    assertThat(cut.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(cut.iterations()).isEqualTo(5);
    assertThat(cut.gap()).isCloseTo(Fixtures.dualityGap(PAYOFFS, cut.x()), within(1e-13));

    Result late = Solver.solve(GAME, Options.defaults().timeLimit(Duration.ZERO));
    assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(late.gap()).isGreaterThan(cut.gap());
  }

  @Test
  void theCallbackSeesEveryIterationAndMayStop() {
    long[] seen = {0};
    Callback callback =
        progress -> {
          assertThat(progress.iteration()).isEqualTo(++seen[0]);
          return progress.iteration() < 7;
        };
    Result result = Solver.solve(GAME, Options.defaults().callback(callback));
    assertThat(result.status()).isEqualTo(Status.CANCELLED);
    assertThat(result.iterations()).isEqualTo(7);
  }

  @Test
  void evaluationsCountEveryCall() {
    long[] calls = {0};
    Operator game = Fixtures.gameLambda(PAYOFFS, 1);
    Operator counted =
        (x, out) -> {
          calls[0]++;
          game.apply(x, out);
        };
    Result result = Solver.solve(Problem.over(Blocks.uniform(2, 30), counted));
    assertThat(result.evaluations()).isEqualTo(calls[0]);
  }

  @Test
  void cancellationStopsOneSolveAndAnInterruptStaysSet() {
    try (Solver solver = Solver.of(GAME, Options.defaults())) {
      solver.cancel();
      assertThat(solver.solve().status()).isEqualTo(Status.CANCELLED);
      Thread.currentThread().interrupt();
      Status interrupted = solver.solve().status();
      assertThat(Thread.interrupted()).isTrue();
      assertThat(interrupted).isEqualTo(Status.CANCELLED);
      assertThat(solver.solve().status()).isEqualTo(Status.SOLVED);
    }
  }

  @Test
  void solvingAgainGivesTheSameBits() {
    try (Solver solver = Solver.of(GAME, Options.defaults())) {
      assertThat(solver.solve().x()).containsExactly(solver.solve().x());
    }
  }

  @Test
  void zerosInAWarmStartCanGrowUnderKl() {
    double[] corner = {1, 0, 0, 0, 0, 1, 0, 0};
    Problem game = Fixtures.game(Fixtures.SCISSORS_TWICE);
    try (Solver solver = Solver.of(game, in(Geometry.KL))) {
      Result result = solver.solveFrom(corner);
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(result.x()[1]).isCloseTo(1.0 / 3, within(1e-6));
    }
  }

  @Test
  void aWarmStartAtTheSolutionNeedsNoIteration() {
    try (Solver solver = Solver.of(Fixtures.game(PAYOFFS), Options.defaults())) {
      assertThat(solver.solveFrom(solver.solve().x()).iterations()).isZero();
    }
  }

  /** Scalar code, as vector code allocates until the JIT has compiled it. */
  @Test
  void solvingInPlaceAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (Geometry geometry : Fixtures.GEOMETRIES) {
      double[] x = new double[60];
      long least = Long.MAX_VALUE;
      try (Solver solver = Solver.of(GAME, in(geometry).backend(Backend.SCALAR))) {
        for (int run = 0; run < 4; run++) {
          Arrays.fill(x, 0);
          x[run] = 1;
          long before = threads.getCurrentThreadAllocatedBytes();
          Status status = solver.solveInPlace(x);
          least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
          assertThat(status).isEqualTo(Status.SOLVED);
        }
        assertThat(x).containsExactly(solver.result().x());
      }
      assertThat(least).isZero();
    }
  }
}
