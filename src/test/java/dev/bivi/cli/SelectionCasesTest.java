package dev.bivi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.SharedData;
import dev.bivi.io.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small degenerate problems, each judged by its known answer, and their witnesses. */
class SelectionCasesTest {
  private static Path input(String name) {
    return Path.of("src", "test", "resources", "answers", "selection", name);
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "game, false-bound.csv, 0 .5 .5 .333333 .333333 .333333",
    "game --select norm, false-bound-norm.csv, .2 .2 .2 .2 .2",
    "portfolio --select norm, slack-limit.json, 0 .333333 .333333 .333333",
    "game, stalls.csv, .5 .5 1 0",
    "game, stalls-at-corner.csv, 1 0 .5 0 .5",
    "affine, at-origin.json, 0 0 0",
    "affine --select entropy, at-answer.json, 0 1 .367879",
    "affine, dust-refused.json, 0 0 1",
    "affine, dust-diverged.json, 0 0 0 1"
  })
  void theAnswerIsTheKnownOne(String command, String file, String answer) {
    JsonValue json = Run.of(command, input(file), "--json").solved();
    double[] right = numbers(answer);
    assertThat(Arrays.copyOf(json.get("x").numbers(), right.length))
        .containsExactly(right, within(1e-5));
    assertThat(json.get("iterations").number()).isLessThan(200);
  }

  /** The arithmetic of the manual's NumPy lines, on [[0, 1, −1], [0, 0, 0], [0, 0, 0]]. */
  @Test
  void theWitnessGivesTheBoundAgain() {
    JsonValue json = Run.of("game --json --witness", input("false-bound.csv")).solved();
    double[] y = json.get("witness").get("point").numbers();
    double eta = json.get("witness").get("eta").number();
    double[] f = {y[5] - y[4], 0, 0, 0, y[0], -y[0]};
    double least = -IntStream.range(0, 6).mapToDouble(i -> f[i] * y[i]).sum() / eta;
    for (int first = 0; first < 6; first += 3) {
      least -= Math.log(Arrays.stream(f, first, first + 3).map(v -> Math.exp(-v / eta)).sum());
    }
    double bound = json.get("objective").number() - least;
    assertThat(least).isLessThanOrEqualTo(-Math.log(6));
    assertThat(json.get("selectionGap").number()).isBetween(bound, bound + 1e-6);
  }

  @Test
  void theWitnessIsWrittenOnRequestAndTheRouteAlways() {
    Run plain = Run.of("game --json", input("stalls.csv"));
    assertThat(plain.out()).doesNotContain("witness").contains("\"method\":\"newton\"");
    assertThat(Run.of("game --json --witness --select none", input("stalls.csv")).out())
        .contains("\"witness\":null");
    JsonValue limited =
        Run.of("portfolio --json --witness --select norm", input("slack-limit.json")).solved();
    assertThat(limited.get("witness").get("prices").numbers()).hasSize(1);
  }

  /** The least values are those that Maros and Mészáros published. */
  @ParameterizedTest
  @CsvSource({"QSCSD1, 8.6666667", "QBORE3D, 3100.2008", "CVXQP3_M, 1362828.7"})
  void quadraticProgrammesHaveTheirPublishedValues(String name, double least) throws IOException {
    Path file = SharedData.path("data/maros/" + name + ".json");
    double[] x = Run.of("affine --json", file).solved().get("x").numbers();
    double[] costs = JsonValue.read(file).get("operator").get("offset").numbers();
    double value = IntStream.range(0, x.length).mapToDouble(i -> costs[i] * x[i]).sum();
    List<String> lines = Files.readAllLines(file.resolveSibling(name + "-P.mtx"));
    double ofPair = lines.get(0).contains("symmetric") ? 1 : 0.5;
    for (String line : lines.stream().filter(each -> !each.startsWith("%")).skip(1).toList()) {
      double[] entry = numbers(line);
      double term = entry[2] * x[(int) entry[0] - 1] * x[(int) entry[1] - 1];
      value += (entry[0] == entry[1] ? 0.5 : ofPair) * term;
    }
    assertThat(value / least).isCloseTo(1, within(1e-6));
  }
}
