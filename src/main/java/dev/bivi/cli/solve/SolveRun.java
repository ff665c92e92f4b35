package dev.bivi.cli.solve;

import dev.bivi.Options;
import dev.bivi.Problem;
import dev.bivi.Progress;
import dev.bivi.Result;
import dev.bivi.Selection;
import dev.bivi.Solver;
import dev.bivi.Status;
import dev.bivi.cli.terminal.ProgressLine;
import dev.bivi.cli.terminal.StopRequest;
import dev.bivi.cli.terminal.Terminal;
import dev.bivi.cli.terminal.WritingWatch;
import dev.bivi.io.json.JsonWriter;
import dev.bivi.io.matrix.VectorFile;
import dev.bivi.io.point.Coordinates;
import dev.bivi.io.point.Point;
import dev.bivi.io.result.OutputDirectory;
import dev.bivi.io.result.SavedResult;
import dev.bivi.kernel.Backend;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The course of any solving command: open a run, read the input, {@link #solve}, {@link #finish}. A
 * command with its own solver and result type calls {@link #start} and builds a {@link Verdict}.
 */
public final class SolveRun implements AutoCloseable {
  private static final long LEAST_REPORT_BYTES = 64_000;
  private static final long LEAST_BYTES_A_COORDINATE = 16;

  /** A stopped run always writes this much: a second or two of work, and room for its point. */
  private static final long BYTES_AFTER_STOP = 64 << 20;

  private static final long BYTES_A_COORDINATE_AFTER_STOP = 256;

  /** A file of so many bytes takes about as long to read as a loop does to compile. */
  private static final long LARGE_FILE = 4 << 20;

  /** Hardly a solve takes fewer multiply-adds for each byte of its input. */
  private static final long WORK_A_BYTE = 1000;

  private final String command;
  private final SolveOptions flags;
  private final Terminal terminal;
  private final Options options;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> readings = new ArrayList<>();
  private final Convergence history = new Convergence();
  private final StopRequest stop = new StopRequest();
  private final ProgressLine progressLine;
  private final boolean watched = Terminal.isWatched();
  private @Nullable OutputDirectory output;
  private Choice choice = Choice.NONE;
  private int coordinates;
  private long startedAt;

  /** Checks the options, before any file is read. */
  public SolveRun(String command, SolveOptions flags, Terminal terminal) {
    this.command = command;
    this.flags = flags;
    this.terminal = terminal;
    this.options = flags.toOptions();
    this.progressLine = new ProgressLine(terminal.err());
    if (flags.out != null && flags.warmStart != null) {
      // The saved point may lie in that folder, and is read before the folder is opened.
      OutputDirectory.recover(flags.out);
    }
  }

  /** Call before a file is read. If it is large, the idle core compiles the loops meanwhile. */
  public void expectProducts(@Nullable Path input, ObjLongConsumer<Dispatch> loops) {
    long bytes = input == null ? 0 : input.toFile().length();
    if (bytes >= LARGE_FILE && flags.backend != Backend.SCALAR) {
      loops.accept(Dispatch.of(Backend.AUTO), WORK_A_BYTE * bytes);
    }
  }

  /** Shows a warning now, and keeps it for the JSON result. */
  public void warn(String warning) {
    if (!warnings.contains(warning)) {
      progressLine.clear();
      terminal.note("warning: " + warning);
      warnings.add(warning);
    }
  }

  /**
   * Call when the input is read. Checks the output folder, takes over Ctrl-C, and returns options
   * whose callback keeps the history, shows progress and stops on request.
   */
  public Options start(int coordinates) {
    if (flags.out != null) {
      output = OutputDirectory.open(flags.out);
      output.requireSpace(LEAST_REPORT_BYTES + LEAST_BYTES_A_COORDINATE * coordinates);
    }
    this.coordinates = coordinates;
    startedAt = System.nanoTime();
    stop.listen();
    return options.callback(this::onIteration);
  }

  private boolean onIteration(Progress progress) {
    if (output != null) {
      history.offer(progress);
    }
    return showAndGoOn(progress);
  }

  /** Options for a second solve, which shares the time limit and stays out of the history. */
  public Options again(double secondsUsed) {
    progressLine.restart();
    return flags.withTimeLeft(options, secondsUsed).callback(this::showAndGoOn);
  }

  private boolean showAndGoOn(Progress progress) {
    if (watched) {
      progressLine.offer(progress);
    }
    return !stop.isMade();
  }

  /** Solves with the selection and the first point that the options name, if any. */
  public Result solve(Problem stated, Coordinates names) {
    Problem problem = flags.withLogit(flags.select(stated, file -> point(file, names)));
    if (flags.isLogit() && flags.select() != null) {
      warn("--select has no effect: with --logit there is only one equilibrium");
    }
    if (flags.within() > 0 && (flags.isLogit() || Selection.none().equals(problem.selection()))) {
      warn("--within has nothing to select by, so it only ends the run at that gap");
    }
    Path saved = flags.warmStart;
    double[] first = saved == null ? null : point(saved, names);
    try (Solver solver = setUp(problem, start(problem.domain().dimension()))) {
      stop.onRequest(solver::cancel);
      Result result = first == null ? solver.solve() : solver.solveFrom(first);
      if (result.status() == Status.STALLED
          && result.objective().isPresent()
          && flags.within() == 0) {
        warn(
            "if the data are rounded, near ties may be the cause; --within selects among near-equilibria");
      }
      choice = Choice.of(solver, result, flags);
      return result;
    }
  }

  /**
   * Only an interrupt stops the search for a feasible point. It must not reach a file's channel.
   */
  private Solver setUp(Problem problem, Options options) {
    stop.onRequest(Thread.currentThread()::interrupt);
    try {
      return Solver.of(problem, options);
    } finally {
      stop.onRequest(() -> {});
      boolean unused = stop.isMade() && Thread.interrupted();
    }
  }

  /** Reads a file of one number a coordinate, and keeps a line on how. */
  public double[] point(Path file, Coordinates names) {
    Point point = VectorFile.read(file, names, this::warn);
    noteReading(point.reading());
    return point.values();
  }

  /** Keeps a line on how a file of numbers was read, for the summary. */
  public void noteReading(String reading) {
    readings.add(reading);
  }

  /** Reports a result with its point {@code x}, and returns the exit status. */
  public int finish(Result result, Presentation presentation) {
    Map<String, Object> points = new LinkedHashMap<>();
    points.put("x", result.x());
    result.last().ifPresent(last -> points.put("last", last));
    return finish(Verdict.of(result), points, presentation);
  }

  /** Reports a result that has no {@code x}, and returns the exit status. */
  public int finish(Verdict verdict, Presentation presentation) {
    return finish(verdict, Map.of(), presentation);
  }

  private int finish(Verdict verdict, Map<String, Object> points, Presentation presentation) {
    boolean stoppedInSolve = stop.isMade();
    progressLine.clear();
    for (String warning : verdict.warnings()) {
      warn(warning);
    }
    Map<String, Object> json = new LinkedHashMap<>();
    Map<String, OutputDirectory.Content> files = new LinkedHashMap<>();
    if (output != null) {
      history.end(verdict.measures());
      presentation.addFiles(files);
      files.put("history.csv", history::writeCsv);
      choice.addFiles(files);
      RunReport report = new RunReport(verdict, choice, history.samples(), flags);
      files.put(
          RunReport.FILE_NAME, out -> report.page(command, presentation, warnings).write(out));
      files.put(SavedResult.FILE_NAME, out -> JsonWriter.write(json, out));
    }
    if (flags.json || output != null) {
      json.put("formatVersion", SavedResult.FORMAT_VERSION);
      json.put("command", command);
      json.put("files", files.keySet());
      verdict.addTo(json, flags.isPaper());
      if (flags.isLogit()) {
        json.put("logit", flags.logit());
      }
      if (flags.within() > 0) {
        json.put("within", flags.within());
      }
      choice.addTo(json);
      json.put("warnings", warnings);
      json.putAll(points);
      if (flags.witness) {
        json.put("witness", verdict.witnessFields());
      }
      presentation.addFields(json);
    }
    // Printed first: if the disk has filled up meanwhile, the answer is not lost.
    if (flags.json) {
      terminal.json(json);
    } else {
      presentation.print(terminal);
      terminal.line("");
      readings.forEach(reading -> terminal.line("Read       %s", reading));
      if (flags.isLogit()) {
        terminal.line(
            "Logit      the equilibrium and the gap are those of F + %s ln(x / mass)",
            flags.logit());
      }
      verdict.print(terminal, flags.within(), choice.lines());
    }
    if (output != null) {
      terminal.out().flush();
      if (!write(output, files, stoppedInSolve)) {
        return stop.exitStatus();
      }
      if (!flags.json) {
        terminal.line("Written    %s in %s", String.join(", ", files.keySet()), output);
      }
    }
    return verdict.exitStatus(flags.isPaper());
  }

  /** Returns false if a signal ended the writing. */
  private boolean write(
      OutputDirectory folder, Map<String, OutputDirectory.Content> files, boolean stoppedInSolve) {
    if (!stoppedInSolve) {
      // There is no solve left to stop, so the next signal ends the process.
      stop.close();
    }
    // Giving up sooner would throw away more work than it saves.
    long solveNanos = System.nanoTime() - startedAt;
    long allowedBytes = BYTES_AFTER_STOP + BYTES_A_COORDINATE_AFTER_STOP * coordinates;
    LongPredicate givesUp =
        stoppedInSolve
            ? bytes -> bytes > allowedBytes && System.nanoTime() - startedAt > 2 * solveNanos
            : bytes -> stop.isMade();
    WritingWatch watch = new WritingWatch(terminal, folder.path(), givesUp);
    try {
      // Again, because another run may have been killed during the solve.
      OutputDirectory.recover(folder.path());
      folder.write(files, SavedResult.filesOfLastRun(folder.path()), watch);
      return true;
    } catch (WritingWatch.GivenUp e) {
      watch.onExit(false);
      if (stoppedInSolve) {
        terminal.note(
            "the best point was printed, but its tables are too large to write after a signal;"
                + " --time-limit stops a solve and writes them all");
      }
      return false;
    }
  }

  @Override
  public void close() {
    progressLine.clear();
    stop.close();
  }
}
