package dev.bivi.bench.report;

import dev.bivi.io.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Two runs, case by case. Every score is a cost, so a ratio below 1 is a gain. */
public final class Comparison {
  /** Runs differ by this share on a machine that nobody touches, whatever their intervals say. */
  private static final double NOISE = 0.05;

  private static final String BETTER = "better";
  private static final String WORSE = "WORSE";

  private Comparison() {}

  /**
   * Returns the comparison as Markdown. Where a side has several JDKs, like is paired with like.
   */
  public static String of(Path before, Path after) throws IOException {
    List<Run> earlier = runs(before);
    List<Run> later = runs(after);
    boolean onePair = earlier.size() == 1 && later.size() == 1;
    List<String> sections = new ArrayList<>();
    for (Run a : earlier) {
      for (Run b : later) {
        if (onePair || a.folder().equals(b.folder())) {
          compare(a, b, sections);
        }
      }
    }
    if (sections.isEmpty()) {
      throw new IllegalArgumentException(before + " and " + after + " have no case in common");
    }
    return String.join("\n\n", sections);
  }

  private static List<Run> runs(Path path) throws IOException {
    List<Run> runs = ResultFiles.read(path);
    if (runs.stream().map(Run::folder).distinct().count() < runs.size()) {
      throw new InputException(path, "holds results of several CPUs; name the folder of one");
    }
    return runs;
  }

  private static void compare(Run a, Run b, List<String> sections) {
    // Two single files may have any names.
    boolean bySuite = a.machines().size() > 1 || b.machines().size() > 1;
    Map<String, Measurement> earlier = byCase(a, bySuite);
    Map<String, Measurement> later = byCase(b, bySuite);
    MarkdownTable table = new MarkdownTable(List.of("case", "unit", "A", "B", "B / A", "B is"));
    List<String> verdicts = new ArrayList<>();
    earlier.forEach(
        (name, old) -> {
          Measurement now = later.get(name);
          if (now != null && now.unit().equals(old.unit())) {
            String verdict = verdict(old.estimate(), now.estimate());
            String ratio =
                old.estimate().mean() == 0 ? "" : now.estimate().over(old.estimate()).toString();
            table.add(
                List.of(
                    name,
                    old.unit(),
                    old.estimate().toString(),
                    now.estimate().toString(),
                    ratio,
                    verdict));
            verdicts.add(verdict);
          }
        });
    if (!table.isEmpty()) {
      sections.add(
          "A is "
              + a.jdk()
              + ", B is "
              + b.jdk()
              + ".\n\n"
              + table
              + "\n"
              + verdicts.size()
              + " cases in common: "
              + verdicts.stream().filter(BETTER::equals).count()
              + " better, "
              + verdicts.stream().filter(WORSE::equals).count()
              + " worse. "
              + (earlier.size() - verdicts.size())
              + " are in A alone, "
              + (later.size() - verdicts.size())
              + " in B alone.");
    }
  }

  private static Map<String, Measurement> byCase(Run run, boolean bySuite) {
    Map<String, Measurement> cases = new LinkedHashMap<>();
    for (Measurement measurement : run.measurements()) {
      if (!measurement.isSecondary()) {
        StringBuilder name = new StringBuilder(bySuite ? measurement.suite() + ": " : "");
        name.append(measurement.benchmark().replace("Benchmark.", "."));
        measurement
            .params()
            .forEach((param, value) -> name.append(' ').append(param).append('=').append(value));
        cases.put(name.toString(), measurement);
      }
    }
    return cases;
  }

  private static String verdict(Estimate old, Estimate now) {
    double change = now.mean() - old.mean();
    // The side that looks cheaper may have been stopped early.
    if (change > 0 ? old.isBound() : now.isBound()) {
      return "undecided";
    }
    if (Math.abs(change) <= NOISE * old.mean()
        || Math.abs(change) < Math.hypot(old.error(), now.error())) {
      return "level";
    }
    return change < 0 ? BETTER : WORSE;
  }
}
