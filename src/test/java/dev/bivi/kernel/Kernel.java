package dev.bivi.kernel;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import java.util.Arrays;

/** The five simplex kernels behind one signature. Those of one input take g. */
enum Kernel {
  SOFTMAX,
  KL_PROX,
  EXTRAPOLATE,
  PROJECT,
  PROJECT_BY_SORT;

  /**
   * Vector code from the first call, where it can run. That includes loops that box their masks.
   */
  static final Backend FASTEST = fastest();

  private static final double STEP = 0.75;

  private static Backend fastest() {
    System.setProperty("bivi.simd.boxedMasks", "true");
    return Dispatch.simdAvailable() ? Backend.SIMD : Backend.SCALAR;
  }

  void run(SimplexKernels kernels, double[] x, double[] g, double[] out, int from, int to) {
    switch (this) {
      case SOFTMAX -> kernels.softmax(g, out, from, to);
      case KL_PROX -> kernels.klProx(x, g, STEP, out, from, to);
      case EXTRAPOLATE -> kernels.extrapolate(x, g, STEP, out, from, to);
      case PROJECT -> kernels.project(g, out, from, to);
      default -> kernels.projectBySort(g, out, from, to);
    }
  }

  double[] apply(Blocks blocks, Backend backend, double[] x, double[] g) {
    double[] out = new double[blocks.length()];
    Arrays.fill(out, -7);
    run(SimplexKernels.of(blocks, backend), x, g, out, 0, blocks.count());
    return out;
  }

  double[] apply(Blocks blocks, double[] g) {
    return apply(blocks, FASTEST, Samples.fill(g.length, () -> 0.3), g);
  }
}
