package dev.bivi.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The KL step against plain Java, on equal and on ragged blocks. */
@SuppressWarnings("NullAway.Init")
public class KlBenchmark extends KernelBenchmark {
  private static final double STEP = 0.5;

  @Param({"4", "5", "2-8", "10", "100", "1000", "10000"})
  public String size;

  private SimplexInputs in;

  @Setup
  public void draw() {
    in = new SimplexInputs(size);
  }

  @Benchmark
  public void klProx() {
    int input = next();
    in.kernels.klProx(in.points[input], in.gradients[input], STEP, in.out);
  }

  @Benchmark
  public void plainKlProx() {
    int input = next();
    PlainJava.klProx(in.starts, in.points[input], in.gradients[input], STEP, in.out);
  }

  @Benchmark
  public void softmax() {
    in.kernels.softmax(in.gradients[next()], in.out);
  }
}
