package dev.bivi.method.geometry;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.set.Region;

/** A built-in geometry. It works on one region, with a weight for each group. */
public abstract class RegionMirror extends Mirror {
  final Region region;

  RegionMirror(Region region) {
    super(region.from, region.to);
    this.region = region;
  }

  /**
   * Like {@link #project}, with {@code weight * rate} times Σ x ln x added to what is minimised.
   * The feasible point {@code near} is a guess at the result.
   */
  public abstract void projectWithEntropy(
      Dispatch ops,
      SimplexOps.Scratch scratch,
      Point point,
      double weight,
      double[] rate,
      double[] near);

  /** Returns the factor that turns a Euclidean slope into this geometry's weight. */
  double weightFactor(int group, double typicalCoordinate) {
    return 1;
  }
}
