package dev.bivi.method.check;

import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Region;

/** What an operator's stated errors can hide of a gap. All is 0 unless an accuracy is stated. */
final class Inaccuracy {
  private final WorkingProblem problem;
  private final Scaling scaling;
  private final Sizes sizes;
  private final double share;

  Inaccuracy(WorkingProblem problem, Scaling scaling, Sizes sizes) {
    this.problem = problem;
    this.scaling = scaling;
    this.sizes = sizes;
    share = shareOf(problem);
  }

  /** Returns the share of a row's terms that is in doubt. A lambda's show only in part. */
  static double shareOf(WorkingProblem problem) {
    return 2 * problem.settings.operatorAccuracy;
  }

  /** Returns the most that a row of F, which has this value, may be off. */
  double ofRow(int row, double value) {
    return share == 0 || row >= problem.own.dimension
        ? 0
        : share * (sizes.terms[row] + Math.abs(value));
  }

  /** The same where a simplex's row may hold terms that no move shows. */
  double inGroup(Region region, int group, int row, double value) {
    return share == 0 || !region.isSimplex()
        ? ofRow(row, value)
        : ofRow(row, value) + share * scaling.termsIn(region, group);
  }

  /** Returns the most that a group's regret may exceed the one that its values show. */
  double ofRegret(Region region, int group, double[] x, double[] fx) {
    if (share == 0) {
      return 0;
    }
    int first = region.start(group);
    if (!region.isSimplex()) {
      double error = ofRow(first, fx[first]);
      boolean pressed =
          region.room(first, x[first], fx[first]) == 0 && Math.abs(fx[first]) >= error;
      return pressed || error == 0 ? 0 : error * (region.upper(first) - region.lower(first));
    }
    double price = region.price(group, fx);
    double movable = 0;
    double worst = 0;
    for (int i = first; i < region.start(group + 1); i++) {
      double error = inGroup(region, group, i, fx[i]);
      movable += x[i] - region.lower(i);
      // A share that lies on its bound and is dearer beyond doubt plays no part.
      worst = Math.max(worst, x[i] > region.lower(i) ? error : error - Math.max(0, fx[i] - price));
    }
    int contenders = 0;
    for (int i = first; i < region.start(group + 1); i++) {
      double most = inGroup(region, group, i, fx[i]) + worst;
      contenders += x[i] > region.lower(i) || fx[i] - price < most ? 1 : 0;
    }
    return contenders > 1 ? 2 * movable * worst : 0;
  }

  /** Returns the same for the gap, or where X is unbounded for the natural residual. */
  double ofGap(double[] x, double[] fx) {
    if (share == 0) {
      return 0;
    }
    double sum = 0;
    for (Region region : problem.own.regions) {
      for (int group = 0; problem.own.bounded && group < region.groups(); group++) {
        sum += ofRegret(region, group, x, fx);
      }
      for (int i = region.from; !problem.own.bounded && i < region.to; i++) {
        sum += ofRow(i, fx[i]) * ofRow(i, fx[i]);
      }
    }
    return problem.own.bounded ? sum : Math.sqrt(sum);
  }
}
