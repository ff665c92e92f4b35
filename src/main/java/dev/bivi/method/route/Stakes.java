package dev.bivi.method.route;

import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.method.check.Sizes;
import dev.bivi.method.newton.Stage;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.operator.GeneralLevel;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Region;
import java.util.Arrays;

/**
 * Chooses η for Newton's method. Each simplex, and each variable of a box, has a stake in f, and a
 * ratio of H's pull on it to F's terms. Where η times that ratio is too large, the stage is far
 * from its limit there; where too small, rounding hides H. With units far apart no one η suits all,
 * so they are selected in turns, while springs hold those that are done.
 */
final class Stakes {
  /** A turn selects where η times the ratio is within these multiples of the stage's share. */
  private static final double LEAST = 1e-3;

  private static final double MOST = 1e2;

  /** A force beyond this share of its row's terms holds a variable on its bound, whatever H. */
  private static final double FORCED = 1e-6;

  /** A simplex's price changes no equilibrium, but its rounding does, so it counts in part. */
  private static final double OF_PRICE = 0.1;

  final Stage stage;

  private final WorkingProblem problem;
  private final Scaling scaling;
  private final Sizes sizes;
  private final double[] value;
  private final double[] h;

  Stakes(Run run) {
    problem = run.problem;
    scaling = run.scaling;
    sizes = run.gauge.sizes;
    stage = new Stage(problem.own.dimension);
    value = problem.scratch[0];
    h = problem.scratch[1];
  }

  /** Sets the stage for all coordinates near x, with H at this share of F. */
  void begin(double[] x, double share) {
    Arrays.fill(stage.springs, 0);
    weigh(x, share, true);
  }

  /** Sets it for those that no turn has suited yet, and tells whether there are any. */
  boolean next(double[] x, double share) {
    return !(problem.upper instanceof GeneralLevel) && weigh(x, share, false);
  }

  private boolean weigh(double[] x, double share, boolean first) {
    problem.lower.apply(x, value);
    sizes.takeAt(x, value);
    problem.upper.apply(x, h);
    System.arraycopy(x, 0, stage.anchor, 0, stage.anchor.length);
    // Stakes at the point itself come first, as a huge weight on a zero plays no part.
    double stakes = 0;
    double pulls = 0;
    double largestRatio = 0;
    // The least η at which H would draw a variable off the bound that F holds it on.
    double most = Double.POSITIVE_INFINITY;
    for (Region region : problem.own.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int i = region.start(group);
        double size = region.isSimplex() ? region.mass(group) : sizeInBox(i, x);
        double terms = termsOf(region, group, x, size);
        double pull = pullOn(region, group, x, size);
        double ratio = pull / terms;
        boolean forced =
            !region.isSimplex()
                && region.room(i, x[i], value[i]) == 0
                && Math.abs(value[i]) > FORCED * terms;
        boolean suited =
            ratio * stage.eta >= LEAST * stage.share && ratio * stage.eta <= MOST * stage.share;
        if (!first && (forced || suited) && ratio > 0) {
          Arrays.fill(stage.springs, i, region.start(group + 1), terms / size);
        }
        boolean drawn = !region.isSimplex() && region.room(i, x[i], h[i]) > 0;
        most = first && forced && drawn ? Math.min(most, Math.abs(value[i] / h[i])) : most;
        if (stage.springs[i] == 0 && !forced) {
          double stake = pull * (region.isSimplex() || drawn ? size : Math.abs(x[i]));
          stakes += stake;
          pulls += stake * ratio;
          largestRatio = Math.max(largestRatio, ratio);
        }
      }
    }
    stage.share = share;
    double ratio = pulls > 0 ? pulls / stakes : largestRatio;
    stage.eta = stage.share * (ratio > 0 ? 1 / ratio : scaling.balancedEta(0));
    stage.eta = Math.min(stage.eta, Math.min(0.5, stage.share / FORCED) * most);
    return ratio > 0;
  }

  private double sizeInBox(int i, double[] x) {
    // Where F is at rest at the origin, H may carry x as far as the nearest slack row.
    double slack = scaling.forced ? 0 : scaling.level / Math.sqrt(scaling.slopes[i]);
    double size = Math.max(Math.abs(x[i]), Math.max(slack, sizes.leastLength(i)));
    return size > 0 ? size : 1;
  }

  private double termsOf(Region region, int group, double[] x, double size) {
    int first = region.start(group);
    double terms =
        region.isSimplex() ? scaling.termsIn(region, group) : sizes.slopeOf(first) * size;
    for (int i = first; i < region.start(group + 1); i++) {
      double ofRow = sizes.terms[i] + (region.isSimplex() ? OF_PRICE * Math.abs(value[i]) : 0);
      terms += ofRow * (region.isSimplex() ? Math.abs(x[i]) / size : 1);
    }
    return terms;
  }

  /** Returns the size of H in a group, with what its slope adds over the group's size. */
  private double pullOn(Region region, int group, double[] x, double size) {
    int first = region.start(group);
    if (problem.upper instanceof EntropyLevel) {
      return 1 + (region.isSimplex() || x[first] == 0 ? 0 : Math.abs(h[first]));
    }
    double slope =
        problem.upper instanceof GeneralLevel && problem.upper.modulus == 0
            ? scaling.upperSlope
            : problem.upper.modulus;
    if (!region.isSimplex()) {
      return Math.abs(h[first]) + slope * size;
    }
    double squares = Dot.of(problem.set.machine.ops(), x, x, first, region.start(group + 1));
    return (region.regret(group, x, h, region.price(group, h)) + slope * squares) / size;
  }
}
