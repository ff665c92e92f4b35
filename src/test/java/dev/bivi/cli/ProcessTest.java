package dev.bivi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bivi.io.JsonValue;
import dev.bivi.io.WithFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What only a JVM of its own can show: signals, flags and the heap. None has the vector module. */
@Timeout(120)
class ProcessTest extends WithFiles {
  private static final Path PROBLEM = Run.reference("portfolio-paper.json");

  private Process process;

  private void start(String jvmFlags, Object... words) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(Run.arguments(jvmFlags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(Run.arguments(words));
    process =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
  }

  private String err() throws IOException {
    return Files.readString(folder.resolve("err"));
  }

  private Run ended() throws Exception {
    return new Run(process.waitFor(), Files.readString(folder.resolve("out")), err());
  }

  @AfterEach
  void endProcess() {
    process.destroyForcibly();
  }

  /**
   * SIGTERM, since a test run in the background inherits an ignored SIGINT. One handler has both.
   */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void signalWritesTheBestPoint() throws Exception {
    String endless = "portfolio --json --method paper --step 0.002 --iterations 100000000000 --out";
    start("-Dbivi.terminal=true", endless, folder, PROBLEM);
    while (process.isAlive() && !err().contains("relative gap")) {
      Thread.sleep(20);
    }
    process.destroy();
    Run run = ended();
    JsonValue result = run.json(3);
    assertThat(result.get("status").text()).isEqualTo("cancelled");
    assertThat(result.get("gap").number()).isPositive();
    assertThat(folder.resolve("result.json")).hasContent(run.out());
  }

  @Test
  void resultsDoNotDependOnTheLocale() throws Exception {
    start("-Duser.language=tr -Duser.country=TR", "portfolio --geometry euclidean", PROBLEM);
    String here = Run.of("portfolio --geometry euclidean", PROBLEM).out();
    assertThat(ended().out()).startsWith(here.substring(0, here.indexOf("Work")));
  }

  @Test
  void withoutTheModuleInfoSaysWhyAndSimdIsRefused() throws Exception {
    start("-Xshare:auto", "info --json");
    JsonValue info = ended().json(0);
    assertThat(info.get("backend").text()).isEqualTo("scalar");
    assertThat(info.get("reason").text()).contains("jdk.incubator.vector");
    start("-Xshare:auto", "portfolio --backend simd", PROBLEM);
    ended().assertRefused("--backend: SIMD cannot run", "jdk.incubator.vector");
  }

  @Test
  void problemTooLargeForTheHeapSaysHowToGiveMore() throws Exception {
    start("-Xmx32m", "portfolio --market", file("5000\n" + ".1 .2\n".repeat(5000)));
    ended().assertRefused("5000 assets needs about 763 MiB", "BIVI_JAVA_OPTS=-Xmx2g");
    start("-Xmx32m", "portfolio", file("[" + "[],".repeat(2_000_000) + "[]]"));
    ended().assertRefused("out of memory", "BIVI_JAVA_OPTS=-Xmx1g");
  }
}
