package dev.bivi.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.Options;
import dev.bivi.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Grids with ties, constant and zero costs, parallel links, odd powers and heavy congestion. */
class RandomGridsTest {
  private static final double[] POWERS = {4, 4, 4, 1, 0.5, 2.5, 0, 8};

  static TrafficProblem grid(long seed, int side) {
    Random random = new Random(seed);
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < side * side; node++) {
      for (int other : new int[] {node % side + 1 < side ? node + 1 : -1, node + side}) {
        for (int copy = 0;
            other >= 0 && other < side * side && copy <= random.nextInt(11) / 10;
            copy++) {
          links.add(road(random, node + 1, other + 1));
          links.add(road(random, other + 1, node + 1));
        }
      }
    }
    Demand.Builder demand = Demand.builder();
    double load = Math.pow(10, 1 + 1.5 * random.nextDouble());
    for (int pair = 0; pair < 4 * side; pair++) {
      demand.add(
          1 + random.nextInt(side * side),
          1 + random.nextInt(side * side),
          load * random.nextDouble());
    }
    return TrafficProblem.of(Network.of(links), demand.build());
  }

  private static Link road(Random random, int tail, int head) {
    double time = random.nextInt(30) == 0 ? 0 : 1 + random.nextInt(3);
    double b = random.nextInt(8) == 0 ? 0 : 0.15;
    return Link.of(
        tail, head, 50 + random.nextInt(100), time, b, POWERS[random.nextInt(POWERS.length)]);
  }

  @Property(tries = 120, seed = "21")
  void everySelectionIsAnEquilibriumAndTheBestByItsOwnRule(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int side) {
    TrafficProblem problem = grid(seed, side);
    TrafficResult any = problem.solve(Options.defaults().tolerance(1e-12));
    TrafficResult likely = problem.select(PathSelection.maxEntropy()).solve();
    TrafficResult small = problem.select(PathSelection.minNorm()).solve();
    for (TrafficResult result : List.of(any, likely, small)) {
      assertThat(result.summary().status()).as("%s", result.summary()).isEqualTo(Status.SOLVED);
      assertThat(result.summary().relativeGap())
          .isLessThanOrEqualTo(1e-8)
          .isCloseTo(Audit.relativeGap(problem, result), within(1e-10));
    }
    assertThat(likely.entropy()).isGreaterThanOrEqualTo(small.entropy() * (1 - 1e-5) - 1e-4);
    assertThat(squares(small)).isLessThanOrEqualTo(squares(likely) * (1 + 1e-5));
  }

  @Property(tries = 30, seed = "22")
  void aRunCutShortHasATrueGapAndGoesOnFromItsPaths(
      @ForAll long seed, @ForAll @IntRange(max = 40) int iterations) {
    TrafficProblem problem = grid(seed, 6);
    TrafficResult cut = problem.solve(Options.defaults().iterationLimit(iterations));
    assertThat(cut.summary().iterations()).isLessThanOrEqualTo(iterations);
    double gap = Audit.relativeGap(problem, cut);
    assertThat(cut.summary().relativeGap()).isCloseTo(gap, within(1e-12 * (1 + gap)));

    TrafficResult resumed = problem.warmStart(cut.paths()).solve();
    assertThat(resumed.summary().status()).isEqualTo(Status.SOLVED);
    assertThat(problem.warmStart(resumed.paths()).solve().summary().iterations()).isZero();
  }

  /** On these, rounds that all aim at the same share of the gap go back and forth. */
  @ParameterizedTest
  @CsvSource({"17833601, 5", "71579854, 6", "90126152, 8"})
  void roundsWithoutProgressAimLower(long seed, int side) {
    TrafficProblem problem = grid(seed, side);
    assertThat(Audit.relativeGap(problem, problem.solve())).isLessThan(1e-8);
  }

  private static double squares(TrafficResult result) {
    return result.paths().stream().mapToDouble(path -> path.flow() * path.flow()).sum();
  }
}
