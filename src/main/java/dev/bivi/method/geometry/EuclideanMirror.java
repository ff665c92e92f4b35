package dev.bivi.method.geometry;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.set.Region;

/** The geometry of ω = ½‖x‖². */
final class EuclideanMirror extends Mirror {
  private final Region region;

  EuclideanMirror(Region region) {
    super(region.from, region.to, false);
    this.region = region;
  }

  @Override
  public void enter(Dispatch ops, SimplexOps.Scratch scratch, Point point) {
    matchDual(point);
  }

  @Override
  public void invert(Dispatch ops, double[] dual, double[] out) {
    System.arraycopy(dual, from, out, from, to - from);
  }

  @Override
  public void project(Dispatch ops, SimplexOps.Scratch scratch, Point point) {
    region.project(ops, scratch, point.dual, point.primal);
    matchDual(point);
  }

  @Override
  public void projectPrimal(Dispatch ops, SimplexOps.Scratch scratch, double[] dual, double[] x) {
    region.unlimited().project(ops, scratch, dual, x);
  }

  @Override
  public void keepZeros(double[] dual, double[] x) {
    for (int group = 0; region.isSimplex() && group < region.groups(); group++) {
      double rounding = Math.ulp(region.mass(group));
      for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
        if (x[i] > 0 && dual[i] == 0 && x[i] < rounding && region.lower(i) <= 0) {
          x[i] = 0;
        }
      }
    }
  }

  @Override
  public void projectWithEntropy(
      Dispatch ops,
      SimplexOps.Scratch scratch,
      Point point,
      double weight,
      double[] rate,
      double[] near) {
    for (int group = 0; group < region.groups(); group++) {
      int first = region.start(group);
      double smoothing = weight * rate[first];
      if (region.isSimplex()) {
        EntropicProjection.onSimplex(region, group, point.dual, smoothing, near, point.primal);
      } else {
        point.primal[first] = EntropicProjection.solve(point.dual[first] - smoothing, smoothing);
      }
    }
    region.restore(point.primal);
    matchDual(point);
  }

  @Override
  public double modulus(double[] x) {
    return 1;
  }

  private void matchDual(Point point) {
    if (point.dual != point.primal) {
      System.arraycopy(point.primal, from, point.dual, from, to - from);
    }
  }
}
