package dev.bivi.generator.loops;

import static dev.bivi.generator.loops.Fma.fma;

import org.jspecify.annotations.Nullable;

/** Loops that add a term to a sum. */
interface Sums {
  /** Returns Σ x y. */
  class Dot {
    double of(double[] x, double[] y, double sum, int i) {
      return fma(x[i], y[i], sum);
    }
  }

  /** Returns Σ w (a − b)(c − d), where no weights stand for 1. */
  @Saves(400)
  class DifferenceDot {
    double of(
        double @Nullable [] w, double[] a, double[] b, double[] c, double[] d, double sum, int i) {
      double first = a[i] - b[i];
      return fma(w == null ? first : first * w[i], c[i] - d[i], sum);
    }
  }

  /** Returns Σ w (a − b)² / (2 max(a, b)), a bound from below on the weighted KL divergence. */
  @Saves(1000)
  class EntropyDistance {
    /** Keeps 0 / 0 away. */
    static final double TINY = 1e-300;

    double of(double[] w, double[] a, double[] b, double sum, int i) {
      double left = a[i];
      double right = b[i];
      double larger = right > left ? right : left;
      double difference = left - right;
      // Dividing first keeps the square from underflowing.
      return fma(difference * w[i], difference / (larger + larger + TINY), sum);
    }
  }

  /** Moves a mean by a share of the way to y, and returns Σ (y − mean)² from before the move. */
  @Saves(500)
  class MoveMean {
    double apply(double[] mean, double share, double[] y, double sum, int i) {
      double before = mean[i];
      double way = y[i] - before;
      mean[i] = fma(way, share, before);
      return fma(way, way, sum);
    }
  }
}
