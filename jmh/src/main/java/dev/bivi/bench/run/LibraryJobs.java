package dev.bivi.bench.run;

import dev.bivi.Matrix;
import dev.bivi.Options;
import dev.bivi.PaperMethod;
import dev.bivi.Result;
import dev.bivi.Solver;
import dev.bivi.bench.BlockMix;
import dev.bivi.bench.RingProblem;
import dev.bivi.game.MatrixGame;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Calls to time on this build and on a release, so they may use only the released public API. */
enum LibraryJobs {
  KERNELS("ns/op"),
  ITERATION("ns/op"),
  SOLVE("s/op"),
  THREADS("s/op"),
  GAME("s/op");

  /** Enough to hide a solve's start, and too few to converge at the step below. */
  private static final int PAPER_ITERATIONS = 300;

  /** The step times K. All its steps together move an entry by a few times its first value. */
  private static final double PAPER_STEP = 0.01;

  final String unit;

  LibraryJobs(String unit) {
    this.unit = unit;
  }

  /** The jobs by name. Listing them runs none. */
  Map<String, Supplier<Timing>> of(Length length) {
    return switch (this) {
      case KERNELS -> KernelJobs.all();
      case ITERATION -> iterations();
      case SOLVE -> rings(RingSolve.bySize(length), length);
      case THREADS -> rings(RingSolve.byThreads(length), length);
      case GAME -> games(length);
    };
  }

  void warmUp(Length length) {
    switch (this) {
      case KERNELS -> {
        BlockMix.warmUp();
        repeatUntilCompiled(of(length).values());
      }
      case ITERATION -> of(length).values().forEach(job -> repeatUntilCompiled(List.of(job)));
      case SOLVE -> {
        RingSolve.warmUp(RingSolve.WITH_SORT);
        repeatUntilCompiled(of(length).values());
      }
      case THREADS -> RingSolve.warmUp(RingSolve.BUILT_IN);
      case GAME -> GameSuite.warmUp(length);
    }
  }

  private static void repeatUntilCompiled(Collection<Supplier<Timing>> jobs) {
    JitWatch.untilCompiled(
        () -> {
          for (Supplier<Timing> job : jobs) {
            Timing unused = job.get();
          }
        });
  }

  private static Map<String, Supplier<Timing>> iterations() {
    Map<String, Supplier<Timing>> jobs = new LinkedHashMap<>();
    for (String geometry : RingSolve.BUILT_IN) {
      for (int size : List.of(4, 10, 1000)) {
        jobs.put(geometry + ", K = " + size, () -> iteration(RingProblem.filled(size), geometry));
      }
    }
    return jobs;
  }

  /** Nanoseconds a variable, with no callback, which could make the method do more. */
  private static Timing iteration(RingProblem ring, String geometry) {
    Options options =
        ring.paper(geometry, 1).method(PaperMethod.of(PAPER_STEP / ring.size(), PAPER_ITERATIONS));
    try (Solver solver = Solver.of(ring.uncoupled(), options)) {
      long start = System.nanoTime();
      Result result = solver.solve();
      double nanos = (double) (System.nanoTime() - start);
      if (result.iterations() != PAPER_ITERATIONS) {
        throw new IllegalStateException("the solve ended early: " + result);
      }
      return new Timing(nanos / PAPER_ITERATIONS / ring.variables(), PAPER_ITERATIONS, false);
    }
  }

  private static Map<String, Supplier<Timing>> rings(List<RingSolve> solves, Length length) {
    Map<String, Supplier<Timing>> jobs = new LinkedHashMap<>();
    for (RingSolve solve : solves) {
      String threads = solve.threads() == 1 ? "" : ", " + solve.threads() + " threads";
      jobs.put(
          solve.geometry() + ", K = " + solve.ring().size() + threads,
          () -> {
            Result result = solve.run(length);
            return Timing.of(result.seconds(), result);
          });
    }
    return jobs;
  }

  private static Map<String, Supplier<Timing>> games(Length length) {
    Map<String, Supplier<Timing>> jobs = new LinkedHashMap<>();
    for (int order : GameSuite.orders(length)) {
      for (String tolerance : GameSuite.TOLERANCES) {
        jobs.put(
            order + " rows to " + tolerance,
            () -> {
              double[][] payoffs = GameSuite.payoffs(order);
              long start = System.nanoTime();
              MatrixGame game = MatrixGame.of(Matrix.dense(payoffs));
              Result result = Solver.solve(game.problem(), GameSuite.options(tolerance, length));
              return Timing.of(Processes.secondsSince(start), result);
            });
      }
    }
    return jobs;
  }
}
