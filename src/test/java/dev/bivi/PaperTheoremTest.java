package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PaperTheoremTest {
  /**
   * For a game the dual gap of F is the duality gap. For H(x) = x the dual gap over Q is the
   * maximum of ⟨z, y − z⟩, which the equilibrium nearest to y/2 attains.
   */
  @Property(tries = 30, seed = "3")
  void feasibilityAndOptimalityBoundsHoldAlongTheRun(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 8) int size,
      @ForAll boolean entropic,
      @ForAll boolean dynamic) {
    RepeatedGame game = new RepeatedGame(seed, size, size);
    double frobenius =
        Math.sqrt(Arrays.stream(game.payoffs).mapToDouble(r -> Fixtures.dot(r, r)).sum());
    double step = 1 / (frobenius + 0.1);
    Schedule eta = dynamic ? Schedule.decaying(0.1, 0.5) : Schedule.constant(0.1);
    Schedule allowance = Schedule.decaying(1, 2);
    // The distance from the uniform start stands in for KL's infinite diameter.
    double diameter = entropic ? 2 * Math.log(size) : 2;
    double largestH = Math.sqrt(2);
    double width = 2;
    double[] sums = new double[3];
    double[] lastRatio = {Double.POSITIVE_INFINITY};
    double[] mean = new double[2 * size];
    Callback check =
        progress -> {
          long k = progress.iteration();
          double ratio = progress.inertia() / progress.regularization();
          assertThat(ratio).isLessThanOrEqualTo(lastRatio[0] * (1 + 1e-12));
          lastRatio[0] = ratio;
          sums[0] += eta.at(k - 1);
          sums[1] += eta.at(k - 1) * allowance.at(k - 1);
          sums[2] += allowance.at(k - 1);
          if (k % 100 == 1) {
            progress.copyPoint(mean);
            assertThat(Fixtures.dualityGap(game.payoffs, mean))
                .isLessThanOrEqualTo(
                    (diameter + sums[1] + step * largestH * width * sums[0]) / (k * step));
            double[] z = game.nearest(Fixtures.scaled(0.5, mean));
            assertThat(Fixtures.dot(z, mean) - Fixtures.dot(z, z))
                .isLessThanOrEqualTo((diameter / eta.at(k) + sums[2]) / (k * step));
          }
          return true;
        };
    PaperMethod method =
        PaperMethod.of(step, 3001).regularization(eta).adaptiveInertia(0.5, allowance);
    Result result =
        Solver.solve(
            Fixtures.game(game.payoffs).select(Selection.minNorm()),
            Fixtures.in(entropic ? Geometry.KL : Geometry.EUCLIDEAN)
                .method(method)
                .callback(check));
    assertThat(result.iterations()).isEqualTo(3001);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void adaptiveInertiaKeepsEachErrorWithinItsAllowance() {
    // With F = −1 and λ = 1, x moves by 1 and then by 1 + α.
    Problem drift = Problem.over(Domain.free(1), (x, out) -> out[0] = -1);
    double[] inertia = new double[3];
    PaperMethod method =
        PaperMethod.of(1, 3)
            .regularization(Schedule.constant(0.1))
            .adaptiveInertia(0.5, Schedule.decaying(1, 2));
    Callback record =
        progress -> {
          inertia[(int) progress.iteration() - 1] = progress.inertia();
          return true;
        };
    Solver.solve(drift, Options.defaults().method(method).callback(record));
    assertThat(inertia)
        .containsExactly(new double[] {0.5, 0.025, 0.1 / 9 / 1.025 / 1.025}, within(1e-15));
  }

  @Test
  void withoutInertiaOrRegularizationItIsTheExtragradientMethod() {
    Problem problem = Problem.over(Domain.free(1), (x, out) -> out[0] = x[0] - 1);
    Schedule zero = Schedule.constant(0);
    PaperMethod method = PaperMethod.of(0.5, 10).inertia(zero).regularization(zero);
    Result result = Solver.solve(problem, Options.defaults().method(method));
    assertThat(result.last().orElseThrow()[0]).isCloseTo(1 - Math.pow(0.75, 10), within(1e-15));
    assertThat(result.x()[0]).isCloseTo(1 - 0.2 * (1 - Math.pow(0.75, 10)), within(1e-15));
    assertThat(result.stationarity().orElseThrow()).isPositive();
    assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
  }

  @Test
  void aStepBeyondTheBoundIsWarnedOf() {
    Operator operator = Fixtures.gameLambda(new double[][] {{10, -10}, {-10, 10}}, 1);
    Problem problem = Problem.over(Blocks.uniform(2, 2), operator);
    Options options = Options.defaults();
    assertThat(Solver.solve(problem, options.method(PaperMethod.of(0.049, 5))).warnings())
        .isEmpty();
    assertThat(Solver.solve(problem, options.method(PaperMethod.of(0.051, 5))).warnings())
        .singleElement()
        .asString()
        .contains("0.05000");
  }
}
