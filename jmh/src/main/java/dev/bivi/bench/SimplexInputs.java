package dev.bivi.bench;

import static dev.bivi.bench.KernelBenchmark.ELEMENTS;
import static dev.bivi.bench.KernelBenchmark.INPUTS;

import dev.bivi.kernel.Backend;
import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.SimplexKernels;
import java.util.Arrays;
import java.util.Random;

/** Seeded inputs for one layout, of the kind that a solver produces. */
final class SimplexInputs {
  /** Each block's first index, then the length, for the plain peers. */
  final int[] starts;

  /** Standard normal numbers. */
  final double[][] gradients = new double[INPUTS][];

  /** Points inside the simplices. */
  final double[][] points = new double[INPUTS][];

  /** Those points after a short step, of 0.3 / K times the gradient. */
  final double[][] nearPoints = new double[INPUTS][];

  final double[] out;
  final SimplexKernels kernels;

  /**
   * Draws the inputs.
   *
   * @param size the block size, or a range such as "2-8" for ragged blocks
   */
  SimplexInputs(String size) {
    Random random = new Random(1);
    int dash = size.indexOf('-');
    int largest = Integer.parseInt(size.substring(dash + 1));
    int smallest = dash < 0 ? largest : Integer.parseInt(size.substring(0, dash));
    int count = Math.max(1, 2 * ELEMENTS / (smallest + largest));
    Blocks blocks = Blocks.ofSizes(random.ints(count, smallest, largest + 1).toArray());
    starts = new int[count + 1];
    Arrays.setAll(starts, blocks::start);
    out = new double[blocks.length()];
    kernels = SimplexKernels.of(blocks, Backend.SIMD);
    for (int input = 0; input < INPUTS; input++) {
      double[] gradient = gradients[input] = normal(random);
      double[] point = points[input] = normal(random);
      SimplexKernels.of(blocks, Backend.SCALAR).softmax(point, point);
      nearPoints[input] = new double[out.length];
      for (int b = 0; b < count; b++) {
        for (int i = starts[b]; i < starts[b + 1]; i++) {
          nearPoints[input][i] = point[i] - 0.3 * gradient[i] / blocks.size(b);
        }
      }
    }
  }

  private double[] normal(Random random) {
    double[] values = new double[out.length];
    Arrays.setAll(values, i -> random.nextGaussian());
    return values;
  }
}
