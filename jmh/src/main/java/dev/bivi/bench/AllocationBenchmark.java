package dev.bivi.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One call of each kernel, for -prof gc. The call "nothing" shows what JMH allocates itself. */
@SuppressWarnings("NullAway.Init")
public class AllocationBenchmark extends KernelBenchmark {
  @Param({"nothing", "softmax", "klProx", "extrapolate", "project", "projectBySort", "bpr"})
  public String kernel;

  private Runnable call;

  @Setup
  public void choose() {
    SimplexBenchmark simplex = new SimplexBenchmark();
    // Sizes on both sides of each point where a kernel changes its method.
    simplex.size = "1-300";
    simplex.blocks = SimplexInputs.FILL;
    simplex.draw();
    BprBenchmark bpr = new BprBenchmark();
    bpr.powers = "0/4/4.4683";
    bpr.draw();
    call =
        switch (kernel) {
          case "nothing" -> () -> {};
          case "softmax" -> simplex::softmax;
          case "klProx" -> simplex::klProx;
          case "extrapolate" -> simplex::extrapolate;
          case "project" -> simplex::project;
          case "projectBySort" -> simplex::projectBySort;
          case "bpr" -> bpr::evaluate;
          default -> throw new IllegalArgumentException("no kernel is called " + kernel);
        };
  }

  @Benchmark
  public void call() {
    call.run();
  }
}
