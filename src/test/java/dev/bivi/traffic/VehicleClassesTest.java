package dev.bivi.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.Geometry;
import dev.bivi.Options;
import dev.bivi.SharedData;
import dev.bivi.Status;
import dev.bivi.io.tntp.Tntp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class VehicleClassesTest {
  /** Two roads that each take 10 + flow / 10. The first has a toll of 5, and is of type 2. */
  private static final Network ROADS =
      Network.of(
          List.of(
              Link.of(1, 2, 100, 10, 1, 1).withLengthAndToll(0, 5).withType(2),
              Link.of(1, 2, 100, 10, 1, 1)));

  private static Demand trips(double amount) {
    return Demand.builder().add(1, 2, amount).build();
  }

  private static TrafficProblem onRoads(Demand... classes) {
    return TrafficProblem.of(ROADS, List.of(classes));
  }

  private static void assertFlows(TrafficResult result, double[]... byClass) {
    assertThat(result.summary().status()).isEqualTo(Status.SOLVED);
    assertThat(result.classes()).hasSize(byClass.length);
    for (int c = 0; c < byClass.length; c++) {
      assertThat(result.classes().get(c).linkFlows()).containsExactly(byClass[c], within(1e-4));
    }
  }

  @Test
  void thoseWhoMindTheTollLeastPayIt() {
    // The first class is indifferent where 10 + x / 10 + 1 = 10 + (100 - x) / 10.
    TrafficResult result = onRoads(trips(60).withTollWeight(0.2), trips(40)).tollWeight(2).solve();
    assertFlows(result, new double[] {45, 15}, new double[] {0, 40});
    assertThat(result.linkCosts()).containsExactly(new double[] {14.5, 15.5}, within(1e-5));
    assertThat(result.classes().get(1).linkCosts())
        .containsExactly(new double[] {24.5, 15.5}, within(1e-5));
    assertThat(result.totalTravelTime()).isCloseTo(1550, within(1e-3));
    assertThat(result.beckmann()).isCloseTo(1000 + (45 * 45 + 55 * 55) / 20.0 + 45, within(1e-3));
  }

  @Test
  void trucksCountAsSeveralCarsAndKeepOffTheirExcludedLinks() {
    Demand trucks = trips(30).withCarEquivalent(2.5).withExcludedLinkTypes(2);
    TrafficResult result = onRoads(trips(25), trucks).solve();
    assertFlows(result, new double[] {25, 0}, new double[] {0, 30});
    assertThat(result.linkFlows()).containsExactly(25, 75);
    assertThat(result.totalTravelTime()).isEqualTo(25 * 12.5 + 30 * 17.5);
    assertThat(result.classes().get(1).skims().get(0).cost()).isEqualTo(17.5);
    PairFlow all = result.selectLink(1).get(0);
    assertThat(new double[] {all.demand(), all.flow(), all.cost()})
        .containsExactly(new double[] {55, 30, (25 * 12.5 + 30 * 17.5) / 55}, within(1e-12));
    assertThat(result.classes().get(0).selectLink(1)).isEmpty();
    assertFlows(TrafficProblem.of(ROADS, trucks).solve(), new double[] {0, 30});
  }

  @Test
  void selectionSettlesTheSplitAmongClasses() {
    // 100 cars split 25 to 75 whoever drives them, so the most likely classes split alike.
    TrafficProblem problem = onRoads(trips(60), trips(20).withCarEquivalent(2)).tollWeight(1);
    TrafficResult likely = problem.select(PathSelection.maxEntropy()).solve();
    assertFlows(likely, new double[] {15, 45}, new double[] {5, 15});
    assertThat(likely.entropy())
        .isCloseTo(-25 * Math.log(0.25) - 75 * Math.log(0.75), within(1e-4));
    // x² + (60 - x)² + (25 - x)² + (15 + x)² is least at x = 17.5.
    assertFlows(
        problem.select(PathSelection.minNorm()).solve(),
        new double[] {17.5, 42.5},
        new double[] {3.75, 16.25});
    List<PathFlow> earlier =
        List.of(
            path(0, 5).withVehicleClass(0),
            path(1, 55).withVehicleClass(0),
            path(0, 10).withVehicleClass(1),
            path(1, 10).withVehicleClass(1));
    assertFlows(
        problem.select(PathSelection.closestTo(earlier)).solve(),
        new double[] {5, 55},
        new double[] {10, 10});
    List<PathFlow> unclassed = List.of(path(0, 20), path(1, 60));
    assertFlows(
        problem.select(PathSelection.closestTo(unclassed)).solve(),
        new double[] {15, 45},
        new double[] {5, 15});
  }

  private static PathFlow path(int link, double flow) {
    return PathFlow.of(new int[] {1, 2}, new int[] {link}, flow);
  }

  @Test
  void aWarmStartPutsNoClassOnAnExcludedLink() {
    TrafficProblem problem = onRoads(trips(25), trips(75).withExcludedLinkTypes(2, 7));
    TrafficResult result =
        problem.warmStart(List.of(path(0, 9), path(0, 1).withVehicleClass(5))).solve();
    assertFlows(result, new double[] {25, 0}, new double[] {0, 75});
    assertThat(String.join(" ", result.summary().warnings()))
        .contains("1 of the 2 earlier paths", "no link has the type 7");
  }

  @Test
  void theSystemOptimumEqualisesMarginalCosts() {
    // 10 + x / 5 + 1 = 10 + (100 - x) / 5.
    TrafficProblem problem = onRoads(trips(60).withTollWeight(0.2), trips(40).withTollWeight(2));
    TrafficResult result = problem.systemOptimum().solve();
    assertFlows(result, new double[] {47.5, 12.5}, new double[] {0, 40});
    assertThat(result.totalTravelTime()).isCloseTo(47.5 * 15.75 + 52.5 * 15.25, within(1e-3));
  }

  @Test
  void refusesWhatItCannotSolve() {
    assertRefused(
        onRoads(trips(1), trips(1).withCarEquivalent(2)).systemOptimum()::solve, "not convex");
    assertRefused(
        onRoads(trips(1), trips(3).withCarEquivalent(2).withExcludedLinkTypes(2, 0))::solve,
        "3.0 trips of class 2 from zone 1 to zone 2 without the link types [0, 2]");
    assertRefused(() -> PathComplementarity.of(onRoads(trips(1), trips(1))), "one class");
    assertRefused(() -> onRoads(), "number of classes");
    assertRefused(() -> trips(1).withCarEquivalent(0), "passenger-car equivalent");
    Network subsidised = Network.of(List.of(Link.of(1, 2, 1, 1, 0, 0).withLengthAndToll(0, -1)));
    assertRefused(
        TrafficProblem.of(subsidised, List.of(trips(1), trips(1).withTollWeight(2)))::solve,
        "negative cost -1.0 with its toll, for the trips of class 2");
  }

  private static void assertRefused(Runnable action, String cause) {
    assertThatIllegalArgumentException().isThrownBy(action::run).withMessageContaining(cause);
  }

  /** Classes of all sizes, some empty, on a grid whose links of type 1 no pair depends on. */
  static TrafficProblem grid(long seed, int side) {
    Random random = new Random(seed);
    TrafficProblem plain = RandomGridsTest.grid(seed, side);
    List<Link> links = new ArrayList<>();
    for (Link link : plain.network().links()) {
      boolean needed = Math.abs(link.tail() - link.head()) == 1 || link.tail() % side == 0;
      links.add(
          link.withLengthAndToll(random.nextInt(3), random.nextInt(6) / 5)
              .withType(needed ? 0 : random.nextInt(2)));
    }
    List<Demand> classes = new ArrayList<>();
    for (int c = 2 + random.nextInt(3); c > 0; c--) {
      Demand demand =
          random.nextBoolean() ? plain.demand() : RandomGridsTest.grid(seed + c, side).demand();
      double[] shares = {0.5, 0.3, 0.2, 0.2, 0.01, 1e-5, 0};
      demand =
          demand
              .times(shares[random.nextInt(shares.length)])
              .withTollWeight(random.nextInt(3))
              .withDistanceWeight(0.1 * random.nextInt(3))
              .withCarEquivalent(1 + 0.5 * random.nextInt(3));
      classes.add(random.nextInt(3) == 0 ? demand.withExcludedLinkTypes(1) : demand);
    }
    return TrafficProblem.of(Network.of(links), classes);
  }

  private static void assertEquilibrium(TrafficProblem problem, TrafficResult result) {
    assertThat(result.summary().status()).as("%s", result.summary()).isEqualTo(Status.SOLVED);
    double[] gaps = Audit.classGaps(problem, result);
    for (int c = 0; c < gaps.length; c++) {
      assertThat(result.classes().get(c).relativeGap())
          .isLessThanOrEqualTo(1e-8)
          .isCloseTo(gaps[c], within(1e-10));
    }
  }

  @Property(tries = 80, seed = "23")
  void everyClassTakesItsOwnCheapestRoutes(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 7) int side) {
    TrafficProblem problem = grid(seed, side);
    TrafficResult any = problem.solve();
    TrafficResult likely = problem.select(PathSelection.maxEntropy()).solve();
    TrafficResult small = problem.select(PathSelection.minNorm()).solve();
    for (TrafficResult result : List.of(any, likely, small)) {
      assertEquilibrium(problem, result);
    }
    assertThat(likely.entropy()).isGreaterThanOrEqualTo(small.entropy() * (1 - 1e-5) - 1e-4);
    assertThat(problem.warmStart(any.paths()).solve().summary().iterations()).isZero();
  }

  @Test
  void theKlGeometryReachesTheSameEquilibrium() {
    TrafficProblem problem = onRoads(trips(60).withTollWeight(0.2), trips(40).withTollWeight(2));
    assertFlows(
        problem.solve(Options.defaults().geometry(Geometry.KL)),
        new double[] {45, 15},
        new double[] {0, 40});
  }

  @Test
  void chicagoInThreeClassesReachesTheObjectiveOfTapB() throws IOException {
    TrafficProblem one = published("Chicago-Sketch/ChicagoSketch");
    Demand all = one.demand();
    List<Demand> classes =
        List.of(
            all.times(0.5).withTollWeight(0.02).withDistanceWeight(0.04),
            all.times(0.3).withTollWeight(0.05).withDistanceWeight(0.1),
            all.times(0.2).withTollWeight(0.01).withDistanceWeight(0.25));
    TrafficProblem problem = TrafficProblem.of(one.network(), classes);
    TrafficResult result = problem.solve();
    assertThat(result.summary().status()).isEqualTo(Status.SOLVED);
    // From tap-b 040135a at a gap of 1e-8, which leaves either value within 1e-8 of the total cost.
    assertThat(result.beckmann()).isCloseTo(18155505.2116, within(1e-8 * result.totalTravelTime()));
  }

  private static TrafficProblem published(String stem) throws IOException {
    return Tntp.readProblem(
        SharedData.path("data/tntp/" + stem + "_net.tntp"),
        SharedData.path("data/tntp/" + stem + "_trips.tntp"));
  }

  @Test
  void anaheimInThreeClassesHasTheSameBitsOnAnyThreads() throws IOException {
    TrafficProblem one = published("Anaheim/Anaheim");
    Demand all = one.demand();
    TrafficProblem problem =
        TrafficProblem.of(
                one.network(),
                List.of(
                    all.times(0.6),
                    all.times(0.3).withDistanceWeight(1e-4),
                    all.times(0.1).withDistanceWeight(5e-4).withCarEquivalent(2)))
            .select(PathSelection.maxEntropy());
    TrafficResult result = problem.solve(Options.defaults().threads(1));
    assertEquilibrium(problem, result);
    assertThat(problem.solve(Options.defaults().threads(3)).classes().get(2).linkFlows())
        .isEqualTo(result.classes().get(2).linkFlows());
  }
}
