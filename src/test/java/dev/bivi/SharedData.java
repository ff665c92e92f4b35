package dev.bivi;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Public data sets, which lie beside the project and may not be copied into it. */
public final class SharedData {
  private static final Path ROOT = Path.of("..", "shared").toAbsolutePath().normalize();

  private SharedData() {}

  /**
   * Returns a file such as {@code data/orlib/port1.txt}. Skips the test when the whole folder is
   * absent. A file missing from a folder that is present fails it, so that a typo cannot skip.
   */
  public static Path path(String relative) {
    Assumptions.assumeTrue(
        Files.isDirectory(ROOT), "skipped: needs " + relative + " under ../shared");
    Path file = ROOT.resolve(relative);
    if (!Files.exists(file)) {
      throw new AssertionError(file + " is missing");
    }
    return file;
  }
}
