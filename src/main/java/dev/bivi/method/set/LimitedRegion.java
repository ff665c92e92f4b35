package dev.bivi.method.set;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.BoundedOps;
import dev.bivi.kernel.internal.tile.GroupTree;
import dev.bivi.kernel.internal.tile.Layout;
import dev.bivi.kernel.internal.tile.SimplexOps;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Simplices whose projections keep limits on groups. It serves a geometry, and measures nothing.
 */
public final class LimitedRegion extends ClippedRegion {
  private final Region whole;
  private final BoundedOps kernels;
  private final @Nullable CrossingLimits[] crossings;

  /** Holds shifted values, on this region's coordinates. */
  private final double[] work;

  private final CrossingLimits.Projection euclidean =
      (ops, scratch, v, out, group) ->
          kernels().project(ops, scratch, v, false, out, group, group + 1);
  private final CrossingLimits.Projection entropic =
      (ops, scratch, logs, out, group) ->
          kernels().softmax(ops, scratch, logs, 1, out, null, group, group + 1);

  /**
   * Takes a tree and crossing limits, or null, for each simplex of a region. Each tree must admit a
   * point. Regions may share the vector to work in.
   */
  public LimitedRegion(
      Region simplices,
      @Nullable GroupTree[] trees,
      @Nullable CrossingLimits[] crossings,
      double[] work) {
    super(
        ((SimplexRegion) simplices).blocks,
        ((SimplexRegion) simplices).mass,
        !simplices.hasEntropy,
        simplices.from);
    whole = simplices;
    this.crossings = crossings;
    this.work = work;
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
    int done = 0;
    for (int group = 0; group < crossings.length; group++) {
      CrossingLimits crossing = crossings[group];
      if (crossing != null) {
        kernels.project(ops, scratch, v, false, out, done, group);
        crossing.project(euclidean, ops, scratch, v, work, out);
        done = group + 1;
      }
    }
    kernels.project(ops, scratch, v, false, out, done, groups());
  }

  @Override
  public void exponentiate(
      Dispatch ops, SimplexOps.Scratch scratch, double[] logs, double floor, double[] x) {
    for (CrossingLimits crossing : crossings) {
      if (crossing != null) {
        crossing.project(entropic, ops, scratch, logs, logs, x);
      }
    }
    super.exponentiate(ops, scratch, logs, floor, x);
  }

  @Override
  public Region unlimited() {
    return whole;
  }

  @Override
  BoundedOps kernels() {
    return kernels;
  }
}
