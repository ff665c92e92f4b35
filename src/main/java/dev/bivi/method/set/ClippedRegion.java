package dev.bivi.method.set;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Subtract;
import dev.bivi.kernel.internal.tile.BoundedOps;
import dev.bivi.kernel.internal.tile.SimplexOps;
import org.jspecify.annotations.Nullable;

/** Simplices whose projections, in either geometry, go through the kernels under bounds. */
abstract class ClippedRegion extends SimplexRegion {
  ClippedRegion(Blocks blocks, double @Nullable [] mass, boolean signed, int from) {
    super(blocks, mass, signed, from);
  }

  abstract BoundedOps kernels();

  @Override
  public void project(Dispatch ops, SimplexOps.Scratch scratch, double[] v, double[] out) {
    kernels().project(ops, scratch, v, false, out, 0, groups());
  }

  @Override
  public void exponentiatePrimal(
      Dispatch ops, SimplexOps.Scratch scratch, double[] logs, double[] x) {
    kernels().softmax(ops, scratch, logs, 1, x, null, 0, groups());
  }

  @Override
  public void exponentiate(
      Dispatch ops, SimplexOps.Scratch scratch, double[] logs, double floor, double[] x) {
    kernels().normalizeLogs(ops, scratch, logs, x);
    Subtract.apply(ops, logs, null, 0, floor, logs, from, to);
    for (int i = from; i < to; i++) {
      // A share that is barred has no logarithm, and any number serves.
      logs[i] = upper(i) == 0 ? 0 : logs[i];
    }
  }
}
