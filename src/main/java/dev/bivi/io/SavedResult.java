package dev.bivi.io;

import java.nio.file.Files;
import java.nio.file.Path;

/** Reads what {@code --json} or {@code --out} wrote. */
public final class SavedResult {
  /** Rises when a field changes its meaning, not when one is added. */
  public static final int FORMAT_VERSION = 1;

  /** The result's name in an output folder. */
  public static final String FILE_NAME = "result.json";

  private SavedResult() {}

  /** The file itself, or the one called {@code name} if the path is an output folder. */
  public static Path locate(Path fileOrFolder, String name) {
    return Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(name) : fileOrFolder;
  }

  /** The point {@code x} of a result file or an output folder. */
  public static double[] point(Path fileOrFolder, int dimension) {
    return point(JsonValue.read(locate(fileOrFolder, FILE_NAME)), dimension);
  }

  static double[] point(JsonValue result, int dimension) {
    JsonValue version = result.find("formatVersion");
    if (version != null && version.integer(1) > FORMAT_VERSION) {
      throw version.error("a newer bivi wrote this; this one reads version " + FORMAT_VERSION);
    }
    return result.get("x").numbers(dimension);
  }
}
