package dev.bivi.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bivi.OnEveryBackend;
import dev.bivi.Options;
import dev.bivi.Status;
import dev.bivi.TestBackend;
import dev.bivi.kernel.Backend;
import dev.bivi.method.runtime.Machine;
import dev.bivi.traffic.network.Graph;
import dev.bivi.traffic.network.IndexedProblem;
import dev.bivi.traffic.network.LinkCosts;
import dev.bivi.traffic.route.Hierarchy;
import dev.bivi.traffic.route.RouteFinder;
import dev.bivi.traffic.route.RouteTrees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The sweeps of a contraction hierarchy, against Dijkstra's algorithm. */
class SweepsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** It has parallel links, loops, closed links, centroids and parts that cannot be reached. */
  private static IndexedProblem tangle(Random random, int nodes) {
    List<Link> links = new ArrayList<>();
    Demand.Builder trips = Demand.builder();
    for (int node = 1; node <= nodes; node++) {
      trips.add(node, node % nodes + 1, 1);
      for (int count = 1 + random.nextInt(4); count > 0; count--) {
        int near = 1 + Math.floorMod(node + random.nextInt(7) - 4, nodes);
        int head = random.nextInt(5) == 0 ? 1 + random.nextInt(nodes) : near;
        links.add(Link.of(node, head, 1, random.nextInt(12) == 0 ? INF : 1, 0.15, 4));
      }
    }
    int firstThrough = random.nextBoolean() ? 1 : 1 + random.nextInt(nodes + 1);
    return Indexer.index(TrafficProblem.of(Network.of(links, firstThrough), trips.build()));
  }

  /** Many costs tie or are 0, and some bar the class. */
  private static double[] costs(Random random, int links) {
    double[] few = {0, 0, -0.0, 0.1, 0.2, 0.3, 1e-17, 1e9, INF};
    boolean ties = random.nextBoolean();
    double[] costs = new double[links];
    Arrays.setAll(costs, link -> ties ? few[random.nextInt(few.length)] : random.nextDouble());
    return costs;
  }

  @Property(tries = 300, seed = "23")
  void theyFindDijkstrasDistancesAndRoutesThatHaveThem(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 40) int nodes) {
    Random random = new Random(seed);
    IndexedProblem model = tangle(random, nodes);
    Graph graph = model.graph;
    double[] costs = costs(random, graph.links);
    double[][] dijkstra = new double[nodes][graph.nodes];
    List<Integer> visited = new ArrayList<>();
    try (Machine machine = new Machine(Backend.SCALAR, 1, true)) {
      new RouteFinder(model, null, machine)
          .visit(
              0,
              costs,
              (origin, trees, worker) -> Arrays.setAll(dijkstra[origin], trees::distance));
      new RouteFinder(model, Hierarchy.of(graph, Long.MAX_VALUE), machine)
          .visit(
              0,
              costs,
              (origin, swept, worker) -> {
                visited.add(origin);
                int root = model.origins[origin].node();
                for (int node = 0; node < graph.nodes; node++) {
                  assertSame(swept.distance(node), dijkstra[origin][node]);
                  if (node != root && swept.distance(node) < INF) {
                    int[] path = pathTo(node, root, swept, graph);
                    assertIsRoute(graph, path, root, node);
                    assertSame(LinkCosts.along(path, costs), dijkstra[origin][node]);
                  }
                }
              });
    }
    assertThat(visited).hasSize(nodes).doesNotHaveDuplicates();
  }

  private static int[] pathTo(int destination, int root, RouteTrees trees, Graph graph) {
    List<Integer> links = new ArrayList<>();
    for (int node = destination; node != root; node = graph.tail[links.get(0)]) {
      links.add(0, trees.linkInto(node));
      assertThat(links).hasSizeLessThan(graph.nodes);
    }
    return links.stream().mapToInt(link -> link).toArray();
  }

  private static void assertSame(double found, double expected) {
    assertThat(found).isCloseTo(expected, withinPercentage(1e-13));
  }

  private static void assertIsRoute(Graph graph, int[] path, int from, int to) {
    int at = from;
    for (int link : path) {
      assertThat(graph.tail[link]).isEqualTo(at);
      assertThat(graph.canLeave(at, from)).isTrue();
      assertThat(graph.arcLink).contains(link);
      at = graph.head[link];
    }
    assertThat(at).isEqualTo(to);
    assertThat(graph.nodesOf(path)).doesNotHaveDuplicates();
  }

  /** A grid of two-way streets, on which lorries may not use every seventh. */
  private static TrafficProblem city(int side) {
    Random random = new Random(side);
    List<Link> links = new ArrayList<>();
    Demand.Builder trips = Demand.builder();
    for (int node = 0; node < side * side; node++) {
      for (int step : new int[] {1, side}) {
        int next = node + step;
        if (next < side * side && (step == side || next % side != 0)) {
          double time = 1 + random.nextDouble();
          int type = step == 1 && node >= side && node % 7 == 0 ? 2 : 1;
          links.add(Link.of(node + 1, next + 1, 40, time, 0.15, 4).withType(type));
          links.add(Link.of(next + 1, node + 1, 40, time, 0.15, 4).withType(type));
        }
      }
      trips.add(node + 1, 1 + random.nextInt(side * side), 3);
    }
    Demand cars = trips.build();
    return TrafficProblem.of(Network.of(links), List.of(cars, cars.withExcludedLinkTypes(2)));
  }

  @Test
  @OnEveryBackend
  void aSolveHasTheSameBitsOnAnyMachineAndATrueGap() {
    TrafficProblem city = city(20);
    assertThat(RouteFinder.hierarchyFor(Indexer.index(city))).isNotNull();
    Options options = Options.defaults().tolerance(1e-7);
    TrafficResult result = city.solve(options.threads(2).backend(TestBackend.CHOSEN));
    assertThat(result.summary().status()).isEqualTo(Status.SOLVED);
    assertThat(city.solve(options.threads(1).backend(Backend.SCALAR)).linkFlows())
        .isEqualTo(result.linkFlows());
    for (double gap : Audit.classGaps(city, result)) {
      assertThat(gap).isLessThan(1.01e-7);
    }
  }

  @Test
  void smallNetworksAndThoseThatFillInKeepDijkstra() {
    assertThat(RouteFinder.hierarchyFor(Indexer.index(city(4)))).isNull();
    Random random = new Random(1);
    List<Link> links = new ArrayList<>();
    Demand.Builder trips = Demand.builder();
    for (int k = 0; k < 9000; k++) {
      links.add(Link.of(1 + k / 3, 1 + random.nextInt(3000), 1, 1, 0.15, 4));
      trips.add(1 + k % 200, 201, 1);
    }
    IndexedProblem web = Indexer.index(TrafficProblem.of(Network.of(links), trips.build()));
    assertThat(RouteFinder.hierarchyFor(web)).isNull();
  }
}
