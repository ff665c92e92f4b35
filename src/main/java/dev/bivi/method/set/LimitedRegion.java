package dev.bivi.method.set;

import dev.bivi.kernel.internal.tile.BoundedOps;
import dev.bivi.kernel.internal.tile.GroupTree;
import dev.bivi.kernel.internal.tile.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Simplices whose projections keep limits on groups. It serves a geometry, and measures nothing.
 */
public final class LimitedRegion extends ClippedRegion {
  private final Region whole;
  private final BoundedOps kernels;

  /** Takes a tree, or null, for each simplex of a region. They must admit a point. */
  public LimitedRegion(Region simplices, @Nullable GroupTree[] trees) {
    super(
        ((SimplexRegion) simplices).blocks,
        ((SimplexRegion) simplices).mass,
        !simplices.hasEntropy,
        simplices.from);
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
  BoundedOps kernels() {
    return kernels;
  }
}
