package dev.bivi.method.set;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Subtract;
import dev.bivi.kernel.internal.tile.BoundedOps;
import dev.bivi.kernel.internal.tile.GroupTree;
import dev.bivi.kernel.internal.tile.Layout;
import dev.bivi.kernel.internal.tile.SimplexOps;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Simplices whose projections keep limits on groups. It serves a geometry, and measures nothing.
 */
public final class LimitedRegion extends SimplexRegion {
  private final Region whole;
  private final BoundedOps kernels;

  /** Takes a tree, or null, for each simplex of a region. They must admit a point. */
  public LimitedRegion(Region simplices, @Nullable GroupTree[] trees) {
    super((SimplexRegion) simplices);
    whole = simplices;
    double[] lower = new double[to - from];
    double[] upper = new double[to - from];
    Arrays.setAll(lower, j -> whole.lower(from + j));
    Arrays.setAll(upper, j -> whole.upper(from + j));
    kernels = new BoundedOps(new Layout(blocks, from, mass, lower, upper).withTrees(trees));
  }

  @Override
  public double lower(int coordinate) {
    return whole.lower(coordinate);
  }

  @Override
  public double upper(int coordinate) {
    return whole.upper(coordinate);
  }

  @Override
  public void project(Dispatch ops, SimplexOps.Scratch scratch, double[] v, double[] out) {
    kernels.project(ops, scratch, v, false, out, 0, groups());
  }

  @Override
  public void exponentiatePrimal(
      Dispatch ops, SimplexOps.Scratch scratch, double[] logs, double[] x) {
    kernels.softmax(ops, scratch, logs, 1, x, null, 0, groups());
  }

  @Override
  public void exponentiate(
      Dispatch ops, SimplexOps.Scratch scratch, double[] logs, double floor, double[] x) {
    kernels.normalizeLogs(ops, scratch, logs, x);
    Subtract.apply(ops, logs, null, 0, floor, logs, from, to);
  }
}
