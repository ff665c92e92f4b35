package dev.bivi.bench;

import org.openjdk.jmh.annotations.Benchmark;

/** Geometric extrapolation against {@code Math.pow}. The block size plays no part. */
public class ExtrapolationBenchmark extends KernelBenchmark {
  private static final double ALPHA = 0.3;

  private final SimplexInputs in = new SimplexInputs("10");

  @Benchmark
  public void extrapolate() {
    int input = next();
    in.kernels.extrapolate(in.points[input], in.points[(input + 1) % INPUTS], ALPHA, in.out);
  }

  @Benchmark
  public void plainPow() {
    int input = next();
    double[] x = in.points[input];
    double[] previous = in.points[(input + 1) % INPUTS];
    for (int i = 0; i < x.length; i++) {
      in.out[i] = x[i] * Math.pow(x[i] / previous[i], ALPHA);
    }
  }
}
