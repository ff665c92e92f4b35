package dev.bivi.bench.run;

import dev.bivi.bench.report.Comparison;
import dev.bivi.bench.report.Page;
import dev.bivi.bench.report.ResultFiles;
import dev.bivi.io.InputException;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The command line of {@code bivi bench}. */
@Command(
    name = "bivi bench",
    description = "Runs the benchmark suites and writes their report.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  bivi bench --quick",
      "  bivi bench --suite kl,projection --out /tmp/after",
      "  bivi bench --suite release-iteration --release /opt/bivi-0.1.0",
      "  bivi bench compare perf-results /tmp/after"
    })
public final class BenchCommand implements Callable<Integer> {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  @Spec private CommandSpec spec;
  @Mixin private RunOptions options;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(
        new CommandLine(new BenchCommand())
            .setOut(
                new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true))
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler((e, line, parsed) -> explain(e, line))
            .execute(args));
  }

  private static int explain(Exception e, CommandLine line) {
    boolean badInput = e instanceof IllegalArgumentException || e instanceof InputException;
    line.getErr().println("bivi bench: " + (badInput ? e.getMessage() : e));
    return badInput ? BAD_INPUT : FAILED;
  }

  @Override
  public Integer call() throws IOException {
    List<Suite> failed =
        new Recorder(options, spec.commandLine().getParseResult().expandedArgs()).record();
    if (!failed.isEmpty()) {
      spec.commandLine().getErr().println("bivi bench: these suites failed: " + failed);
    }
    return failed.isEmpty() ? 0 : FAILED;
  }

  @Command(description = "Writes the page and its plots again, from recorded results.")
  void report(
      @Parameters(
              paramLabel = "DIR",
              arity = "0..1",
              description = "Results of one CPU or of several. Default: perf-results.")
          Path[] given)
      throws IOException {
    for (Path folder : ResultFiles.cpuFolders(given == null ? options.out : given[0])) {
      spec.commandLine().getOut().println(Page.write(folder));
    }
  }

  @Command(description = "Compares two runs, case by case.")
  void compare(
      @Parameters(paramLabel = "A", description = "A file of results, or a folder that holds some.")
          Path before,
      @Parameters(paramLabel = "B", description = "Another.") Path after)
      throws IOException {
    spec.commandLine().getOut().println(Comparison.of(before, after));
  }
}
