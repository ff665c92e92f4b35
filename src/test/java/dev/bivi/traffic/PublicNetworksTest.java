package dev.bivi.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bivi.Options;
import dev.bivi.SharedData;
import dev.bivi.Status;
import dev.bivi.io.tntp.Tntp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The networks of Transportation Networks for Research, against their best known solutions. */
class PublicNetworksTest {
  private static TrafficProblem read(String stem) throws IOException {
    String trips = stem.replace("-linear", "");
    TrafficProblem problem =
        TrafficProblem.of(
            Tntp.readNetwork(SharedData.path("data/tntp/" + stem + "_net.tntp")),
            Tntp.readDemand(SharedData.path("data/tntp/" + trips + "_trips.tntp")));
    return stem.contains("Chicago") ? problem.tollWeight(0.02).distanceWeight(0.04) : problem;
  }

  @ParameterizedTest
  @CsvSource({
    "Nguyen-Dupuis/ND-linear, 1e-10, 85028.07174",
    "SiouxFalls/SiouxFalls, 1e-10, 4231335.28710744",
    "Anaheim/Anaheim, 1e-10, 1286032.17109603",
    "Barcelona/Barcelona, 1e-10, 1265654.92203177",
    "Winnipeg/Winnipeg, 1e-10, 827911.49462997",
    "Chicago-Sketch/ChicagoSketch, 1e-10, 17313018.7387478",
    "Berlin-Center/berlin-center, 1e-8, 20817213.20"
  })
  void reachesThePublishedObjective(String stem, double gap, double beckmann) throws IOException {
    TrafficResult result = read(stem).solve(Options.defaults().tolerance(gap));
    assertThat(result.summary().status()).isEqualTo(Status.SOLVED);
    assertThat(result.summary().relativeGap()).isLessThanOrEqualTo(gap);
    assertThat(result.beckmann()).isCloseTo(beckmann, withinPercentage(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "Anaheim/Anaheim, 1600",
    "Barcelona/Barcelona, 11300",
    "Winnipeg/Winnipeg, 9900",
    "Chicago-Sketch/ChicagoSketch, 127000"
  })
  void entropyCoversAllCheapestPaths(String stem, double roughPathCount) throws IOException {
    TrafficProblem problem = read(stem);
    TrafficResult likely = problem.select(PathSelection.maxEntropy()).solve();
    assertThat(likely.summary().status()).isEqualTo(Status.SOLVED);
    assertThat(likely.pathCount()).isCloseTo(roughPathCount, withinPercentage(3));
    assertThat(likely.entropy()).isGreaterThan(problem.solve().entropy());
  }

  @Test
  void siouxFallsHasTheReferencePathFlowsInAnyOrderOfLinks() throws IOException {
    TrafficProblem filed = read("SiouxFalls/SiouxFalls");
    List<String> rows =
        Files.readAllLines(Path.of("src/test/resources/reference/sioux-falls-paths.csv"));
    List<Link> links = new ArrayList<>(filed.network().links());
    for (int order = 0; order < 4; order++) {
      TrafficProblem problem = TrafficProblem.of(Network.of(links), filed.demand());
      TrafficResult result = problem.select(PathSelection.maxEntropy()).solve();
      assertThat(result.entropy()).isCloseTo(59235.098789, withinPercentage(1e-4));
      assertThat(Audit.relativeGap(problem, result)).isLessThan(1e-8);
      Map<String, Double> flows = Audit.flowsByNodes(result);
      assertThat(flows).hasSize(770);
      for (String row : rows.subList(1, rows.size())) {
        String[] cells = row.split(",");
        assertThat(flows.get(cells[2]))
            .as(row)
            .isCloseTo(Double.parseDouble(cells[3]), within(0.05));
      }
      Collections.shuffle(links, new Random(order));
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-4, 0.02", "1e-6, 0.005"})
  void siouxFallsNearsTheReferencePathFlowsAsTheGapFalls(double gap, double shareOff)
      throws IOException {
    TrafficProblem problem = read("SiouxFalls/SiouxFalls").select(PathSelection.maxEntropy());
    TrafficResult result = problem.solve(Options.defaults().tolerance(gap));
    assertThat(Audit.relativeGap(problem, result)).isBetween(gap / 100, gap);
    Map<String, Double> off = Audit.flowsByNodes(result);
    List<String> rows =
        Files.readAllLines(Path.of("src/test/resources/reference/sioux-falls-paths.csv"));
    for (String row : rows.subList(1, rows.size())) {
      off.merge(row.split(",")[2], -Double.parseDouble(row.split(",")[3]), Double::sum);
    }
    assertThat(off.values().stream().mapToDouble(Math::abs).sum())
        .isLessThan(shareOff * problem.demand().betweenZones());
  }

  @Test
  void theBitsDoNotDependOnTheThreads() throws IOException {
    TrafficProblem problem = read("Winnipeg/Winnipeg").select(PathSelection.maxEntropy());
    TrafficResult shared = problem.solve(Options.defaults().threads(3));
    assertThat(shared.summary().threads()).isEqualTo(3);
    assertThat(shared.linkFlows())
        .containsExactly(problem.solve(Options.defaults().threads(1)).linkFlows());
  }
}
