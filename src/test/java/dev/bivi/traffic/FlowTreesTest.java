package dev.bivi.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bivi.Options;
import dev.bivi.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** An origin's flows are held by link, so cycles and rounding must cost no pair its trips. */
class FlowTreesTest {
  @Test
  void pathsThatCrossALinkBothWaysAreUntangled() {
    List<Link> links = new ArrayList<>();
    for (int[] ends : new int[][] {{1, 2}, {1, 3}, {2, 3}, {3, 2}, {2, 4}, {3, 4}}) {
      links.add(Link.of(ends[0], ends[1], 1, 1, 1, 1));
    }
    List<PathFlow> tangled =
        List.of(
            PathFlow.of(new int[] {1, 2, 3, 4}, new int[0], 5),
            PathFlow.of(new int[] {1, 3, 2, 4}, new int[0], 3));
    TrafficResult start =
        TrafficProblem.of(Network.of(links), Demand.builder().add(1, 4, 8).build())
            .warmStart(tangled)
            .solve(Options.defaults().iterationLimit(0));
    assertThat(start.linkFlows()).containsExactly(5, 3, 2, 0, 3, 5);
    assertThat(Audit.flowsByNodes(start))
        .isEqualTo(Map.of("1 2 4", 3.0, "1 3 4", 3.0, "1 2 3 4", 2.0));
  }

  @Property(tries = 150, seed = "25")
  void everyPairKeepsItsTripsFromAnyStartAndAtAnySize(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 7) int side) {
    Random random = new Random(seed);
    Network network = RandomGridsTest.grid(seed, side).network();
    Demand.Builder trips = Demand.builder();
    Map<List<Integer>, Double> wanted = new HashMap<>();
    List<PathFlow> walks = new ArrayList<>();
    for (int k = 0; k < 8 * side; k++) {
      int[] walk = walk(network, 1 + random.nextInt(3), random);
      double amount = 40 * Math.pow(10, -random.nextInt(3) * random.nextInt(12));
      trips.add(walk[0], walk[walk.length - 1], amount);
      wanted.merge(List.of(walk[0], walk[walk.length - 1]), amount, Double::sum);
      if (random.nextInt(5) > 0) {
        walks.add(PathFlow.of(walk, new int[0], Math.pow(10, -random.nextInt(2) * 17)));
      }
    }
    TrafficProblem problem = TrafficProblem.of(network, trips.build()).warmStart(walks);
    TrafficResult solved = problem.solve();
    TrafficResult likely = problem.select(PathSelection.maxEntropy()).solve();
    assertThat(solved.summary().status()).isEqualTo(Status.SOLVED);
    assertThat(likely.summary().status()).isEqualTo(Status.SOLVED);
    for (TrafficResult result :
        List.of(problem.solve(Options.defaults().iterationLimit(0)), solved, likely)) {
      double gap = Audit.relativeGap(problem, result);
      assertThat(result.summary().relativeGap()).isCloseTo(gap, within(1e-9 * (1 + gap)));
      Map<List<Integer>, Double> carried = new HashMap<>();
      for (PathFlow path : result.paths()) {
        assertThat(path.nodes()).doesNotHaveDuplicates();
        carried.merge(List.of(path.origin(), path.destination()), path.flow(), Double::sum);
      }
      wanted.forEach(
          (pair, amount) ->
              assertThat(carried.get(pair)).isCloseTo(amount, withinPercentage(1e-7)));
    }
  }

  /** Returns the nodes of a random walk that meets none twice. */
  private static int[] walk(Network network, int from, Random random) {
    List<Integer> nodes = new ArrayList<>(List.of(from));
    List<Link> links = new ArrayList<>(network.links());
    for (int steps = 1 + random.nextInt(20); steps > 0; steps--) {
      Collections.shuffle(links, random);
      links.stream()
          .filter(
              link -> link.tail() == nodes.get(nodes.size() - 1) && !nodes.contains(link.head()))
          .findFirst()
          .ifPresent(link -> nodes.add(link.head()));
    }
    return nodes.stream().mapToInt(node -> node).toArray();
  }
}
