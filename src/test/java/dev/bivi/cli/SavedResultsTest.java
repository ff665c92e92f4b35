package dev.bivi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.io.WithFiles;
import dev.bivi.io.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one run leaves for the next. */
class SavedResultsTest extends WithFiles {
  /** Written in format version 1. Never write them anew: every later release must open them. */
  private static final Path V1 = Path.of("src", "test", "resources", "saved", "v1");

  private static final String GAME = "game --json " + V1.resolve("game.csv");
  private static final String TRAFFIC =
      "traffic --json " + V1.resolve("net.tntp") + " " + V1.resolve("trips.tntp");

  @ParameterizedTest
  @ValueSource(strings = {"game", "game/result.json"})
  void pointOfVersionOneOpens(String saved) {
    Run run = Run.of(GAME, "--select none --time-limit 0 --warm-start", V1.resolve(saved));
    assertThat(run.json(run.status()).get("x").numbers())
        .containsExactly(new double[] {3 / 7.0, 4 / 7.0, 2 / 7.0, 5 / 7.0}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"traffic", "traffic/result.json", "traffic/paths.csv"})
  void pathsOfVersionOneOpen(String saved) {
    JsonValue json = Run.of(TRAFFIC, "--warm-start", V1.resolve(saved)).solved();
    assertThat(json.get("iterations").number()).isZero();
    assertThat(json.get("linkFlows").numbers())
        .containsExactly(new double[] {17 / 3.0, 7 / 3.0, 8}, within(1e-5));
  }

  @Test
  void newerVersionIsRefused() {
    file("result.json", "{\"formatVersion\": 2, \"x\": [1, 0, 1, 0]}");
    file("paths.csv", "nodes,flow / 1 3 2,8");
    Run.of(GAME, "--warm-start", folder).assertRefused("formatVersion", "a newer bivi");
    Run.of(TRAFFIC, "--warm-start", folder).assertRefused("formatVersion", "a newer bivi");
  }

  @Test
  void resultOfAnotherKindIsRefused() {
    Run.of(GAME, "--warm-start", V1.resolve("traffic")).assertRefused("a result of traffic");
    Run.of(TRAFFIC, "--warm-start", V1.resolve("game")).assertRefused("without the paths.csv");
  }

  @Test
  void reusedFolderLosesTheEarlierRunsTablesAndNothingElse() throws IOException {
    Run.of(TRAFFIC, "--select-link 3-2 --out", folder).solved();
    assertThat(folder.resolve("select_link.csv")).exists();
    Run.of(TRAFFIC, "--out", folder).solved();
    assertThat(folder.resolve("select_link.csv")).doesNotExist();

    file("positions.csv", "the user's own, under the name of a table");
    Files.setLastModifiedTime(
        file("skims.csv", "edited"), FileTime.from(Instant.now().plusSeconds(60)));
    Run.of(GAME, "--out", folder).solved();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "positions.csv skims.csv strategies.csv history.csv report.html result.json"
                .concat(" selection_path.csv")
                .split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"files\": [\"../mine.csv\"]}", "{\"files\": [\"a", "[]"})
  void foreignResultRemovesNothing(String result) throws IOException {
    Path mine = file("mine.csv", "1");
    Path out = Files.createDirectory(folder.resolve("out"));
    file("out/result.json", result);
    Run.of(GAME, "--out", out).solved();
    assertThat(mine).exists();
  }

  @Test
  void pathsTooManyToListAreCountedInstead() {
    StringBuilder chain = new StringBuilder();
    for (int node = 1; node <= 40; node++) {
      chain.append((node + " " + (node + 1) + " 1 1 1 1 1\n").repeat(2));
    }
    Path trips = file("trips", "Origin 1 / 41 : 8");
    String options = "traffic --json --select entropy --select-link 1-2 --out";
    Run run = Run.of(options, folder, file(chain.toString()), trips);
    assertThat(run.solved().get("pathCount").number()).isEqualTo(0x1p40);
    assertThat(run.err()).contains("paths.csv is left out", "1.10e+12 paths");
    assertThat(folder.resolve("paths.csv")).doesNotExist();
    assertThat(folder.resolve("select_link.csv")).exists();
  }
}
