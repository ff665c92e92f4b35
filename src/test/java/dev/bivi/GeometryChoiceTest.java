package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.bivi.kernel.Backend;
import dev.bivi.kernel.Blocks;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The default geometry on a game with a term that is steep toward the boundary. */
class GeometryChoiceTest {
  private static final double[][] PAYOFFS = {{0, -1, 2}, {1, 0, -1}, {-2, 1, 0}};
  private static final double[] ANSWER = {0.7, 0.299999, 1e-6, 1e-4, 0.4, 0.5999};

  /** The game's operator plus the term, less its value at {@link #ANSWER}. */
  private static Problem planted(DoubleUnaryOperator term) {
    return Problem.over(
        Blocks.uniform(2, 3),
        (x, out) -> {
          for (int i = 0; i < 6; i++) {
            out[i] = term.applyAsDouble(x[i]) - term.applyAsDouble(ANSWER[i]);
          }
          for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
              out[i] -= PAYOFFS[i][j] * (x[3 + j] - ANSWER[3 + j]);
              out[3 + j] += PAYOFFS[i][j] * (x[i] - ANSWER[i]);
            }
          }
        });
  }

  static Stream<DoubleUnaryOperator> steepTerms() {
    return Stream.of(
        x -> 0.01 * Math.log(x),
        x -> 0.01 * Math.log(Math.max(x, 1e-300)),
        x -> 0.01 * Math.log(x + 1e-12),
        x -> 0.1 * Math.pow(x, 0.1));
  }

  @ParameterizedTest
  @MethodSource("steepTerms")
  void aSteepTermIsSolvedUnderKl(DoubleUnaryOperator term) {
    Result result = Solver.solve(planted(term));
    assertThat(result.geometry()).isEqualTo(Geometry.KL);
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(ANSWER, within(1e-5));
  }

  @Test
  void aSmoothTermAndANamedGeometryStayEuclidean() {
    assertThat(Solver.solve(planted(Math::exp)).geometry()).isEqualTo(Geometry.EUCLIDEAN);
    Options named = Options.defaults().geometry(Geometry.EUCLIDEAN).iterationLimit(5);
    assertThat(Solver.solve(planted(Math::log), named).geometry()).isEqualTo(Geometry.EUCLIDEAN);
  }

  @Test
  void aCancellationReachesTheChosenGeometryOnce() {
    try (Solver solver = Solver.of(planted(Math::log), Options.defaults())) {
      for (int round = 0; round < 2; round++) {
        solver.cancel();
        assertThat(solver.solve().status()).isEqualTo(Status.CANCELLED);
        assertThat(solver.solve().status()).isEqualTo(Status.SOLVED);
      }
    }
  }

  @Test
  void repeatedSolvesAllocateNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Options options = Options.defaults().backend(Backend.SCALAR);
    double[] x = new double[6];
    long least = Long.MAX_VALUE;
    try (Solver solver = Solver.of(planted(Math::log), options)) {
      for (int round = 0; round < 10; round++) {
        Arrays.fill(x, 1.0 / 3);
        long before = threads.getCurrentThreadAllocatedBytes();
        solver.solveInPlace(x);
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
    }
    assertThat(least).isZero();
    assertThat(x).containsExactly(ANSWER, within(1e-5));
  }
}
