package dev.bivi.bench;

import static dev.bivi.bench.SimplexInputs.STEP;

import breeze.linalg.DenseVector$mcD$sp;
import breeze.optimize.proximal.ProjectProbabilitySimplex;
import dev.bivi.kernel.SimplexKernels;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.SoftmaxTerms;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The simplex kernels, their peers on the JVM, and the limits that memory and exp set to them. */
@SuppressWarnings("NullAway.Init")
public class SimplexBenchmark extends KernelBenchmark {
  private static final double ALPHA = 0.3;

  /** K, or a range of sizes for ragged blocks. */
  @Param({"4", "2-8", "10", "100", "1000"})
  public String size;

  /** N. */
  @Param(SimplexInputs.FILL)
  public String blocks;

  private final Dispatch loops = Dispatch.of(Warm.BACKEND);
  private SimplexInputs in;
  private SimplexKernels kernels;
  private double[] out;

  @Setup
  public void draw() {
    in = SimplexInputs.of(size, blocks);
    kernels = SimplexKernels.of(in.blocks, Warm.BACKEND);
    out = new double[in.blocks.length()];
  }

  private int next() {
    return next(in.points.length);
  }

  @Benchmark
  public void softmax() {
    kernels.softmax(in.gradients[next()], out);
  }

  @Benchmark
  public void klProx() {
    int input = next();
    kernels.klProx(in.points[input], in.gradients[input], STEP, out);
  }

  @Benchmark
  public void plainKlProx() {
    int input = next();
    PlainJava.klProx(in.starts, in.points[input], in.gradients[input], STEP, out);
  }

  @Benchmark
  public void project() {
    kernels.project(in.nearPoints[next()], out);
  }

  @Benchmark
  public void projectFar() {
    kernels.project(in.gradients[next()], out);
  }

  @Benchmark
  public void projectBySort() {
    kernels.projectBySort(in.nearPoints[next()], out);
  }

  @Benchmark
  public void plainSort() {
    PlainJava.project(in.starts, in.nearPoints[next()], out);
  }

  /** Breeze projects a whole vector in place, and fails on a view of a longer array. */
  @Benchmark
  public void breeze() {
    double[] v = in.nearPoints[next()];
    ProjectProbabilitySimplex simplex = new ProjectProbabilitySimplex(1);
    for (int b = 0; b < in.blocks.count(); b++) {
      double[] block = Arrays.copyOfRange(v, in.starts[b], in.starts[b + 1]);
      // Java has no other name for Scala's unboxed vector of doubles.
      simplex.prox(new DenseVector$mcD$sp(block), 1);
      System.arraycopy(block, 0, out, in.starts[b], block.length);
    }
  }

  @Benchmark
  public void extrapolate() {
    kernels.extrapolate(in.points[next()], in.points[next()], ALPHA, out);
  }

  @Benchmark
  public void plainExtrapolate() {
    double[] x = in.points[next()];
    double[] previous = in.points[next()];
    for (int i = 0; i < x.length; i++) {
      out[i] = x[i] * Math.pow(x[i] / previous[i], ALPHA);
    }
  }

  @Benchmark
  public void copy() {
    System.arraycopy(in.gradients[next()], 0, out, 0, out.length);
  }

  /** The fastest exp of the kernels, which softmax and klProx use. It writes 2^400 e^x. */
  @Benchmark
  public boolean exp() {
    return SoftmaxTerms.apply(loops, in.gradients[next()], 1, out, 0, out.length);
  }
}
