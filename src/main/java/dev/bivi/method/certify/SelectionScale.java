package dev.bivi.method.certify;

import dev.bivi.method.operator.GeneralLevel;
import dev.bivi.method.set.BoundedRegion;
import dev.bivi.method.set.Region;
import dev.bivi.method.step.WorkingProblem;
import java.util.Arrays;

/** Sizes of the criterion in which a huge weight or a far bound that plays no part has no say. */
final class SelectionScale {
  /** A term of H counts up to this multiple of the median term. */
  private static final double OUTLIER = 1e3;

  /** The share by which a move changes each coordinate. */
  private static final double MOVE = 0x1p-7;

  private final WorkingProblem problem;
  private final double[] moved;
  private final double[] movedValue;

  /** How many terms have each binary exponent, which gives their median without a sort. */
  private final int[] counts = new int[Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3];

  SelectionScale(WorkingProblem problem) {
    this.problem = problem;
    boolean opaque =
        problem.selects && problem.upper instanceof GeneralLevel && problem.upper.modulus() == 0;
    moved = opaque ? problem.set.vector() : new double[0];
    movedValue = moved.clone();
  }

  /**
   * Returns the size of H at the point x, where H(x) is h: the sum of |x| times the slack of h,
   * plus a term that does not vanish where all the weights in play are equal.
   */
  double at(double[] x, double[] h) {
    double modulus = problem.upper.modulus();
    double squares = problem.ownVectors.dot(x, x);
    double size = modulus * squares + (moved.length > 0 ? response(x, h) : 0);
    double margin = Double.POSITIVE_INFINITY;
    for (Region region : problem.own.regions) {
      for (int group = 0; group < region.groups(); group++) {
        double base = base(region, group, h);
        boolean bounded = region instanceof BoundedRegion;
        size += bounded ? region.regret(group, x, h, base) : 0;
        double unit = region.isSimplex() ? region.mass(group) : Math.sqrt(squares);
        for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
          double slack = bounded && region.upper(i) == region.lower(i) ? 0 : Math.abs(h[i] - base);
          size += bounded ? 0 : Math.abs(x[i]) * slack;
          margin = slack > 0 && unit * slack < margin ? unit * slack : margin;
        }
      }
    }
    return modulus == 0 && Double.isFinite(margin) ? size + margin : size;
  }

  /** H may vanish at the answer. With no known modulus, its change under a small move stands in. */
  private double response(double[] x, double[] h) {
    for (Region region : problem.own.regions) {
      for (int i = region.from; i < region.to; i++) {
        moved[i] = x[i] * (1 + MOVE * Region.noise(i, 0));
      }
      region.restore(moved);
    }
    problem.upper.apply(moved, movedValue);
    double size = 0;
    for (int i = 0; i < x.length; i++) {
      size += Math.abs(x[i] * (movedValue[i] - h[i]));
    }
    return size / MOVE;
  }

  /** Returns the share of the slacks of h that is left when outliers are cut down. */
  double ordinaryShare(double[] h) {
    Arrays.fill(counts, 0);
    double all = sumSlacks(h, Double.POSITIVE_INFINITY);
    int rank = 0;
    for (int count : counts) {
      rank += count;
    }
    int median = 0;
    for (int below = counts[0]; 2L * below < rank; below += counts[median]) {
      median++;
    }
    double most = Math.scalb(OUTLIER, median + Double.MIN_EXPONENT);
    return all > 0 && Double.isFinite(all) ? sumSlacks(h, most) / all : 1;
  }

  private double sumSlacks(double[] h, double most) {
    double sum = 0;
    for (Region region : problem.own.regions) {
      for (int group = 0; group < region.groups(); group++) {
        double base = base(region, group, h);
        for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
          double slack = region.isAside(i) ? 0 : region.mass(group) * Math.abs(h[i] - base);
          if (slack > 0) {
            counts[Math.getExponent(slack) - Double.MIN_EXPONENT + 1]++;
            sum += Math.min(slack, most);
          }
        }
      }
    }
    return sum;
  }

  /** A constant added throughout a simplex changes nothing, so slacks start at its price. */
  private static double base(Region region, int group, double[] h) {
    if (!region.isSimplex()) {
      return 0;
    }
    if (region instanceof BoundedRegion) {
      return region.price(group, h);
    }
    double least = Double.POSITIVE_INFINITY;
    for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
      least = h[i] < least && !region.isAside(i) ? h[i] : least;
    }
    return least;
  }
}
