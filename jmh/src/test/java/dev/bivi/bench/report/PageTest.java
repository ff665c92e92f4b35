package dev.bivi.bench.report;

import static dev.bivi.bench.report.Recorded.entry;
import static dev.bivi.bench.report.Recorded.file;
import static dev.bivi.bench.report.Recorded.kernel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class PageTest {
  private static final String SOFTMAX = "dev.bivi.bench.SimplexBenchmark.softmax";

  @TempDir Path cpu;

  private String page() throws IOException {
    return Recorded.unpadded(Files.readString(Page.write(cpu)));
  }

  @Test
  void verdictsComeFromTheResultsOfEachJdk() throws IOException {
    file(cpu.resolve("jdk17"), "kl", kernel(SOFTMAX, 4, 1), kernel("C.softmax", 4, 1.5));
    file(cpu.resolve("jdk25"), "kl", kernel(SOFTMAX, 4, 3), kernel("C.softmax", 4, 1.5));
    assertThat(page())
        .contains("| `softmax` against C | K = 4 | ≥ 0.75 | 1.50, met | 0.500, **missed** |")
        .contains("| K = 10 | ≥ 0.75 | not measured | not measured |")
        .contains("JDK 17 meets 1 of the 1", "JDK 25 meets 0 of the 1");
  }

  @Test
  void limitsStandBesideTheKernelAtEverySize() throws IOException {
    file(
        cpu.resolve("jdk17"),
        "kl",
        kernel(SOFTMAX, 4, 8),
        kernel("C.softmax", 4, 6),
        kernel("dev.bivi.bench.SimplexBenchmark.exp", 1000, 5),
        kernel("C.exp", 1000, 4),
        kernel("dev.bivi.bench.SimplexBenchmark.copy", 1000, 3),
        kernel("C.copy", 1000, 2));
    assertThat(page())
        .contains("| softmax | softmax in C | bare exp | bare exp in C | copy | copy in C |")
        .contains("| 4 | 8.00 | 6.00 | 5.00 | 4.00 | 3.00 | 2.00 | 0.750 |");
  }

  @Test
  void limitInsideTheIntervalIsPointedOut() throws IOException {
    file(
        cpu.resolve("jdk17"),
        "ragged",
        kernel(SOFTMAX, 5, 1, 1, 1),
        entry(SOFTMAX, "'blocks':'fill','size':'2-8'", false, 1.4, 1.5, 1.6));
    assertThat(page()).contains("| ≤ 1.4 | 1.50 ± 0.25, **missed** within the error |");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "3; false; true; ≥ 30.0, met",
        "45; false; true; ≥ 2.00, undecided",
        "45; true; false; ≤ 2.00, **missed**",
        "3; true; false; ≤ 30.0, undecided"
      })
  void stoppedRunDecidesOnlyWhatItProves(
      double ours, boolean oursCapped, boolean releaseCapped, String outcome) throws IOException {
    file(
        cpu.resolve("jdk17"),
        "jobs",
        entry("Release.current", "'job':'port5, entropy'", oursCapped, ours),
        entry("Release.earlier", "'job':'port5, entropy'", releaseCapped, 90));
    assertThat(page()).contains("| ≥ 3 | " + outcome + " |");
  }

  @Test
  void targetsOfAbsentSuitesAreListedApart() throws IOException {
    file(cpu.resolve("jdk17"), "kl", kernel(SOFTMAX, 4, 1), kernel("C.softmax", 4, 1.5));
    assertThat(page())
        .contains("\n- BPR against `Math.pow`\n")
        .doesNotContain("| BPR against", "- `softmax` against C");
  }

  @Test
  void netlibCountsWhatIsBothSolvedAndRight() throws IOException {
    String plain = "'select':'none','problem':";
    file(
        cpu.resolve("jdk17"),
        "netlib",
        entry("Affine.whole", plain + "'right'", false, 1),
        entry("Affine.digits", plain + "'right'", false, 9),
        entry("Affine.whole", plain + "'wrong'", false, 2),
        entry("Affine.digits", plain + "'wrong'", false, 5),
        entry("Affine.whole", plain + "'stopped'", true, 6),
        entry("Affine.digits", plain + "'stopped'", false, 9));
    assertThat(page()).contains("| ≥ 100 | 33.3, **missed** |", "| ≤ 5 | ≥ 6.00, **missed** |");
  }

  @Test
  void worstSolveDecidesAgainstTheRelease() throws IOException {
    file(
        cpu.resolve("jdk17"),
        "release-traffic",
        entry("Release.current", "'job':'gain'", false, 1),
        entry("Release.earlier", "'job':'gain'", false, 3),
        entry("Release.current", "'job':'loss'", false, 5),
        entry("Release.earlier", "'job':'loss'", false, 4));
    assertThat(page())
        .contains("| traffic | ≥ 1 | 0.800, **missed** |", "| gain | 1.00 | 3.00 | 3.00 |");
  }

  @Test
  void recordingOneSuiteKeepsTheOthers() throws IOException {
    Path jdk = cpu.resolve("jdk17");
    file(jdk, "kl", kernel(SOFTMAX, 4, 111));
    file(jdk, "ragged", kernel(SOFTMAX, 5, 222));
    file(jdk, "kl", kernel(SOFTMAX, 4, 333));
    assertThat(page()).contains("222", "333").doesNotContain("111");
  }

  @Test
  void plotIsWellFormedAndGoesWithItsResults() throws Exception {
    Path jdk = cpu.resolve("jdk17");
    file(jdk, "kl", kernel(SOFTMAX, 4, 1, 5, 9), kernel(SOFTMAX, 1000, 2));
    file(jdk, "ragged", kernel(SOFTMAX, 5, 1));
    assertThat(page()).contains("](softmax.svg)");
    Path plot = cpu.resolve("softmax.svg");
    Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(plot.toFile());
    assertThat(svg.getDocumentElement().getTextContent())
        .contains("Chips <&> Co, 4 lanes, JDK 17", "1,000");
    assertThat(plot).content().doesNotContain("NaN", "Infinity");

    Files.delete(jdk.resolve("kl.json"));
    assertThat(page()).doesNotContain("softmax.svg");
    assertThat(plot).doesNotExist();
  }

  @Test
  void brokenFileIsNamed() throws IOException {
    Files.writeString(Files.createDirectory(cpu.resolve("jdk17")).resolve("kl.json"), "[{");
    assertThatThrownBy(this::page).hasMessageContainingAll("kl.json", "is not JSON");
  }

  @ParameterizedTest
  @CsvSource({
    "Intel(R) Xeon(R) Gold 6148 CPU @ 2.40GHz, 8, intel-xeon-gold-6148-8-lanes",
    "AMD EPYC 7R13 48-Core Processor, 4, amd-epyc-7r13-4-lanes",
    "../, 2, unknown-2-lanes"
  })
  void cpuAndLanesNameTheFolder(String name, int lanes, String folder) {
    assertThat(ResultFiles.cpuFolder(name, lanes)).isEqualTo(folder);
  }
}
