package dev.bivi.kernel.internal;

import com.sun.management.ThreadMXBean;
import dev.bivi.kernel.Backend;
import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.BprCosts;
import dev.bivi.kernel.SimplexKernels;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;

/**
 * Fails unless every SIMD loop and every public kernel stops allocating, which vector code does
 * only once C2 has turned all of it into instructions. Run it with -Xbatch, as .ci/arm does.
 */
final class BoxingCheck {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int MOST_ROUNDS = 300;

  private boolean boxed;

  private BoxingCheck() {}

  public static void main(String[] args) {
    Primitives simd = Backends.of(Backend.SIMD);
    System.err.println(System.getProperty("os.arch") + ": " + Backends.reason());
    BoxingCheck check = new BoxingCheck();
    Rehearsals rehearsals = new Rehearsals(simd);
    for (Loop loop : Loop.values()) {
      check.settles(loop.name(), rehearsals.of(loop), 500);
    }
    check.simplexKernels(Blocks.uniform(16, 2));
    check.simplexKernels(Blocks.uniform(16, 4));
    check.simplexKernels(Blocks.uniform(64, 10));
    check.simplexKernels(Blocks.ofSizes(2, 3, 5, 8, 5, 20, 60, 300));
    check.bprCosts();
    System.exit(check.boxed ? 1 : 0);
  }

  private void simplexKernels(Blocks blocks) {
    SimplexKernels kernels = SimplexKernels.of(blocks, Backend.SIMD);
    double[] x = new Random(1).doubles(blocks.length()).toArray();
    double[] g = new Random(2).doubles(blocks.length()).toArray();
    double[] out = new double[x.length];
    String of = " of " + x.length;
    settles("softmax" + of, v -> kernels.softmax(g, out), 0);
    settles("klProx" + of, v -> kernels.klProx(x, g, 0.5, out), 0);
    settles("extrapolate" + of, v -> kernels.extrapolate(x, g, 0.5, out), 0);
    settles("project" + of, v -> kernels.project(g, out), 0);
    settles("projectBySort" + of, v -> kernels.projectBySort(g, out), 0);
  }

  private void bprCosts() {
    double[] x = new Random(3).doubles(64, 1, 2).toArray();
    double[] powers = DoubleStream.iterate(4, p -> 8.5 - p).limit(x.length).toArray();
    BprCosts costs = BprCosts.of(x, x, x, powers, Backend.SIMD);
    double[] out = new double[x.length];
    settles("BPR costs", v -> costs.evaluate(x, out), 0);
    settles("BPR derivatives", v -> costs.derivative(x, out), 0);
    settles("BPR integrals", v -> costs.integral(x, out), 0);
  }

  private void settles(String name, IntConsumer call, int emptyCalls) {
    long bytes = 1;
    for (int round = 0; round < MOST_ROUNDS && bytes > 0; round++) {
      for (int i = 0; i < emptyCalls; i++) {
        call.accept(0);
      }
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int variant = 0; variant < Rehearsals.VARIANTS; variant++) {
        call.accept(variant);
      }
      bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    }
    System.err.println(name + ": " + bytes + " bytes in " + Rehearsals.VARIANTS + " warm calls");
    boxed |= bytes > 0;
  }
}
