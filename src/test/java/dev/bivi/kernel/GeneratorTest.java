package dev.bivi.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bivi.kernel.internal.dispatch.Loop;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs the generator as someone who adds a loop would. Other tests judge what the loops compute.
 */
class GeneratorTest {
  @TempDir private Path folder;

  private void generate(String name, String parameters, String statement) throws Exception {
    Path described = Files.createDirectories(folder.resolve("described"));
    Files.writeString(
        described.resolve("Mine.java"),
        """
        interface Mine {
          /** Does something. */
          class %s {
            void apply(%s) {
              %s
            }
          }
        }
        """
            .formatted(name, parameters, statement));
    Path classes = Path.of(Loop.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    URL generator = classes.resolveSibling("generator-classes").toUri().toURL();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {generator})) {
      String[] folders = {described.toString(), folder.resolve("out").toString()};
      loader
          .loadClass("dev.bivi.generator.Generator")
          .getMethod("main", String[].class)
          .invoke(null, (Object) folders);
    }
  }

  private Path simdTwin(String name) {
    return folder.resolve("out/dev/bivi/kernel/simd/Simd" + name + ".java");
  }

  @Test
  void itRewritesOnlyWhatHasChanged() throws Exception {
    generate("Halve", "double[] x, int i", "x[i] /= 2;");
    assertThat(simdTwin("Halve"))
        .content()
        .contains("fromArray(DOUBLES, x, i)", ".div(broadcast(DOUBLES, 2.0)).intoArray(x, i);");
    FileTime longAgo = FileTime.fromMillis(0);
    Files.setLastModifiedTime(simdTwin("Halve"), longAgo);
    generate("Halve", "double[] x, int i", "x[i] /= 2;");
    assertThat(Files.getLastModifiedTime(simdTwin("Halve"))).isEqualTo(longAgo);

    generate("Renamed", "double[] x, int i", "x[i] /= 2;");
    assertThat(simdTwin("Renamed")).exists();
    assertThat(simdTwin("Halve")).doesNotExist();
  }

  @Test
  void aLoopOverBlocksIsWrittenOutForEachSize() throws Exception {
    generate(
        "Share",
        "double[] x, double[] sums, double[] out, int b, int i",
        "out[i] = x[i] / sums[b];");
    assertThat(simdTwin("Share")).content().contains("int[] starts");
    assertThat(simdTwin("Share2")).exists();
    assertThat(simdTwin("Share16")).content().contains("int first = 16 * i;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          double[] x, int i         | x[i] = x[i] % 2;              | 5: this operation has no form
          double[] x, int i         | x[i] = Math.sin(x[i]);        | 5: only a loop's own functions
          double[] x, int i         | x[i] = x[i + 1];              | 5: an index is i
          double[] x, int i         | if (x[i] < 0) { x[i] = 0; }   | 5: a branch on an element
          int xAt, double[] x, int i | x[xAt + i] = 0;              | 4: an offset follows its array
          double[] x, int k         | x[k] = 0;                     | 3: a loop needs one instance
          """)
  void aFaultNamesItsLineAndCause(String parameters, String statement, String message) {
    assertThatThrownBy(() -> generate("Bad", parameters, statement))
        .cause()
        .hasMessageStartingWith("Mine.java:" + message);
    assertThat(folder.resolve("out")).isEmptyDirectory();
  }
}
