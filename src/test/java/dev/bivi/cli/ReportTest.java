package dev.bivi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bivi.SharedData;
import dev.bivi.io.WithFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The report of each solving command, as a browser shows it. */
class ReportTest extends WithFiles {
  private static final String MARKUP = "</script><b>";
  private static final String FORMULA = "=1+1";
  private static final String PORTFOLIO =
      """
      {"assets": ["</script><b>", "=1+1"], "expectedReturns": [0.1, 0.1],
       "covariance": [[0.1, 0], [0, 0.3]], "select": {"weights": [1, 2]},
       "accounts": [{"name": "</script><b>", "budget": 2, "riskAversion": 1},
                    {"name": "<!--<script>%s", "budget": 1, "riskAversion": 1}]}
      """;

  private Path out() {
    return folder.resolve("out");
  }

  private Path report() {
    return out().resolve("report.html");
  }

  @Test
  void portfolioShowsHoldingsAndTradesAndKeepsNamesAsText() throws Exception {
    Run.of("portfolio --json --out", out(), file(PORTFOLIO)).solved();
    // With equal returns the shares go inversely with the variances.
    assertThat(Browser.assertDraws(report(), 3))
        .contains("Solved", "Proven", "<!--<script>%s")
        .containsPattern(MARKUP + "\\s+75.0%\\s+\\+0.5000")
        .containsPattern("=1\\+1\\s+25.0%\\s+-0.5000");
    assertThat(out().resolve("positions.csv")).content().contains(MARKUP + ",'" + FORMULA + ",");
  }

  @Test
  void gameShowsStrategies() throws Exception {
    Path game = file("game.csv", ",left,right / " + MARKUP + ",3,0 / " + FORMULA + ",0,1");
    Run.of("game --json --out", out(), game).solved();
    assertThat(Browser.assertDraws(report(), 2))
        .containsPattern("The value is 0.7(5|49)")
        .containsPattern(MARKUP + "\\s+25.00%")
        .containsPattern("=1\\+1\\s+75.00%");
    assertThat(out().resolve("strategies.csv")).content().contains("row,'" + FORMULA + ",");
  }

  @Test
  void aRunThatStopsShortSaysSo() throws Exception {
    Path problem =
        file(
            """
            {"sets": [{"type": "orthant", "size": 2}],
             "operator": {"matrix": [[0, 1], [-1, 0]], "offset": [-1, -1]}}
            """);
    Run.of("affine --json --iterations 30 --out", out(), problem).json(3);
    assertThat(Browser.assertDraws(report(), 4)).contains("Not solved").doesNotContain("Solved");
  }

  private Run traffic(String nodes) {
    return traffic("--json --nodes", file("nodes.tntp", nodes));
  }

  private Run traffic(String flags, Object value) {
    String header = "<NUMBER OF ZONES> 3 / <NUMBER OF NODES> 3 / <FIRST THRU NODE> 1 / ";
    Path network =
        file(
            "net.tntp",
            header
                + "<NUMBER OF LINKS> 2 / <END OF METADATA> / 1 2 10 1 1 0.15 4 0 0 1 ;"
                + " / 2 3 40 1 1 0.15 4 0 0 1 ;");
    Path trips = file("trips.tntp", "<NUMBER OF ZONES> 3 / <END OF METADATA> / Origin 1 / 3 : 20;");
    return Run.of("traffic --out", out(), network, trips, flags, value);
  }

  @Test
  void trafficStatesWhatItsSelectionBoundTakesAsGiven() {
    String condition = "given the computed link flows";
    assertThat(traffic("--select", "entropy").out()).contains("above the best", condition);
    assertThat(report()).content().contains("Holds only " + condition).doesNotContain("Proven");
  }

  @Test
  void trafficShowsLoadsAndAMap() throws Exception {
    traffic("Node X Y ; / 1 0 0 ; / 2 100 50 ; / 3 200 0 ;").solved();
    assertThat(Browser.assertDraws(report(), 1))
        .contains("Volume over capacity")
        .containsPattern("(?s)1-2\\s+20.00\\s+200%.*2-3\\s+20.00\\s+50%");
  }

  @Test
  void nodesOfAnotherNetworkAreRefusedAndMissingOnesReported() {
    traffic("Node X Y ; / 7 0 0 ; / 8 1 1 ;").assertRefused("nodes.tntp", "no link");
    assertThat(out()).doesNotExist();
    Run partial = traffic("Node X Y ; / 1 0 0 ; / 2 1 1 ;");
    partial.solved();
    assertThat(partial.err()).contains("leaves out 1 link", "2-3");
  }

  @Test
  void aLongRunGivesASmallPageThatCarriesTheLicence() throws IOException {
    Run.of("portfolio --json --method paper --iterations 1000000 --out", out(), file(PORTFOLIO))
        .json(0);
    assertThat(Files.size(report())).isLessThan(500_000);
    assertThat(report()).content().contains("The MIT License").doesNotContain(" src=", " href=");
  }

  @Test
  void chicagoSketchGivesASmallPage() throws Exception {
    String prefix = "data/tntp/Chicago-Sketch/ChicagoSketch_";
    Run.of(
            "traffic --json --gap 1e-2 --out",
            out(),
            SharedData.path(prefix + "net.tntp"),
            SharedData.path(prefix + "trips.tntp"),
            "--nodes",
            SharedData.path(prefix + "node.tntp"))
        .json(0);
    assertThat(Files.size(report())).isLessThan(500_000);
  }
}
