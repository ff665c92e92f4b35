package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.SimplexOps.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * The kernels of one {@link Layout}, as SimplexKernels documents them. Each works on the blocks
 * [from, to) of the layout, borrows the scratch of its thread and allocates nothing. An output may
 * be an input, and one with a number for each block is written through {@link Layout#store}.
 */
public interface BlockOps {
  /** Picks the kernels for a layout. */
  static BlockOps of(Layout layout) {
    if (InterleavedOps.isNeeded(layout)) {
      return new InterleavedOps(layout);
    }
    return layout.lower() == null ? new SimplexOps(layout) : new BoundedOps(layout);
  }

  /** Adds to a scratch what the first call would otherwise allocate. */
  default void equip(Scratch s) {}

  /** The size that a {@link Scratch} must be made for. */
  int largestBlock();

  /** Writes either output, or both. */
  void softmax(
      Dispatch on,
      Scratch s,
      double[] values,
      double rate,
      double @Nullable [] out,
      double @Nullable [] logSums,
      int from,
      int to);

  void klProx(
      Dispatch on, Scratch s, double[] x, double[] g, double step, double[] out, int from, int to);

  void klStep(
      Dispatch on,
      Scratch s,
      double[] logX,
      double decay,
      double[] g,
      double step,
      double[] x,
      int from,
      int to);

  void extrapolate(
      Dispatch on,
      Scratch s,
      double[] x,
      double[] previous,
      double alpha,
      double[] out,
      int from,
      int to);

  void extrapolatedProx(
      Dispatch on,
      Scratch s,
      double[] x,
      double[] previous,
      double alpha,
      double[] g,
      double step,
      double[] out,
      int from,
      int to);

  void project(Dispatch on, Scratch s, double[] v, boolean bySort, double[] out, int from, int to);

  void gaps(Dispatch on, Scratch s, double[] x, double[] g, double[] gaps, int from, int to);
}
