package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles and runs every Java block of the manual. A line that declares an array and ends in a
 * comment such as {@code // [1, 2]} must give those numbers.
 */
class DocumentedCodeTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```java\\R(.*?)```");
  private static final Pattern CLAIM =
      Pattern.compile("(?m)^(\\s*double\\[] (\\w+) = .*;) +// \\[(.*)]$");
  private static final String TEMPLATE =
      """
      import dev.bivi.*; import dev.bivi.game.*; import dev.bivi.kernel.*;
      import dev.bivi.portfolio.*; import dev.bivi.traffic.*; import dev.bivi.io.tntp.*;
      import java.nio.file.*; import java.time.*; import java.util.*;
      public class Example {
        static void claim(double[] actual, double... stated) {
          org.assertj.core.api.Assertions.assertThat(actual)
              .containsExactly(stated, org.assertj.core.api.Assertions.within(1e-3));
        }
        public static void run(Path folder) throws Exception { %s }
      }
      """;

  static List<Path> pagesWithCode() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md") && !blocks(page).isEmpty())
          .toList();
    }
  }

  private static List<String> blocks(Path page) {
    try {
      return BLOCK.matcher(Files.readString(page)).results().map(found -> found.group(1)).toList();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** A whole program becomes a local class and a call of its main method. */
  private static String statements(String block) {
    return CLAIM
        .matcher(block)
        .replaceAll("$1 claim($2, $3);")
        .replace("Path.of(", "folder.resolve(")
        .replaceAll("(?m)^import .*$", "")
        .replaceAll("(?s)public class (\\w+)(.*)", "class $1$2 $1.main(new String[0]);");
  }

  @ParameterizedTest
  @MethodSource("pagesWithCode")
  void givesTheNumbersThatItStates(Path page, @TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("net.tntp"),
        "<NUMBER OF LINKS> 1\n<END OF METADATA>\n1 2 100 1 5 0.15 4 0 0 1 ;\n");
    Files.writeString(folder.resolve("trips.tntp"), "<END OF METADATA>\nOrigin 1\n2 : 50;\n");
    StringBuilder body = new StringBuilder();
    for (String block : blocks(page)) {
      body.append("{\n").append(statements(block)).append("}\n");
    }
    Path source = Files.writeString(folder.resolve("Example.java"), TEMPLATE.formatted(body));
    String classPath = System.getProperty("java.class.path");
    String[] arguments = {"-proc:none", "-encoding", "UTF-8", "-cp", classPath, source.toString()};
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments);
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      loader.loadClass("Example").getMethod("run", Path.class).invoke(null, folder);
    }
  }
}
