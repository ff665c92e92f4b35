package dev.bivi.bench.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bivi.bench.report.ResultFiles;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What a command of bivi printed under {@code --json}, and how long its whole process took. */
record Answer(JsonNode json, double seconds) {
  private static final int STOPPED_SHORT = 3;
  private static final double MOST_DIGITS = 16;

  /** The command's default, which bounds each side's relative error in the criterion. */
  private static final double SELECTION_TOLERANCE = 1e-4;

  /** A solve that stops short of its tolerance is an answer too. */
  static Answer of(ProcessBuilder command) throws IOException {
    Processes.Finished run = Processes.run(command, Set.of(0, STOPPED_SHORT));
    return new Answer(ResultFiles.JSON.readTree(run.json()), run.seconds());
  }

  static List<String> arguments(ProcessJob job, int capSeconds) {
    return job.with("--json", "--time-limit", String.valueOf(capSeconds));
  }

  /** The decimal digits that an error leaves right. */
  static double digits(double error) {
    return error < 1 ? Math.min(MOST_DIGITS, -Math.log10(error)) : 0;
  }

  boolean isSolved() {
    return json.path("status").asText().equals("solved");
  }

  double[] x() {
    return ResultFiles.JSON.convertValue(json.path("x"), double[].class);
  }

  /** The share of x's mass that lies elsewhere in another answer on simplices. */
  double massApart(Answer other) {
    double[] ours = x();
    double[] theirs = other.x();
    if (ours.length != theirs.length) {
      return 1;
    }
    return IntStream.range(0, ours.length).mapToDouble(i -> Math.abs(ours[i] - theirs[i])).sum()
        / IntStream.range(0, ours.length).mapToDouble(i -> ours[i] + theirs[i]).sum();
  }

  /** Whether the criteria agree within both tolerances, and x within the root of one. */
  boolean agreesWith(Answer other) {
    double ours = json.path("objective").asDouble();
    double theirs = other.json.path("objective").asDouble();
    return Math.abs(ours - theirs) <= 2 * SELECTION_TOLERANCE * Math.abs(theirs)
        && massApart(other) <= Math.sqrt(SELECTION_TOLERANCE);
  }

  /** Adds the process's time as a round, which is only a bound unless the problem was solved. */
  void addTo(Samples samples) {
    samples.add(seconds);
    for (String fact : List.of("status", "evaluations", "seconds")) {
      samples.note(fact, json.path(fact));
    }
    if (!isSolved()) {
      samples.markCapped();
    }
  }
}
