package dev.bivi.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.Leg;
import dev.bivi.Options;
import dev.bivi.Result;
import dev.bivi.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Selection at a planner's gap, which is looser than the default one. */
class LooseSelectionTest {
  @Property(tries = 100, seed = "24")
  void everyClassKeepsTheGapAndAllPairsSplitAlike(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 7) int side,
      @ForAll @IntRange(min = 1, max = 7) int digits) {
    double gap = Math.pow(10, -digits);
    TrafficProblem problem =
        seed % 2 == 0 ? RandomGridsTest.grid(seed, side) : VehicleClassesTest.grid(seed, side);
    for (PathSelection rule : List.of(PathSelection.minNorm(), PathSelection.maxEntropy())) {
      TrafficResult result = problem.select(rule).solve(Options.defaults().tolerance(gap));
      assertThat(result.summary().status()).isEqualTo(Status.SOLVED);
      assertThat(Arrays.stream(Audit.classGaps(problem, result)))
          .allMatch(own -> own <= gap + 1e-12);
      if (rule.entropy) {
        assertProportional(result);
      }
    }
  }

  /** Flows are the most likely only if the choice between two roads is the same for all trips. */
  private static void assertProportional(TrafficResult result) {
    Map<List<Object>, Double> ratios = new HashMap<>();
    for (List<PathFlow> paths :
        result.paths().stream()
            .collect(
                Collectors.groupingBy(p -> List.of(p.vehicleClass(), p.origin(), p.destination())))
            .values()) {
      List<PathFlow> some = paths.subList(0, Math.min(paths.size(), 12));
      for (PathFlow one : some) {
        for (PathFlow other : some) {
          double ratio = Math.log(one.flow() / other.flow());
          Double known = ratios.putIfAbsent(List.of(only(one, other), only(other, one)), ratio);
          assertThat(ratio).isCloseTo(known == null ? ratio : known, within(1e-9));
        }
      }
    }
  }

  private static List<Integer> only(PathFlow path, PathFlow other) {
    int[] others = other.links();
    return Arrays.stream(path.links())
        .filter(link -> Arrays.stream(others).noneMatch(known -> known == link))
        .boxed()
        .toList();
  }

  @Test
  void itSolvesNoFurtherThanItWasAsked() {
    TrafficProblem problem = RandomGridsTest.grid(5, 8).select(PathSelection.maxEntropy());
    Result loose = problem.solve(Options.defaults().tolerance(1e-3)).summary();
    assertThat(loose.route()).extracting(Leg::method).containsExactly("paths", "prices");
    assertThat(loose.relativeGap()).isBetween(1e-6, 1e-3);
    assertThat(2 * loose.evaluations()).isLessThan(problem.solve().summary().evaluations());
  }

  @Test
  void aNearTieOfConstantCostsThatWouldBreakTheGapIsLeftOut() {
    // A trip costs 2, so an even split would have a gap of 1.5e-4.
    List<Link> roads =
        List.of(
            Link.of(1, 2, 0, 1, 0, 0), Link.of(1, 2, 0, 1.0006, 0, 0), Link.of(2, 3, 8, 0.5, 1, 1));
    TrafficResult result =
        TrafficProblem.of(Network.of(roads), Demand.builder().add(1, 3, 8).build())
            .select(PathSelection.maxEntropy())
            .solve(Options.defaults().tolerance(1e-4));
    assertThat(result.summary().status()).isEqualTo(Status.SOLVED);
    assertThat(result.summary().warnings()).isEmpty();
    assertThat(result.linkFlows()).containsExactly(8, 0, 8);
    assertThat(result.summary().route()).hasSize(4);
  }

  @Test
  void quietRoadsShareTheirTripsThoughAnySplitMeetsTheGap() {
    Link road = Link.of(1, 2, 1000, 1, 0.15, 4);
    for (double trips : new double[] {40, 130}) {
      TrafficResult result =
          TrafficProblem.of(
                  Network.of(List.of(road, road)), Demand.builder().add(1, 2, trips).build())
              .select(PathSelection.maxEntropy())
              .solve(Options.defaults().tolerance(1e-4));
      assertThat(result.linkFlows()[1]).isCloseTo(trips / 2, within(0.02 * trips));
    }
  }

  @Test
  void aRunThatStopsAtAnyTimeBeforeItHasSelectedSaysSo() {
    TrafficProblem problem = RandomGridsTest.grid(5, 8).select(PathSelection.maxEntropy());
    Options loose = Options.defaults().tolerance(1e-5);
    long needed = problem.solve(loose).summary().iterations();
    for (long limit : new long[] {0, needed / 2, needed - 1}) {
      TrafficResult cut = problem.solve(loose.iterationLimit(limit));
      assertThat(cut.summary().status()).isEqualTo(Status.ITERATION_LIMIT);
      assertThat(cut.summary().selectionGap()).isEmpty();
      assertThat(cut.summary().warnings())
          .anyMatch(text -> text.contains("before it had selected"));
      assertThat(cut.summary().relativeGap())
          .isCloseTo(Audit.relativeGap(problem, cut), within(1e-9));
    }
  }

  @Test
  void aMazeOfFreeLinksIsCrossedOneWayAndStillMatchesTheLinkFlows() {
    int side = 9;
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < side * side; node++) {
      for (int step : new int[] {1, side}) {
        if (node + step < side * side && (step == side || (node + 1) % side != 0)) {
          links.add(Link.of(node + 3, node + step + 3, 1, 0, 0, 0));
          links.add(Link.of(node + step + 3, node + 3, 1, 0, 0, 0));
        }
      }
    }
    // The ways in split 8 to 2, and the ways out 3 to 7.
    links.add(Link.of(1, 3, 1, 1, 1, 1));
    links.add(Link.of(1, 2 + side * side, 7, 7, 1, 1));
    links.add(Link.of(2 + side, 2, 5, 5, 1, 1));
    links.add(Link.of(40, 2, 1, 1, 1, 1));
    TrafficProblem problem =
        TrafficProblem.of(Network.of(links), Demand.builder().add(1, 2, 10).build());
    for (double gap : new double[] {1e-5, 1e-8}) {
      TrafficResult result =
          problem.select(PathSelection.maxEntropy()).solve(Options.defaults().tolerance(gap));
      assertThat(result.summary().status()).isEqualTo(Status.SOLVED);
      assertThat(result.summary().warnings()).singleElement().asString().contains("one direction");
      assertThat(Arrays.copyOfRange(result.linkFlows(), links.size() - 4, links.size()))
          .containsExactly(new double[] {8, 2, 3, 7}, within(1e-3));
    }
  }
}
