package dev.bivi.bench.run;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.bivi.bench.report.ResultFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One suite's run: its settings, a folder for scratch files, and its results so far. */
final class Workbench {
  final RunOptions options;
  final Length length;
  final int rounds;
  final Path scratch;
  final ArrayNode results = ResultFiles.JSON.createArrayNode();

  Workbench(RunOptions options, Path scratch) {
    this.options = options;
    this.scratch = scratch;
    length = options.length();
    rounds = options.rounds();
  }

  /** Warms up every case, then measures them. */
  void measure(List<? extends Trial> trials) throws IOException {
    for (Trial trial : trials) {
      trial.warmUp();
    }
    measureWarm(trials);
  }

  /** Measures the cases in turns. */
  void measureWarm(List<? extends Trial> trials) throws IOException {
    measureWarm(trials, rounds);
  }

  void measureWarm(List<? extends Trial> trials, int rounds) throws IOException {
    for (int round = 0; round < rounds; round++) {
      for (Trial trial : trials) {
        trial.round();
      }
    }
    for (Trial trial : trials) {
      results.add(trial.result());
    }
  }

  void record(Samples samples) {
    results.add(samples.toJson());
  }

  boolean isQuick() {
    return length == Length.QUICK;
  }

  void skip(String what, String why) {
    System.err.println("  skipped " + what + ": " + why);
  }
}
