package dev.bivi.cli;

import dev.bivi.io.OutputDirectory;
import java.util.Map;

/** A command's own part of a result. Each form is asked for only if the options need it. */
interface Answer {
  /** Prints the summary for a person, which the {@link Verdict} follows. */
  void print(Terminal terminal);

  /** Adds fields to the JSON result, of the types that {@link dev.bivi.io.JsonWriter} takes. */
  void addFields(Map<String, Object> json);

  /** Adds files, by name, to the output folder. */
  void addFiles(Map<String, OutputDirectory.Content> files);
}
