package dev.bivi.method.geometry;

import dev.bivi.MirrorMap;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Inertia;
import dev.bivi.kernel.internal.loop.Sum;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.set.Vectors;

/** A user's geometry. Its maps take whole points, so it stands alone for all regions. */
final class CustomMirror extends Mirror {
  /** How far a start on the boundary moves toward the centre. */
  private static final double INWARD = 1e-12;

  private final MirrorMap map;
  private final double[] image;
  private final double[] centre;

  CustomMirror(MirrorMap map, ShardedSet set) {
    super(0, set.dimension, true);
    this.map = map;
    image = set.vector();
    centre = set.vector();
    new Vectors(set).centre(centre);
  }

  @Override
  public void enter(Dispatch ops, SimplexOps.Scratch scratch, Point point) {
    map.toDual(point.primal, point.dual);
    if (!Double.isFinite(Sum.of(ops, point.dual, from, to))) {
      Inertia.apply(ops, point.primal, centre, -INWARD, point.primal, from, to);
      map.toDual(point.primal, point.dual);
    }
  }

  @Override
  public void invert(Dispatch ops, double[] dual, double[] out) {
    map.toPrimal(dual, out);
  }

  @Override
  public void project(Dispatch ops, SimplexOps.Scratch scratch, Point point) {
    map.prox(point.dual, point.primal);
    map.toDual(point.primal, image);
    // An entry that has rounded to the boundary keeps the finite dual that sent it there.
    for (int i = from; i < to; i++) {
      point.dual[i] = Double.isFinite(image[i]) ? image[i] : point.dual[i];
    }
  }

  @Override
  public void projectPrimal(Dispatch ops, SimplexOps.Scratch scratch, double[] dual, double[] x) {
    map.prox(dual, x);
  }

  @Override
  public double modulus(double[] x) {
    return map.modulus();
  }
}
