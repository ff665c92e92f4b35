package dev.bivi.bench;

import static dev.bivi.bench.SimplexInputs.STEP;

import dev.bivi.kernel.SimplexKernels;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Kernels with masses, logarithms, columns or bounds, on the inputs of the basic ones. */
@SuppressWarnings("NullAway.Init")
public class EmbeddingBenchmark extends KernelBenchmark {
  /** Below 1, so that the logarithms stay bounded however long the run. */
  private static final double DECAY = 0.5;

  /** K. */
  @Param({"4", "10", "100", "1000"})
  public String size;

  private SimplexInputs in;
  private SimplexKernels weighted;
  private SimplexKernels columns;
  private SimplexKernels bounded;
  private double[] logX;
  private double[] logSums;
  private double[] out;

  @Setup
  public void draw() {
    in = SimplexInputs.of(size, SimplexInputs.FILL);
    int count = in.blocks.count();
    int length = in.blocks.length();
    int k = in.blocks.size(0);
    double[] masses = new SplittableRandom(1).doubles(count, 1, 100).toArray();
    SimplexKernels unit = SimplexKernels.of(in.blocks, Warm.BACKEND);
    weighted = unit.withMasses(masses);
    columns = SimplexKernels.interleaved(count, k, Warm.BACKEND).withMasses(masses);
    bounded = in.bounded(unit);
    logX = new double[length];
    logSums = new double[count];
    out = new double[length];
  }

  private double[] gradient() {
    return in.gradients[next(in.gradients.length)];
  }

  @Benchmark
  public void klStep() {
    weighted.klStep(logX, DECAY, gradient(), STEP, out);
  }

  @Benchmark
  public void softmax() {
    weighted.softmax(gradient(), -STEP, out, logSums);
  }

  @Benchmark
  public void interleavedKlStep() {
    columns.klStep(logX, DECAY, gradient(), STEP, out);
  }

  @Benchmark
  public void interleavedSoftmax() {
    columns.softmax(gradient(), -STEP, out, logSums);
  }

  @Benchmark
  public void boundedProject() {
    bounded.project(in.nearPoints[next(in.nearPoints.length)], out);
  }
}
