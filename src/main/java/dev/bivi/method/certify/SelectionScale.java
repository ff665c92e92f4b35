package dev.bivi.method.certify;

import dev.bivi.method.set.Region;
import dev.bivi.method.step.WorkingProblem;
import java.util.Arrays;

/** Sizes of the criterion in which a huge weight or a far bound that plays no part has no say. */
final class SelectionScale {
  /** A term of H counts up to this multiple of the median term. */
  private static final double OUTLIER = 1e3;

  private final WorkingProblem problem;

  /** How many terms have each binary exponent, which gives their median without a sort. */
  private final int[] counts = new int[Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3];

  SelectionScale(WorkingProblem problem) {
    this.problem = problem;
  }

  /**
   * Returns the size of H at the point x, where H(x) is h: the sum of |x| times the slack of h,
   * plus a term that does not vanish where all the weights in play are equal.
   */
  double at(double[] x, double[] h) {
    double modulus = problem.upper.modulus();
    double squares = problem.vectors.dot(x, x);
    double size = modulus * squares;
    double margin = Double.POSITIVE_INFINITY;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        double base = base(region, group, h);
        double unit = region.isSimplex() ? region.mass(group) : Math.sqrt(squares);
        for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
          double slack = Math.abs(h[i] - base);
          size += Math.abs(x[i]) * slack;
          margin = slack > 0 && unit * slack < margin ? unit * slack : margin;
        }
      }
    }
    return modulus == 0 && Double.isFinite(margin) ? size + margin : size;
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
    for (Region region : problem.set.regions) {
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

  /** A constant added throughout a simplex changes nothing, so slacks start at its least entry. */
  private static double base(Region region, int group, double[] h) {
    if (!region.isSimplex()) {
      return 0;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
      least = h[i] < least && !region.isAside(i) ? h[i] : least;
    }
    return least;
  }
}
