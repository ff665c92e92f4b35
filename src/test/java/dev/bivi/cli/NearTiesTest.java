package dev.bivi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.io.WithFiles;
import dev.bivi.io.json.JsonValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Rounded data, whose right values come from NumPy. */
class NearTiesTest extends WithFiles {
  private static final String BY_FEES =
      "portfolio --accounts samples/accounts.csv --select linear=samples/fees.csv --prices";
  private static final Path ROUNDED = Path.of("samples", "rounded-prices.csv");
  private static final Path AGENTS = Path.of("src/test/resources/cases/rounded/agents.csv");

  @Test
  void theSummarySaysThatThereWasNoChoiceAndItsAdviceWorks() {
    String summary = Run.of(BY_FEES, ROUNDED).out();
    assertThat(summary).containsPattern("Fund A +21.0%").contains("it changed nothing");
    String advice = summary.split("Near tie .* try ")[1].lines().findFirst().orElseThrow();
    assertThat(Run.of(BY_FEES, ROUNDED, advice).out())
        .containsPattern("Fund B +21.[01]%")
        .contains("it changed the answer")
        .doesNotContain("Fund A", "Near tie");
  }

  @Test
  void exactTwinsNeedNoAdvice() {
    Run run = Run.of(BY_FEES, "samples/prices.csv --json");
    assertThat(run.out()).containsPattern("selectionChanged\" ?: ?true");
    assertThat(run.solved().get("suggestedWithin").isNull()).isTrue();
    assertThat(Run.of(BY_FEES, "samples/prices.csv").out()).doesNotContain("--within");
  }

  @Test
  void thePensionTakesTheCheaperFund() {
    JsonValue json = Run.of(BY_FEES, ROUNDED, "--within 2e-5 --json").json(0);
    assertThat(json.get("x").numbers()).startsWith(new double[] {0, 0.211}, within(5e-4));
    assertThat(json.get("gap").number()).isBetween(1e-5, 2e-5);
    assertThat(json.get("within").number()).isEqualTo(2e-5);
  }

  @Test
  void theAgentsKeepTheirEntropyAndTheReportShowsThePath() throws Exception {
    Path out = folder.resolve("out");
    JsonValue json = Run.of("game --within 1e-4 --json", AGENTS, "--out", out).json(0);
    assertThat(Arrays.stream(json.get("x").numbers(), 0, 50).map(p -> -p * Math.log(p)).sum())
        .isCloseTo(3.892, within(1e-3));
    List<String> rows = Files.readAllLines(out.resolve("selection_path.csv"));
    assertThat(rows.get(0)).isEqualTo("eta,gap,relative_gap,objective");
    // The exact equilibrium has an entropy of 2.548 for each player.
    assertThat(Double.parseDouble(rows.get(1).split(",")[3])).isCloseTo(-2 * 2.548, within(0.05));
    assertThat(Browser.assertDraws(out.resolve("report.html"), 5))
        .contains("Objective against the gap given up", "Up to 1.00e-04 is allowed");
  }

  @Test
  void whatCannotUseItSaysWhy() {
    Run.of("traffic samples/net.tntp samples/trips.tntp --within 1")
        .assertRefused("--within", "link flows");
    Run.of("game samples/game.csv --within 1 --method paper")
        .assertRefused("--within", "--eta fixed");
    Run.of("game samples/game.csv --within -1").assertRefused("--within", "negative");
    assertThat(Run.of("portfolio --within 1e-4 --prices", ROUNDED).err())
        .contains("nothing to select by");
  }
}
