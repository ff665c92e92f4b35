package dev.bivi.bench;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.SimplexKernels;
import java.util.SplittableRandom;

/** Calls of klProx as the first work of a JVM. Prints their seconds, set-up included. */
public final class ColdKernel {
  private static final int BLOCKS = 5000;
  private static final int SIZE = 10;

  private final double[] x = new double[BLOCKS * SIZE];
  private final double[] g = new double[x.length];
  private final double[] out = new double[x.length];

  /** The inputs owe nothing to exp or the kernels, so that both are still cold. */
  private ColdKernel() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < x.length; i++) {
      x[i] = random.nextDouble(0.01, 0.2);
      g[i] = random.nextDouble(-2, 2);
    }
  }

  /** Takes "kernel" or "plain", and the number of calls. */
  public static void main(String[] args) {
    ColdKernel job = new ColdKernel();
    int calls = Integer.parseInt(args[1]);
    long start = System.nanoTime();
    if (args[0].equals("kernel")) {
      job.kernel(calls);
    } else {
      job.plain(calls);
    }
    double seconds = (System.nanoTime() - start) * 1e-9;
    job.check();
    System.out.println(seconds);
  }

  private void kernel(int calls) {
    SimplexKernels kernels = SimplexKernels.of(Blocks.uniform(BLOCKS, SIZE));
    for (int call = 0; call < calls; call++) {
      kernels.klProx(x, g, SimplexInputs.STEP, out);
    }
  }

  private void plain(int calls) {
    int[] starts = new int[BLOCKS + 1];
    for (int b = 0; b <= BLOCKS; b++) {
      starts[b] = b * SIZE;
    }
    for (int call = 0; call < calls; call++) {
      PlainJava.klProx(starts, x, g, SimplexInputs.STEP, out);
    }
  }

  private void check() {
    double[] result = out.clone();
    plain(1);
    for (int i = 0; i < out.length; i++) {
      if (!(Math.abs(result[i] - out[i]) <= 1e-12 * out[i])) {
        throw new IllegalStateException(result[i] + " at index " + i + " should be " + out[i]);
      }
    }
  }
}
