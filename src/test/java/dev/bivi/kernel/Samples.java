package dev.bivi.kernel;

import java.util.Random;
import java.util.function.DoubleSupplier;

/** Seeded layouts and numbers for the kernels' properties. */
final class Samples {
  static final double INF = Double.POSITIVE_INFINITY;

  private static final double[] SPECIAL = {
    0.0,
    -0.0,
    1,
    -1,
    INF,
    -INF,
    Double.NaN,
    1e17,
    -1e17,
    1e308,
    -1e308,
    1e-300,
    1e-310,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    709.7,
    -745,
    1000,
    -1000
  };

  private final Random random;

  Samples(long seed) {
    random = new Random(seed * 0x9e3779b97f4a7c15L);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  double oneOf(double... choices) {
    return choices[below(choices.length)];
  }

  /** Equal or ragged blocks, from below a vector to beyond a tile and a sorted run. */
  Blocks blocks() {
    int largest = (int) oneOf(3, 8, 8, 32, 40, 140, 300, 5000);
    int count = 1 + below(Math.max(3, (int) oneOf(20, 3000) / largest));
    if (below(6) == 0) {
      // Mostly tiny, as sets of routes are.
      return Blocks.ofSizes(
          random.ints(1 + below(400), 0, 10).map(k -> 1 + below(k == 0 ? 32 : 3)).toArray());
    }
    return random.nextBoolean()
        ? Blocks.uniform(count, 1 + below(largest))
        : Blocks.ofSizes(random.ints(count, 1, largest + 1).toArray());
  }

  static double[] fill(int length, DoubleSupplier source) {
    double[] values = new double[length];
    for (int i = 0; i < length; i++) {
      values[i] = source.getAsDouble();
    }
    return values;
  }

  double[] uniform(int length, double low, double high) {
    return fill(length, () -> low + (high - low) * random.nextDouble());
  }

  /** Finite numbers with some spread about some centre; sometimes with many ties. */
  double[] finite(int length) {
    double spread = oneOf(1e-4, 0.02, 1, 30, 500);
    double centre = oneOf(0, 0, 0, 0.1, 400, -400);
    boolean ties = below(4) == 0;
    return fill(
        length, () -> centre + spread * (ties ? below(3) - 1 : 2 * random.nextDouble() - 1));
  }

  /** Positive numbers, some as small as 1e-304. */
  double[] positive(int length) {
    double depth = oneOf(1, 30, 700);
    return fill(length, () -> Math.exp(-depth * random.nextDouble()));
  }

  /** Replaces none, a few or many of the values with special ones. */
  double[] spoil(double[] values) {
    double share = oneOf(0, 0.002, 0.05, 0.6);
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextDouble() < share ? oneOf(SPECIAL) : values[i];
    }
    return values;
  }
}
