package dev.bivi.bench.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bivi.Matrix;
import dev.bivi.Options;
import dev.bivi.Result;
import dev.bivi.Solver;
import dev.bivi.Status;
import dev.bivi.bench.report.ResultFiles;
import dev.bivi.game.MatrixGame;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Dense random games against ojAlgo's LP, each from an array of payoffs in a warm JVM. */
final class GameSuite {
  static final List<String> TOLERANCES = List.of("1e-4", "1e-8");

  /** A case is repeated only while it has taken less than this share of the cap. */
  private static final double REPEAT_SHARE = 0.1;

  private final Workbench workbench;

  GameSuite(Workbench workbench) {
    this.workbench = workbench;
  }

  /** Seeded payoffs, uniform between −1 and 1. */
  static double[][] payoffs(int order) {
    SplittableRandom random = new SplittableRandom(order);
    double[][] payoffs = new double[order][];
    Arrays.setAll(payoffs, row -> random.doubles(order, -1, 1).toArray());
    return payoffs;
  }

  static List<Integer> orders(Length length) {
    return length == Length.QUICK ? List.of(500) : List.of(500, 2000);
  }

  static void warmUp(Length length) {
    long start = System.nanoTime();
    while (Processes.secondsSince(start) < 3) {
      Solver.solve(MatrixGame.of(Matrix.dense(payoffs(600))).problem(), options("1e-4", length));
    }
  }

  void run() throws IOException {
    warmUp(workbench.length);
    for (int order : orders(workbench.length)) {
      double value = solveLp(order);
      for (String tolerance : TOLERANCES) {
        solve(order, tolerance, value);
      }
    }
  }

  /**
   * Returns the game's value, or NaN if the LP was stopped. The dual simplex is the faster, but on
   * large games it calls a wrong point optimal. Then the primal is timed, with a note of that.
   */
  private double solveLp(int order) throws IOException {
    MatrixGame game = MatrixGame.of(Matrix.dense(payoffs(order)));
    Result bracket = Solver.solve(game.problem(), options("1e-4", workbench.length));
    Samples samples = new Samples("Game.lp", Map.of("order", String.valueOf(order)), "s/op");
    long start = System.nanoTime();
    double value = timeLp(order, "dual", samples);
    if (Math.abs(value - game.value(bracket.x())) > bracket.gap() + 1e-9) {
      samples = new Samples("Game.lp", Map.of("order", String.valueOf(order)), "s/op");
      samples.note("wrongDualValue", value);
      samples.note("wrongDualProcessSeconds", Processes.secondsSince(start));
      value = timeLp(order, "primal", samples);
    }
    samples.note("value", value);
    workbench.record(samples);
    return value;
  }

  private double timeLp(int order, String simplex, Samples samples) throws IOException {
    List<String> args =
        List.of(String.valueOf(order), String.valueOf(workbench.length.capSeconds), simplex);
    ProcessBuilder lp =
        Processes.java(
            Processes.ownJavaHome(), List.of("-XX:+UseParallelGC"), GameLp.class.getName(), args);
    double value = Double.NaN;
    long start = System.nanoTime();
    for (int round = 0; isDue(round, start); round++) {
      JsonNode answer = ResultFiles.JSON.readTree(Processes.run(lp).json());
      samples.add(answer.get("seconds").asDouble());
      value = answer.path("value").asDouble(Double.NaN);
      if (Double.isNaN(value)) {
        samples.markCapped();
      }
    }
    return value;
  }

  private void solve(int order, String tolerance, double lpValue) {
    Map<String, String> params = Map.of("order", String.valueOf(order), "tolerance", tolerance);
    Samples samples = new Samples("Game.bivi", params, "s/op");
    double[][] payoffs = payoffs(order);
    long first = System.nanoTime();
    for (int round = 0; isDue(round, first); round++) {
      long start = System.nanoTime();
      MatrixGame game = MatrixGame.of(Matrix.dense(payoffs));
      Result result = Solver.solve(game.problem(), options(tolerance, workbench.length));
      samples.add(Processes.secondsSince(start));
      double value = game.value(result.x());
      samples.note("value", value);
      samples.note("relativeGap", result.relativeGap());
      samples.note("evaluations", result.evaluations());
      if (result.status() != Status.SOLVED) {
        samples.markCapped();
      }
      // The LP's own rounding is far below this margin.
      if (Math.abs(value - lpValue) > result.gap() + 1e-9) {
        throw new IllegalStateException("the game's value is " + value + ", the LP's " + lpValue);
      }
    }
    workbench.record(samples);
  }

  private boolean isDue(int round, long start) {
    return round == 0
        || (round < workbench.rounds
            && Processes.secondsSince(start) < REPEAT_SHARE * workbench.length.capSeconds);
  }

  static Options options(String tolerance, Length length) {
    return Options.defaults()
        .tolerance(Double.parseDouble(tolerance))
        .timeLimit(Duration.ofSeconds(length.capSeconds));
  }
}
