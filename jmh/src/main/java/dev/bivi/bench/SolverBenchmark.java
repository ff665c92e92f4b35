package dev.bivi.bench;

import dev.bivi.Options;
import dev.bivi.Solver;
import dev.bivi.Status;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Iterations of a solver that is set up once. Under -prof gc it gives the bytes of each. */
@SuppressWarnings("NullAway.Init")
public class SolverBenchmark extends KernelBenchmark {
  public static final int ITERATIONS = 50;

  /** Large enough to be given two threads. */
  public static final RingProblem PROBLEM = new RingProblem(4000, 10);

  /** The method, the geometry and the threads. */
  @Param({
    "auto/kl/1", "auto/kl/2", "auto/euclidean/1", "auto/euclidean/2",
    "paper/kl/1", "paper/kl/2", "paper/euclidean/1", "paper/euclidean/2"
  })
  public String variant;

  private final double[] x = new double[PROBLEM.variables()];
  private Solver solver;

  /** Returns the options of a variant. The tolerance is so small that no solve ends early. */
  public static Options options(String variant) {
    String geometry = variant.split("/", -1)[1];
    return variant.startsWith("paper")
        ? PROBLEM.paper(geometry, threads(variant))
        : PROBLEM.auto(geometry, threads(variant)).tolerance(1e-13);
  }

  public static int threads(String variant) {
    return Integer.parseInt(variant.substring(variant.lastIndexOf('/') + 1));
  }

  @Setup
  public void open() {
    solver = Solver.of(PROBLEM.problem(), options(variant).iterationLimit(ITERATIONS));
  }

  @Benchmark
  @OperationsPerInvocation(ITERATIONS)
  public void iterate() {
    Arrays.fill(x, 1.0 / PROBLEM.size());
    if (solver.solveInPlace(x) != Status.ITERATION_LIMIT) {
      throw new IllegalStateException("the solve ended early: " + solver.result());
    }
  }

  @TearDown
  public void close() {
    solver.close();
  }
}
