package dev.bivi.bench;

import dev.bivi.Geometry;
import dev.bivi.MirrorMap;
import dev.bivi.Operator;
import dev.bivi.Options;
import dev.bivi.PaperMethod;
import dev.bivi.Problem;
import dev.bivi.kernel.Backend;
import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.SimplexKernels;
import dev.bivi.kernel.internal.Backends;
import java.util.SplittableRandom;

/**
 * N simplices of size K in a ring, with F(x)ᵢ = K (xᵢ + xᵢ₊ₖ − xᵢ₋ₖ) + qᵢ and normal q. F is
 * strongly monotone, no gradient, and so cheap that the solver's own work shows.
 */
public record RingProblem(int count, int size) {
  public int variables() {
    return count * size;
  }

  public Problem problem() {
    int length = variables();
    double[] offset = SimplexInputs.normal(new SplittableRandom(1), length);
    return Problem.over(
        Blocks.uniform(count, size),
        Operator.byRanges(
            (x, out, from, to) -> {
              for (int i = from; i < to; i++) {
                int after = i + size < length ? i + size : i + size - length;
                int before = i >= size ? i - size : i - size + length;
                out[i] = size * (x[i] + x[after] - x[before]) + offset[i];
              }
            }));
  }

  /**
   * Returns the options of the automatic method, with SIMD from the start where it can run.
   *
   * @param geometry "kl", "euclidean", or "sort" for Euclidean steps that project by sorting
   */
  public Options auto(String geometry, int threads) {
    return Options.defaults()
        .threads(threads)
        .backend(Backends.simdAvailable() ? Backend.SIMD : Backend.SCALAR)
        .geometry(
            switch (geometry) {
              case "kl" -> Geometry.KL;
              case "euclidean" -> Geometry.EUCLIDEAN;
              case "sort" ->
                  Geometry.of(new Sorting(SimplexKernels.of(Blocks.uniform(count, size))));
              default -> throw new IllegalArgumentException("no geometry is called " + geometry);
            });
  }

  /** Returns the options of the paper's method, with a step within its bound. It ends before the iterates reach rounding level, where a solve spends little time. */
  public Options paper(String geometry, int threads) {
    return auto(geometry, threads).method(PaperMethod.of(0.25 / size, 60));
  }

  /** The solver's own Euclidean geometry does not sort large blocks, so this one stands in. */
  private record Sorting(SimplexKernels kernels) implements MirrorMap {
    @Override
    public void toDual(double[] x, double[] dual) {
      System.arraycopy(x, 0, dual, 0, x.length);
    }

    @Override
    public void toPrimal(double[] dual, double[] x) {
      toDual(dual, x);
    }

    @Override
    public void prox(double[] dual, double[] x) {
      kernels.projectBySort(dual, x);
    }
  }
}
