package dev.bivi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a mock clone, where java prints its arguments and mvn writes a token jar. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path clone;
  private Path jar;

  @BeforeEach
  void mockClone() throws IOException {
    clone = folder.toRealPath().resolve("my clone");
    jar = clone.resolve("target/bivi-cli.jar");
    Files.createDirectories(clone.resolve("src/main"));
    Files.createDirectories(clone.resolve("src/generator"));
    Files.writeString(clone.resolve("pom.xml"), "");
    script(clone.resolve("bivi"), Files.readString(Path.of("bivi")));
    script(clone.resolve("src/dist/bin/bivi"), Files.readString(Path.of("src/dist/bin/bivi")));
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my clone/bivi"));
    script(folder.resolve("my jdk/bin/java"), "#!/bin/sh\nprintf '[%s]' \"$@\"; exit 3");
    script(
        folder.resolve("bin/mvn"),
        """
        #!/bin/sh
        echo noise
        for flag; do
          case $flag in -Dlauncher.directory=*) echo built >"${flag#*=}/bivi-cli.jar" ;; esac
        done\
        """);
  }

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }

  private Process launch() throws IOException {
    return launcher().start();
  }

  private ProcessBuilder launcher() {
    ProcessBuilder builder = new ProcessBuilder("./link", "a b", "*").directory(folder.toFile());
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", folder.resolve("my jdk").toString());
    builder.environment().put("BIVI_JAVA_OPTS", "-Xmx1g -XX:+UseG1GC");
    return builder;
  }

  private static Run ended(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  @Test
  void twoAtOnceBuildAndPassEverythingOn() throws Exception {
    for (Process process : new Process[] {launch(), launch()}) {
      Run run = ended(process);
      assertThat(run.status()).as(run.err()).isEqualTo(3);
      assertThat(run.out())
          .startsWith("[--add-modules=jdk.incubator.vector]")
          .endsWith("[-Xmx1g][-XX:+UseG1GC][-jar][" + jar + "][a b][*]")
          .doesNotContain("SerialGC");
    }
    assertThat(jar.getParent().toFile().list())
        .containsExactlyInAnyOrder("bivi-cli.jar", "class-data");
  }

  @Test
  void buildsAgainOnlyWhenASourceIsNewer() throws Exception {
    assertThat(ended(launch()).err()).contains("building");
    assertThat(ended(launch()).err()).isEmpty();
    Files.setLastModifiedTime(jar, FileTime.fromMillis(0));
    assertThat(ended(launch()).err()).contains("building");
  }

  @Test
  void oneClassDataArchiveServesEveryTimeZone() throws Exception {
    for (String zone : new String[] {"UTC0", "JST-9"}) {
      ProcessBuilder builder = launcher();
      builder.environment().put("TZ", zone);
      assertThat(ended(builder.start()).status()).isEqualTo(3);
    }
    assertThat(clone.resolve("target/class-data").toFile().list()).hasSize(1);
  }

  @Test
  void runtimeImageIsNotToldToAddAModuleThatItLacks() throws Exception {
    Files.writeString(folder.resolve("my jdk/release"), "MODULES=\"java.base\"\n");
    assertThat(ended(launch()).out()).contains("[-jar]").doesNotContain("--add-modules");
  }

  @Test
  void sveIsSwitchedOffOnlyForJdk17OnArm() throws Exception {
    for (String jdk : List.of("17.0.15 aarch64", "17 aarch64", "25 aarch64", "17.0.15 x86_64")) {
      String release = "JAVA_VERSION=\"%s\"\nOS_ARCH=\"%s\"".formatted((Object[]) jdk.split(" "));
      Files.writeString(folder.resolve("my jdk/release"), release);
      assertThat(ended(launch()).out().contains("[-XX:UseSVE=0]"))
          .as(jdk)
          .isEqualTo(jdk.matches("17.* aarch64"));
    }
  }

  @Test
  void bothLaunchersTakeTheSameFlags() throws Exception {
    assertThat(ended(launch()).out()).contains("[@" + clone + "/src/dist/conf/jvm.options]");
    assertThat(Path.of("src/dist/bin/bivi.cmd"))
        .content()
        .contains("conf\\jvm.options", "-XX:+UseSerialGC", "--add-modules=jdk.incubator.vector");
  }

  @Test
  void theRehearsalForClassDataSharingSolves() throws IOException {
    assertThat(Rehearsal.run(folder)).isZero();
  }

  @Test
  void failedBuildShowsItsLogAndRunsNothing() throws Exception {
    script(folder.resolve("bin/mvn"), "#!/bin/sh\necho cannot compile; exit 1");
    Run run = ended(launch());
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("cannot compile", "the build failed");
  }
}
