package dev.bivi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bivi.io.WithFiles;
import dev.bivi.io.json.JsonValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A signal or the time limit leaves a point with its true gap, and a warm start goes on from it.
 */
@Timeout(120)
class InterruptionTest extends WithFiles {
  private static final String ENDLESS_PAPER =
      "--method paper --step 1e-7 --iterations 100000000000";
  private static final String ENDLESS_AUTO = "--tolerance 1e-300";

  private final Random random = new Random(1);

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @ValueSource(strings = {"portfolio", "game", "affine", "traffic"})
  void signalStopsThePapersMethod(String command) throws Exception {
    signal(problem(command, 3), ENDLESS_PAPER);
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @ValueSource(strings = {"game", "traffic"})
  void signalStopsTheAutomaticMethod(String command) throws Exception {
    signal(problem(command, command.equals("game") ? 700 : 40), ENDLESS_AUTO);
  }

  @ParameterizedTest
  @ValueSource(strings = {"portfolio", "game", "affine", "traffic"})
  void timeLimitStopsEitherMethod(String command) {
    Object[] problem = problem(command, 3);
    for (String method : List.of(ENDLESS_PAPER + " --time-limit 0.05", "--time-limit 0")) {
      Run run = Run.of(with(problem, method, "--out", folder));
      assertThat(run.err()).doesNotContain("relative gap");
      assertGoesOn(problem, run, "time-limit");
      Run.of(with(problem, "--warm-start", folder)).solved();
    }
  }

  /** The factors of these rows fill in, so that search takes seconds. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void signalStopsTheSearchForAFeasiblePoint() throws Exception {
    StringBuilder rows = new StringBuilder("%%MatrixMarket matrix coordinate real general\n");
    rows.append("9000 18000 54000\n");
    for (int k = 0; k < 54_000; k++) {
      int column = 1 + 3000 * (k % 6) + random.nextInt(3000);
      rows.append(1 + k / 6).append(' ').append(column).append(' ').append(random.nextGaussian());
      rows.append('\n');
    }
    Files.writeString(folder.resolve("A.mtx"), rows);
    Files.writeString(
        folder.resolve("M.mtx"),
        "%%MatrixMarket matrix coordinate real general\n18000 18000 1\n1 1 1\n");
    String text =
        "{'sets': [{'type': 'orthant', 'size': 18000}], 'operator': {'matrix': 'M.mtx', 'offset': %s},"
            + " 'constraints': {'matrix': 'A.mtx', 'lower': %s, 'upper': %2$s}}";
    Path problem = folder.resolve("rows.json");
    Files.writeString(
        problem,
        text.replace('\'', '"')
            .formatted(Collections.nCopies(18_000, 1), Collections.nCopies(9000, 1)));
    Path out = folder.resolve("out");
    try (Jvm jvm = new Jvm(folder, "-Xmx2g", "affine --json", problem, "--out", out)) {
      for (int wait = 0; wait < 3000 && !Files.exists(out); wait++) {
        Thread.sleep(20);
      }
      Thread.sleep(500);
      JsonValue json = jvm.terminate().json(3);
      assertThat(json.get("status").text()).isEqualTo("cancelled");

      assertThat(out.resolve("result.json")).exists();
    }
  }

  private void signal(Object[] problem, String method) throws Exception {
    try (Jvm jvm =
        new Jvm(folder, "-Dbivi.terminal=true", with(problem, method, "--out", folder))) {
      assertGoesOn(problem, jvm.interrupt(), "cancelled");
    }
  }

  /** A run with no time measures the saved point afresh. */
  private void assertGoesOn(Object[] problem, Run stopped, String status) {
    JsonValue json = stopped.json(3);
    assertThat(json.get("status").text()).isEqualTo(status);
    assertThat(folder.resolve("result.json")).hasContent(stopped.out());
    Run again = Run.of(with(problem, ENDLESS_AUTO, "--time-limit 0 --warm-start", folder));
    assertThat(again.json(3).get("gap").number())
        .isPositive()
        .isCloseTo(json.get("gap").number(), withinPercentage(1e-2));
  }

  private Object[] problem(String command, int size) {
    Object[] input =
        switch (command) {
          case "portfolio" -> new Object[] {Run.reference("portfolio-paper.json")};
          case "affine" -> new Object[] {file(Sample.AFFINE.text)};
          case "game" -> new Object[] {file(payoffs(size))};
          default -> grid(size);
        };
    return with(new Object[] {command, "--json"}, input);
  }

  private String payoffs(int size) {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < size; row++) {
      text.append(
              random
                  .ints(size, -99, 99)
                  .mapToObj(Integer::toString)
                  .collect(Collectors.joining(",")))
          .append('\n');
    }
    return text.toString();
  }

  /** Congested one-way streets, with trips from the top row to the last corner. */
  private Object[] grid(int side) {
    StringBuilder links = new StringBuilder();
    StringBuilder trips = new StringBuilder();
    int last = side * side;
    for (int node = 1; node < last; node++) {
      for (int head : new int[] {node % side == 0 ? last + 1 : node + 1, node + side}) {
        if (head <= last) {
          links.append(node + " " + head + " " + (1 + random.nextInt(4)) + " 1 1 0.15 4\n");
        }
      }
      trips.append(node <= side ? "Origin " + node + "\n" + last + " : 5;\n" : "");
    }
    return new Object[] {file("net", links.toString()), file("trips", trips.toString())};
  }

  private static Object[] with(Object[] words, Object... more) {
    List<Object> all = new ArrayList<>(List.of(words));
    all.addAll(List.of(more));
    return all.toArray();
  }
}
