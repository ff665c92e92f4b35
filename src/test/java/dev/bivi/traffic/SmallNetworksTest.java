package dev.bivi.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bivi.Geometry;
import dev.bivi.OnEveryBackend;
import dev.bivi.Options;
import dev.bivi.PaperMethod;
import dev.bivi.Result;
import dev.bivi.Solver;
import dev.bivi.Status;
import dev.bivi.TestBackend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SmallNetworksTest {
  private static final Options TIGHT =
      Options.defaults().backend(TestBackend.CHOSEN).tolerance(1e-11);
  private static final double[] PAIR_COSTS = {36.5181, 42.7911, 38.6495, 36.3025};

  /** A link that costs {@code constant + slope * flow}. */
  private static Link linear(int tail, int head, double constant, double slope) {
    return Link.of(tail, head, 1, constant, slope / constant, 1);
  }

  private static TrafficProblem problem(double trips, int destination, Link... links) {
    return TrafficProblem.of(
        Network.of(List.of(links)), Demand.builder().add(1, destination, trips).build());
  }

  /** Two stages of two parallel links. The first splits 6 to 4, the second 5 to 5. */
  private static TrafficProblem twoStages() {
    return problem(
        10, 3, linear(1, 2, 1, 1), linear(1, 2, 3, 1), linear(2, 3, 1, 1), linear(2, 3, 1, 1));
  }

  private static double[] stageFlows(TrafficResult result) {
    double[] flows = new double[4];
    result.forEachPath(path -> flows[2 * path.links()[0] + path.links()[1] - 2] = path.flow());
    return flows;
  }

  @Test
  @OnEveryBackend
  void braessCostsNinetyTwoAndItsOptimumEightyThree() {
    TrafficProblem braess =
        problem(
            6,
            2,
            linear(1, 3, 1e-8, 10),
            linear(1, 4, 50, 1),
            linear(3, 2, 50, 1),
            linear(3, 4, 10, 1),
            linear(4, 2, 1e-8, 10));
    List<PathFlow> paths = braess.solve(TIGHT).paths();
    assertThat(paths).hasSize(3);
    for (PathFlow path : paths) {
      assertThat(path.flow()).isCloseTo(2, within(1e-6));
      assertThat(path.cost()).isCloseTo(92, within(1e-6));
    }
    assertThat(braess.systemOptimum().solve(TIGHT).totalTravelTime())
        .isCloseTo(6 * 83, within(1e-5));
  }

  @Test
  @OnEveryBackend
  void nguyenDupuisInBothGeometries() {
    for (Geometry geometry : new Geometry[] {Geometry.EUCLIDEAN, Geometry.KL}) {
      TrafficResult result = NguyenDupuis.problem().solve(TIGHT.geometry(geometry));
      assertThat(result.summary().status()).isEqualTo(Status.SOLVED);
      assertThat(result.beckmann()).isCloseTo(69825.09616, within(1e-5));
      assertThat(result.skims().stream().mapToDouble(PairFlow::cost).toArray())
          .containsExactly(PAIR_COSTS, within(1e-4));
    }
  }

  @Test
  void theComplementarityFormHasTheSameSolution() {
    PathComplementarity form = PathComplementarity.of(NguyenDupuis.problem());
    Result result = Solver.solve(form.problem());
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(Arrays.copyOfRange(result.x(), 25, 29)).containsExactly(PAIR_COSTS, within(1e-4));
    assertThat(result.objective().orElseThrow()).isCloseTo(1074.879233, within(1e-3));
    assertThat(form.infeasibility(result.x())).isLessThan(1e-6 * form.infeasibility(form.start()));
  }

  @Test
  void thePapersMethodApproachesItWithATrueGap() {
    TrafficProblem problem = NguyenDupuis.problem();
    for (Map.Entry<Geometry, Double> step :
        Map.of(Geometry.EUCLIDEAN, 0.1, Geometry.KL, 0.002).entrySet()) {
      Options options =
          Options.defaults()
              .geometry(step.getKey())
              .method(PaperMethod.of(step.getValue(), 20_000));
      TrafficResult result = problem.solve(options);
      assertThat(result.summary().status()).isEqualTo(Status.ITERATION_LIMIT);
      assertThat(result.summary().relativeGap())
          .isLessThan(0.02)
          .isCloseTo(Audit.relativeGap(problem, result), within(1e-12));
    }
  }

  @Test
  @OnEveryBackend
  void theMostLikelyFlowsChooseEachStageIndependently() {
    TrafficResult result = twoStages().select(PathSelection.maxEntropy()).solve();
    assertThat(stageFlows(result)).containsExactly(new double[] {3, 3, 2, 2}, within(1e-6));
    assertThat(result.entropy()).isCloseTo(-6 * Math.log(0.3) - 4 * Math.log(0.2), within(1e-6));
    assertThat(result.selectLink(1))
        .singleElement()
        .extracting(PairFlow::flow)
        .satisfies(flow -> assertThat(flow).isCloseTo(4, within(1e-6)));
  }

  @Test
  void theClosestFlowsStayNearAnEarlierRun() {
    // The equilibria are (t, 6 − t, 5 − t, t − 1), and t = 4.5 is nearest to (5, 0, 0, 1).
    int[] nodes = {1, 2, 3};
    List<PathFlow> earlier =
        List.of(
            PathFlow.of(nodes, new int[] {0, 2}, 5),
            PathFlow.of(nodes, new int[] {1, 3}, 1),
            PathFlow.of(new int[] {1, 9, 3}, new int[0], 4));
    TrafficResult result = twoStages().select(PathSelection.closestTo(earlier)).solve();
    assertThat(stageFlows(result)).containsExactly(new double[] {4.5, 1.5, 0.5, 3.5}, within(1e-6));
    assertThat(result.summary().warnings()).singleElement().asString().contains("1 of the 3");
  }

  @Test
  void linksOfConstantCostAreFreeToShareTheirFlow() {
    Link flat = Link.of(1, 2, 0, 5, 0, 0);
    TrafficResult result =
        problem(9, 2, flat, flat, linear(1, 2, 2, 1)).select(PathSelection.maxEntropy()).solve();
    assertThat(result.linkFlows()).containsExactly(new double[] {3, 3, 3}, within(1e-6));
  }

  @Test
  void aTwoWayLinkOfNoCostIsCrossedInBothDirections() {
    TrafficProblem problem =
        problem(
            8,
            4,
            linear(1, 2, 1, 1),
            linear(1, 3, 1, 1),
            Link.of(2, 3, 1, 0, 0, 0),
            Link.of(3, 2, 1, 0, 0, 0),
            linear(2, 4, 1, 1),
            linear(3, 4, 1, 1));
    Map<String, Double> flows =
        Audit.flowsByNodes(problem.select(PathSelection.maxEntropy()).solve());
    assertThat(flows).containsOnlyKeys("1 2 4", "1 3 4", "1 2 3 4", "1 3 2 4");
    assertThat(flows.values()).allSatisfy(flow -> assertThat(flow).isCloseTo(2, within(1e-6)));
  }

  @Test
  void entropyNeedsNoListOfATrillionPaths() {
    List<Link> links = new ArrayList<>();
    for (int node = 1; node <= 40; node++) {
      links.add(linear(node, node + 1, 1, 1));
      links.add(linear(node, node + 1, 1, 1));
    }
    TrafficProblem chain = problem(8, 41, links.toArray(new Link[0]));
    TrafficResult result = chain.select(PathSelection.maxEntropy()).solve();
    assertThat(result.summary().status()).isEqualTo(Status.SOLVED);
    assertThat(result.pathCount()).isEqualTo(0x1p40);
    assertThat(result.entropy()).isCloseTo(8 * 40 * Math.log(2), withinPercentage(1e-6));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chain.select(PathSelection.minNorm()).solve())
        .withMessageContaining("select by entropy");
  }

  @Test
  void noRoutePassesACentroidOrAClosedLink() {
    List<Link> links =
        List.of(
            linear(1, 2, 1, 0),
            linear(2, 3, 1, 0),
            Link.of(1, 3, 0, Double.POSITIVE_INFINITY, 0.15, 4),
            linear(1, 70, 5, 0),
            linear(70, 3, 5, 0));
    Demand demand = Demand.builder().add(1, 3, 4).add(3, 3, 7).add(1, 2, 1).add(1, 3, 2).build();
    TrafficResult result = TrafficProblem.of(Network.of(links, 4), demand).solve();
    assertThat(result.linkFlows()).containsExactly(1, 0, 0, 6, 6);
    assertThat(result.totalTravelTime()).isEqualTo(61);
    assertThat(result.summary().warnings()).singleElement().asString().contains("7.0 trips");
  }

  @Test
  void tollAndDistanceCountByTheirWeights() {
    TrafficProblem problem =
        problem(
            10,
            2,
            linear(1, 2, 1, 1).withLengthAndToll(0, 100),
            linear(1, 2, 1, 1).withLengthAndToll(4, 0));
    assertThat(problem.tollWeight(0.06).distanceWeight(0.5).solve(TIGHT).linkFlows())
        .containsExactly(new double[] {3, 7}, within(1e-8));
  }

  @Test
  void demandThatCannotTravelIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem(5, 3, linear(1, 2, 1, 1), linear(3, 2, 1, 1)).solve())
        .withMessageContaining("no route for the 5.0 trips from zone 1 to zone 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem(5, 8, linear(1, 2, 1, 1)).solve())
        .withMessageContaining("no node 8");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> problem(5, 2, linear(1, 2, 1, 1).withLengthAndToll(0, -9)).tollWeight(1).solve())
        .withMessageContaining("link 1-2 has the negative cost");
  }

  @Test
  void noDemandIsSolvedAtOnce() {
    TrafficResult result =
        problem(0, 2, linear(1, 2, 1, 1)).select(PathSelection.maxEntropy()).solve();
    assertThat(result.summary().status()).isEqualTo(Status.SOLVED);
    assertThat(result.linkFlows()).containsExactly(0);
  }
}
