package dev.bivi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperCommandTest {
  @TempDir static Path folder;
  private static Run run;

  @BeforeAll
  static void rerun() {
    run = Run.of("paper --seed 7 --seeds 2 --accounts 3 --assets 4 --iterations 300 --out", folder);
    assertThat(run.status()).as(run.err()).isZero();
  }

  private static List<String[]> rows(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream().map(l -> l.split(",", -1)).toList();
  }

  @Test
  void eachFigureHasItsCsvWithEveryVariant() throws IOException {
    for (String experiment : List.of("portfolio", "traffic")) {
      for (String metric : List.of("stationarity", "infeasibility", "objective")) {
        List<String[]> rows = rows(experiment + "_" + metric + ".csv");
        assertThat(rows.get(0)).containsExactly("variant", "iteration", "seconds", metric);
        assertThat(rows.stream().filter(row -> row[1].equals("300")).map(row -> row[0]))
            .contains("kl-dynamic", "kl-fixed", "euclidean-dynamic", "euclidean-fixed");
        assertThat(rows).anyMatch(row -> row[0].equals("auto"));
      }
    }
  }

  @Test
  void aVerdictCanBeRecountedFromTheRuns() throws IOException {
    List<String[]> runs =
        rows("runs.csv").stream()
            .filter(row -> row[0].equals("portfolio") && row[2].equals("lawful"))
            .filter(row -> row[3].equals("true"))
            .toList();
    assertThat(runs.stream().map(row -> row[1]).distinct()).containsExactly("7", "8");
    int nearer = 0;
    for (String[] kl : runs) {
      assertThat(Double.parseDouble(kl[5]) * Double.parseDouble(kl[6])).isLessThan(1);
      for (String[] other : runs) {
        boolean pair = kl[1].equals(other[1]) && other[4].equals(kl[4].replace("kl", "euclidean"));
        nearer += pair && Double.parseDouble(kl[10]) < Double.parseDouble(other[10]) ? 1 : 0;
      }
    }
    assertThat(run.out().lines().filter(line -> line.startsWith("KL ends with the smaller φ")))
        .first()
        .asString()
        .containsPattern("φ +\\w+ \\d/4 +\\w+ " + nearer + "/4 +\\w+ \\d/4");
  }

  @Test
  void theTrafficOptimumIsTheKnownOne() throws IOException {
    assertThat(rows("runs.csv").stream().filter(row -> row[0].equals("traffic")))
        .hasSize(48)
        .allSatisfy(
            row -> assertThat(Double.parseDouble(row[13])).isCloseTo(1074.879233, within(1e-5)));
  }

  @Test
  void thePageDrawsEveryFigure() throws Exception {
    assertThat(Browser.assertDraws(folder.resolve("index.html"), 16))
        .contains("What the paper leaves open", "f* = 1074.8792", "Rates", "no inertia")
        .doesNotContain("NaN");
  }

  @Test
  void theSmallestRunWorks(@TempDir Path out) {
    Run smallest = Run.of("paper --seeds 1 --accounts 1 --assets 2 --iterations 1 --out", out);
    assertThat(smallest.status()).as(smallest.err()).isZero();
    assertThat(out.resolve("index.html")).content().contains("not measured");
  }

  @Test
  void badSizesAreRefused() {
    Path out = folder.resolve("refused");
    Run.of("paper --assets 1 --out", out).assertRefused("--assets", "at least 2");
    Run.of("paper --iterations 0 --out", out).assertRefused("--iterations", "at least 1");
    Run.of("paper --assets 1000000 --out", out).assertRefused("--assets", "MiB");
    Run.of("paper").assertRefused("--out");
    assertThat(out).doesNotExist();
  }
}
