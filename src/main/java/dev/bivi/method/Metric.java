package dev.bivi.method;

import dev.bivi.Geometry;
import dev.bivi.MirrorMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The geometry of the whole space: a mirror for each shard, and a weight for each coordinate. */
final class Metric {
  /**
   * A share of e^-45 shows in no gap, and an entry held there comes back soon when it is wanted.
   */
  private static final double LOG_FLOOR = -45;

  final Geometry geometry;
  final Mirror[] mirrors;
  final double[] weight;

  /** The reciprocal weights: each coordinate's step over λ. */
  final double[] rate;

  private final Space space;
  private final boolean euclidean;
  private final Space.Pass enterPass;
  private final Space.Pass projectPass;
  private Point subject = new Point(0, true);

  /** With {@code exact}, the steps are the paper's: no floor, and projections by sorting. */
  Metric(Space space, Geometry geometry, @Nullable MirrorMap custom, boolean exact) {
    this.space = space;
    this.geometry = geometry;
    mirrors = new Mirror[custom == null ? space.regions.length : 1];
    boolean allEuclidean = true;
    for (int shard = 0; shard < mirrors.length; shard++) {
      Region region = space.regions[shard];
      if (custom != null) {
        mirrors[shard] = new CustomMirror(custom, space);
        allEuclidean = false;
      } else if (geometry.equals(Geometry.KL) && region.hasEntropy()) {
        mirrors[shard] = new EntropyMirror(region, exact ? Double.NEGATIVE_INFINITY : LOG_FLOOR);
        allEuclidean = false;
      } else {
        mirrors[shard] = new EuclideanMirror(region, exact);
      }
    }
    euclidean = allEuclidean;
    weight = space.vector();
    rate = space.vector();
    Arrays.fill(weight, 1);
    Arrays.fill(rate, 1);
    enterPass =
        (shard, ops, scratch) -> {
          mirrors[shard].enter(ops, scratch, subject);
          return 0;
        };
    projectPass =
        (shard, ops, scratch) -> {
          mirrors[shard].project(ops, scratch, subject);
          return 0;
        };
  }

  /** Runs a pass over the mirrors. */
  double sum(Space.Pass pass) {
    return space.sum(pass, mirrors.length);
  }

  Point point() {
    return new Point(space.dimension, euclidean);
  }

  /** Completes a point whose primal is set and feasible. */
  void enter(Point point) {
    subject = point;
    sum(enterPass);
  }

  /** Completes a point whose dual is set, by its Bregman projection onto X. */
  void project(Point point) {
    subject = point;
    sum(projectPass);
  }

  /** Weights each group by its slope plus {@code extra}, so that all groups converge alike. */
  void weigh(double[] slopes, double extra, double typicalCoordinate) {
    for (Mirror any : mirrors) {
      if (!(any instanceof RegionMirror mirror)) {
        weighAlike(slopes, extra);
        return;
      }
      Region region = mirror.region;
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        double value = (slopes[first] + extra) * mirror.weightFactor(group, typicalCoordinate);
        for (int i = first, end = region.start(group + 1); i < end; i++) {
          weight[i] = value;
          rate[i] = 1 / value;
        }
      }
    }
  }

  /** A user's ω need not split into groups, so it takes one weight. */
  private void weighAlike(double[] slopes, double extra) {
    double value = Space.total(slopes, slopes.length) / slopes.length + extra;
    Arrays.fill(weight, value);
    Arrays.fill(rate, 1 / value);
  }

  /** Returns the modulus μ of strong convexity of the unweighted ω near x. */
  double modulus(double[] x) {
    double least = Double.POSITIVE_INFINITY;
    for (Mirror mirror : mirrors) {
      least = Math.min(least, mirror.modulus(x));
    }
    return least;
  }
}
