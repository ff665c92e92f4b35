package dev.bivi.kernel;

import com.sun.management.ThreadMXBean;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * Fails unless every SIMD loop and every public kernel stops allocating, which vector code does
 * only once C2 has turned all of it into instructions. Run it with -Xbatch, as CI does.
 */
final class BoxingCheck {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int MOST_ROUNDS = 300;

  private boolean boxed;

  private BoxingCheck() {}

  public static void main(String[] args) {
    Dispatch simd = Dispatch.of(Backend.SIMD);
    System.err.println(System.getProperty("os.arch") + ": " + Dispatch.reason());
    BoxingCheck check = new BoxingCheck();
    Rehearsal rehearsal = new Rehearsal(simd.lanes());
    for (Twins<?> twins : AllLoops.twins()) {
      Loop loop = simd.pick(twins, 0);
      check.settles(
          loop.getClass().getSimpleName(),
          () -> {
            rehearsal.playVariants(loop);
            rehearsal.playEmpty(loop, 500);
          });
    }
    check.simplexKernels(Blocks.uniform(16, 2));
    check.simplexKernels(Blocks.uniform(16, 4));
    check.simplexKernels(Blocks.uniform(64, 10));
    check.simplexKernels(Blocks.ofSizes(2, 3, 5, 8, 5, 20, 60, 300));
    check.interleaved(16, 4);
    check.interleaved(12, 100);
    check.bprCosts();
    System.exit(check.boxed ? 1 : 0);
  }

  private void simplexKernels(Blocks blocks) {
    SimplexKernels kernels = SimplexKernels.of(blocks, Backend.SIMD);
    double[] x = new Random(1).doubles(blocks.length()).toArray();
    double[] g = new Random(2).doubles(blocks.length()).toArray();
    double[] out = new double[x.length];
    String of = " of " + x.length;
    settles("softmax" + of, often(() -> kernels.softmax(g, out)));
    settles("klProx" + of, often(() -> kernels.klProx(x, g, 0.5, out)));
    settles("extrapolate" + of, often(() -> kernels.extrapolate(x, g, 0.5, out)));
    settles("project" + of, often(() -> kernels.project(g, out)));
    settles("projectBySort" + of, often(() -> kernels.projectBySort(g, out)));
    double[] ceilings = DoubleStream.of(x).map(share -> 0.5 + share / 10).toArray();
    SimplexKernels bounded = kernels.withBounds(new double[x.length], ceilings);
    double[] boundedGaps = new double[blocks.count()];
    settles("bounded project" + of, often(() -> bounded.project(g, out)));
    settles("bounded klProx" + of, often(() -> bounded.klProx(x, g, 5, out)));
    settles("bounded gaps" + of, often(() -> bounded.gaps(x, g, boundedGaps)));
  }

  private void interleaved(int count, int size) {
    SimplexKernels kernels = SimplexKernels.interleaved(count, size, Backend.SIMD);
    double[] g = new Random(4).doubles(count * size, -5000, -3000).toArray();
    double[] logs = new double[g.length];
    double[] out = new double[g.length];
    double[] logSums = new double[count];
    String of = " of " + size + " rows";
    settles("softmax" + of, often(() -> kernels.softmax(g, 1, out, logSums)));
    settles("klStep" + of, often(() -> kernels.klStep(logs, 0.5, g, 1e-3, out)));
    settles("klProx" + of, often(() -> kernels.klProx(out, g, 1e-9, out)));
    settles("project" + of, often(() -> kernels.project(g, out)));
  }

  private void bprCosts() {
    double[] x = new Random(3).doubles(64, 1, 2).toArray();
    double[] powers = DoubleStream.iterate(4, p -> 8.5 - p).limit(x.length).toArray();
    BprCosts costs = BprCosts.of(x, x, x, powers, Backend.SIMD);
    double[] out = new double[x.length];
    settles("BPR costs", often(() -> costs.evaluate(x, out)));
    settles("BPR derivatives", often(() -> costs.derivative(x, out)));
    double[] slopes = new double[x.length];
    settles("BPR in one pass", often(() -> costs.evaluateWithDerivative(x, out, slopes)));
    settles("BPR integrals", often(() -> costs.integral(x, out)));
  }

  private static Runnable often(Runnable call) {
    return () -> {
      for (int i = 0; i < Rehearsal.VARIANTS; i++) {
        call.run();
      }
    };
  }

  private void settles(String name, Runnable round) {
    long bytes = 1;
    for (int count = 0; count < MOST_ROUNDS && bytes > 0; count++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      round.run();
      bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    }
    System.err.println(name + ": " + bytes + " bytes in a warm round");
    boxed |= bytes > 0;
  }
}
