package dev.bivi.bench;

import static dev.bivi.bench.KernelBenchmark.ELEMENTS;
import static dev.bivi.bench.KernelBenchmark.INPUTS;

import dev.bivi.kernel.Backend;
import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.SimplexKernels;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/** Seeded inputs for one layout, of the kind that a solver produces. Nobody writes to them. */
public final class SimplexInputs {
  /** The step of every KL benchmark. */
  public static final double STEP = 0.5;

  /** The number of blocks that stands for as many as make 16,000 elements, and at least one. */
  public static final String FILL = "fill";

  private static final Map<String, SimplexInputs> DRAWN = new ConcurrentHashMap<>();

  public final Blocks blocks;

  /** Standard normal numbers, which lie far from the simplices. */
  public final double[][] gradients;

  /** Points inside the simplices. */
  public final double[][] points;

  /** Those points after a short step, of 0.3 / K times the gradient. */
  public final double[][] nearPoints;

  /** Each block's first index, then the length, for the plain peers. */
  final int[] starts;

  /**
   * Returns the inputs for a layout.
   *
   * @param size the block size, or a range such as "2-8" for ragged blocks
   * @param count the number of blocks, or {@link #FILL}
   */
  public static SimplexInputs of(String size, String count) {
    return DRAWN.computeIfAbsent(size + " " + count, key -> new SimplexInputs(size, count));
  }

  private SimplexInputs(String size, String blockCount) {
    SplittableRandom random = new SplittableRandom(1);
    int dash = size.indexOf('-');
    int largest = Integer.parseInt(size.substring(dash + 1));
    int smallest = dash < 0 ? largest : Integer.parseInt(size.substring(0, dash));
    int count =
        blockCount.equals(FILL)
            ? Math.max(1, 2 * ELEMENTS / (smallest + largest))
            : Integer.parseInt(blockCount);
    blocks = Blocks.ofSizes(random.ints(count, smallest, largest + 1).toArray());
    starts = new int[count + 1];
    Arrays.setAll(starts, blocks::start);
    // Small layouts need more inputs to keep the branch predictor from learning them.
    int inputs = Math.max(2, Math.min(256, INPUTS * ELEMENTS / blocks.length()));
    gradients = new double[inputs][];
    points = new double[inputs][];
    nearPoints = new double[inputs][blocks.length()];
    SimplexKernels scalar = SimplexKernels.of(blocks, Backend.SCALAR);
    for (int input = 0; input < inputs; input++) {
      double[] gradient = gradients[input] = normal(random, blocks.length());
      double[] point = points[input] = normal(random, blocks.length());
      scalar.softmax(point, point);
      for (int b = 0; b < count; b++) {
        for (int i = starts[b]; i < starts[b + 1]; i++) {
          nearPoints[input][i] = point[i] - 0.3 * gradient[i] / blocks.size(b);
        }
      }
    }
  }

  /** Adds bounds near the mean share, so that both bind. */
  public SimplexKernels bounded(SimplexKernels kernels) {
    double[] lower = new double[blocks.length()];
    double[] upper = new double[lower.length];
    for (int b = 0; b < blocks.count(); b++) {
      Arrays.fill(lower, starts[b], starts[b + 1], 0.2 / blocks.size(b));
      Arrays.fill(upper, starts[b], starts[b + 1], 2.0 / blocks.size(b));
    }
    return kernels.withBounds(lower, upper);
  }

  static double[] normal(SplittableRandom random, int length) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> random.nextGaussian());
    return values;
  }
}
