package dev.bivi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.bivi.io.WithFiles;
import dev.bivi.io.json.JsonValue;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.CommandSpec;

/** Scripts written for a release, and files saved by it, keep working. */
class ReleaseTest extends WithFiles {
  /** A folder for each release: inputs, and what it made of them. Never write them anew. */
  private static final Path SAVED = Path.of("src", "test", "resources", "saved");

  /** Two solves within the default tolerances agree this closely on these small problems. */
  private static final double SAME_ANSWER = 1e-3;

  /** A line of runs.txt: the folder that --out wrote, and the command, where @ marks a file. */
  record SavedRun(Path out, String command) {
    static SavedRun of(Path release, String line) {
      String[] parts = line.split(": ");
      return new SavedRun(
          release.resolve(parts[0]), parts[1].replace("@", release + File.separator));
    }

    JsonValue result() {
      return JsonValue.read(out.resolve("result.json"));
    }

    boolean isTraffic() {
      return command.startsWith("traffic");
    }

    double[] answerIn(JsonValue json) {
      return json.get(isTraffic() ? "linkFlows" : "x").numbers();
    }
  }

  /** The folder of every commit in .ci/releases, so that none can be left out. */
  static List<Path> releases() throws IOException {
    return Files.readAllLines(Path.of(".ci", "releases")).stream()
        .filter(line -> !line.startsWith("#"))
        .map(commit -> SAVED.resolve(commit.substring(0, 7)))
        .toList();
  }

  static List<SavedRun> runs() throws IOException {
    List<SavedRun> runs = new ArrayList<>();
    for (Path release : releases()) {
      for (String line : Files.readAllLines(release.resolve("runs.txt"))) {
        runs.add(SavedRun.of(release, line));
      }
    }
    return runs;
  }

  static List<String> flags() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path release : releases()) {
      lines.addAll(Files.readAllLines(release.resolve("flags.txt")));
    }
    return lines;
  }

  /** A line holds a command and its flags. Those that take a value end in "=". */
  @ParameterizedTest
  @MethodSource("flags")
  void everyFlagIsStillThere(String line) {
    String[] words = line.split(" ");
    CommandSpec command =
        Commands.forArguments(words).getSubcommands().get(words[0]).getCommandSpec();
    assertThat(List.of(words).subList(1, words.length))
        .isNotEmpty()
        .allSatisfy(
            flag -> {
              var option = command.optionsMap().get(flag.replace("=", ""));
              assertThat(option).as(flag).isNotNull();
              assertThat(option.arity().contains(flag.endsWith("=") ? 1 : 0)).as(flag).isTrue();
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--select none --geometry kl --method auto --backend auto --gap 1e-9 --threads 1",
        "--select entropy --geometry euclidean --backend scalar --selection-tolerance 1e-3",
        "--select norm --tolerance=1e-9 --time-limit 60 --iterations 1000000 --geometry KL"
      })
  void everyNamedValueIsStillAccepted(String options) {
    for (String command :
        List.of("portfolio @portfolio.json", "game @game.csv", "traffic @net.tntp @trips.tntp")) {
      SavedRun saved = SavedRun.of(SAVED.resolve("af3f985"), "unused: " + command);
      Run.of(saved.command(), "--json", options).solved();
    }
  }

  @ParameterizedTest
  @MethodSource("runs")
  void savedProblemGivesTheSameAnswerFieldsAndColumns(SavedRun saved) throws IOException {
    Run run = Run.of(saved.command(), "--json --out", folder);
    JsonValue json = run.json(0);
    assertThat(json.get("status").text()).isEqualTo(saved.result().get("status").text());
    assertThat(saved.answerIn(json))
        .containsExactly(saved.answerIn(saved.result()), within(SAME_ANSWER));

    Set<String> promised = fields(Files.readString(saved.out().resolve("result.json")));
    assertThat(fields(run.out())).containsAll(promised);
    assertThat(fields(Files.readString(folder.resolve("result.json")))).containsAll(promised);
    for (JsonValue file : saved.result().get("files").elements()) {
      String name = file.text();
      assertThat(folder.resolve(name)).exists();
      if (name.endsWith(".csv") || name.endsWith(".tntp")) {
        assertThat(folder.resolve(name))
            .content()
            .startsWith(Files.readAllLines(saved.out().resolve(name)).get(0));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("runs")
  void savedResultIsAWarmStart(SavedRun saved) {
    Run run = Run.of(saved.command(), "--json --time-limit 0 --warm-start", saved.out());
    assertThat(run.status()).as(run.err()).isIn(0, 3);
    assertThat(saved.answerIn(run.json(run.status())))
        .containsExactly(saved.answerIn(saved.result()), within(SAME_ANSWER));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void infoKeepsItsFields(Path release) throws IOException {
    assertThat(fields(Run.of("info --json").out()))
        .containsAll(fields(Files.readString(release.resolve("info.json"))));
  }

  /** The path of each value, and again with its type unless it is null. Indices are left out. */
  private static Set<String> fields(String json) throws IOException {
    Set<String> fields = new TreeSet<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue() || token.isStructStart()) {
          String path = parser.getParsingContext().pathAsPointer().toString();
          path = path.replaceAll("/\\d+", "/*");
          fields.add(path);
          if (token != JsonToken.VALUE_NULL) {
            fields.add(path + ": " + (token.isBoolean() ? "BOOLEAN" : token));
          }
        }
      }
    }
    return fields;
  }
}
