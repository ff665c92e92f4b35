package dev.bivi.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** A base for tests that write small input files. A slash after a space stands for a line end. */
public abstract class WithFiles {
  protected final List<String> warnings = new ArrayList<>();

  @TempDir protected Path folder;

  protected Path file(String name, String text, Charset encoding) {
    try {
      return Files.writeString(folder.resolve(name), text.replace(" / ", "\n"), encoding);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  protected Path file(String name, String text) {
    return file(name, text, StandardCharsets.UTF_8);
  }

  protected Path file(String text) {
    return file("input.txt", text);
  }

  protected static void assertRefused(ThrowingCallable reading, String message) {
    assertThatThrownBy(reading)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("input.txt", message);
  }
}
