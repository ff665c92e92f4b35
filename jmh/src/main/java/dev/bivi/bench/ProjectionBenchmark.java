package dev.bivi.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Both projections against {@code Arrays.sort}, on points near the simplex. */
@SuppressWarnings("NullAway.Init")
public class ProjectionBenchmark extends KernelBenchmark {
  @Param({"4", "5", "2-8", "10", "100", "1000"})
  public String size;

  private SimplexInputs in;

  @Setup
  public void draw() {
    in = new SimplexInputs(size);
  }

  @Benchmark
  public void project() {
    in.kernels.project(in.nearPoints[next()], in.out);
  }

  @Benchmark
  public void projectBySort() {
    in.kernels.projectBySort(in.nearPoints[next()], in.out);
  }

  @Benchmark
  public void plainSort() {
    PlainJava.project(in.starts, in.nearPoints[next()], in.out);
  }
}
