package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.geometry.Metric;
import dev.bivi.method.geometry.Point;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Region;

/** Chooses each stage's η, its start and how well to solve it. The constants are empirical. */
final class Continuation {
  /** The first η, as a share of the one at which F and ηH pull equally hard. */
  private static final double FIRST_SHARE = 0.3;

  /** Each η over the one before. */
  private static final double RATIO = 0.2;

  /** Below this share, ηH is lost in the rounding of F. */
  private static final double LAST_SHARE = 1e-18;

  /** The stage error that will do while η is still far from its end. */
  static final double LOOSEST_ERROR = 0.03;

  /** A stage's error may be this share of the last move between stages, so as not to hide it. */
  private static final double SHARE_OF_MOVE = 0.1;

  /** Where errors along the equilibria cannot be mended later, each stage shrinks them so much. */
  private static final double STRICT_RATIO = 0.3;

  // The last stage's error in f, in selection tolerances, for a strongly convex f and for any
  // other.
  private static final double FINAL_CURVED_ERROR = 1e-3;
  private static final double FINAL_FLAT_ERROR = 0.03;

  /** The distance, in selection tolerances, that the last stage may leave to its solution. */
  private static final double FINAL_DISTANCE = 2;

  /** Asking for that distance shrinks the stage error to no less than this share. */
  private static final double MOST_TIGHTENING = 0.03;

  // Two stages agree if f and x differ by no more than so many selection tolerances.
  private static final double SETTLED_VALUE = 2;
  private static final double SETTLED_MOVE = 10;

  /** A point that tends to 0 is measured against this share of the problem's length. */
  private static final double LEAST_SIZE = 1e-12;

  /**
   * Other geometries are slow to leave a bound, so a prediction goes only this share of the way.
   */
  private static final double TOWARD_BOUND = 0.9;

  final Metric metric;

  private final WorkingProblem problem;
  private final Scaling scaling;
  private final double tolerance;
  private final Point solved;
  private final Point earlier;

  /** The running stage's η, and the error at which it ends. */
  double eta;

  double accuracy;

  // The two last stages that were solved.
  private double solvedEta;
  private double earlierEta;
  private double solvedObjective;

  /** The size of f that the first η was chosen for. */
  double size;

  private int stages;

  /** Whether accuracy must keep pace with η, as what is left along Q cannot be mended later. */
  private boolean strict;

  Continuation(WorkingProblem problem, Scaling scaling, Metric metric) {
    this.problem = problem;
    this.scaling = scaling;
    this.metric = metric;
    tolerance = problem.settings.selectionTolerance;
    solved = metric.point();
    earlier = metric.point();
  }

  /** Starts at a share of the usual first η. */
  void begin(double criterionSize, double share, boolean rotating) {
    size = criterionSize;
    strict = rotating || !problem.upper.hasValue;
    eta = share * FIRST_SHARE * scaling.balancedEta(size);
    accuracy = LOOSEST_ERROR;
    stages = 0;
  }

  /**
   * Takes a stage's solution and moves to the next stage, writing its start to {@code start}.
   * Returns false if η can fall no further.
   */
  boolean next(Point point, Certificate its, Point start) {
    double moved = stages == 0 ? 1 : relativeMove(problem, scaling, point.primal, solved.primal);
    double change = Math.abs(its.objective - solvedObjective);
    boolean settled =
        moved <= SETTLED_MOVE * tolerance
            && !(change > SETTLED_VALUE * tolerance * its.criterionSize);
    double finalAccuracy = finalAccuracy(problem, scaling, point.primal, its.criterionSize);
    if (settled && accuracy > 2 * finalAccuracy) {
      accuracy = finalAccuracy;
      start.copyFrom(point, problem.vectors);
      return true;
    }
    accuracy = Math.max(finalAccuracy, settled ? 0 : tracking(moved));
    remember(point, its);
    return moveTo(settled ? 0 : RATIO * eta, start);
  }

  /** The same on the way to a given η, which may lie above the last. */
  void approach(double target, Point point, Certificate its, Point start) {
    accuracy = strict && target < RATIO * eta ? STRICT_RATIO * accuracy : accuracy;
    stages = eta == solvedEta ? 0 : stages;
    remember(point, its);
    moveTo(Math.max(target, RATIO * eta), start);
  }

  private double tracking(double moved) {
    return Math.min(strict ? STRICT_RATIO * accuracy : LOOSEST_ERROR, SHARE_OF_MOVE * moved);
  }

  private void remember(Point point, Certificate its) {
    earlier.copyFrom(solved, problem.vectors);
    solved.copyFrom(point, problem.vectors);
    earlierEta = solvedEta;
    solvedEta = eta;
    solvedObjective = its.objective;
    stages++;
  }

  /** Returns the stage error that leaves the point within a few selection tolerances of its aim. */
  static double finalAccuracy(
      WorkingProblem problem, Scaling scaling, double[] x, double criterionSize) {
    double tolerance = problem.settings.selectionTolerance;
    if (!problem.upper.isStronglyConvex()) {
      return FINAL_FLAT_ERROR * tolerance;
    }
    double byValue = Math.sqrt(FINAL_CURVED_ERROR * tolerance);
    double largest = problem.own.hasBoxes ? largestEntry(problem, scaling, x) : 0;
    for (Region region : problem.own.regions) {
      for (int group = 0; region.isSimplex() && group < region.groups(); group++) {
        largest = Math.max(largest, region.mass(group));
      }
    }
    // An error of e in f leaves the point up to √(2e/μ) from the solution.
    double curvature = problem.upper.modulus / (2 * criterionSize);
    double byDistance = FINAL_DISTANCE * tolerance * largest * Math.sqrt(curvature);
    return curvature > 0
        ? Math.max(MOST_TIGHTENING * byValue, Math.min(byValue, byDistance))
        : byValue;
  }

  /** Goes on from the last stage after a finish with η = 0 that could not be certified. */
  boolean resume(Point start) {
    return moveTo(RATIO * solvedEta, start);
  }

  /** Near its end the path is straight in η, so a secant predicts the next solution well. */
  private boolean moveTo(double target, Point start) {
    eta = target;
    if (stages > 1 && problem.settings.uses(Heuristic.PREDICTED_STAGES)) {
      double reach = (solvedEta - target) / (earlierEta - solvedEta);
      problem.vectors.extrapolate(solved.primal, reach, earlier.primal, start.primal);
      if (metric.euclidean) {
        problem.vectors.project(start.primal, start.primal);
      } else {
        keepInside(start.primal);
      }
      metric.enter(start);
    } else {
      start.copyFrom(solved, problem.vectors);
    }
    return target == 0 || target > LAST_SHARE * scaling.balancedEta(size);
  }

  private void keepInside(double[] x) {
    for (Region region : problem.set.regions) {
      for (int i = region.from; i < region.to; i++) {
        double before = solved.primal[i];
        double least = before - TOWARD_BOUND * (before - region.lower(i));
        x[i] = Math.max(least, Math.min(x[i], before + TOWARD_BOUND * (region.upper(i) - before)));
      }
      region.restore(x);
    }
  }

  /** Tells whether two points are as near as those of two stages that agree. */
  static boolean haveSettled(WorkingProblem problem, Scaling scaling, double[] x, double[] y) {
    return relativeMove(problem, scaling, x, y)
        <= SETTLED_MOVE * problem.settings.selectionTolerance;
  }

  /** Returns the largest difference, over its simplex's mass or in a box over x's largest entry. */
  static double relativeMove(WorkingProblem problem, Scaling scaling, double[] x, double[] y) {
    double largestEntry = largestEntry(problem, scaling, x);
    double most = 0;
    for (Region region : problem.own.regions) {
      for (int group = 0; group < region.groups(); group++) {
        double size = region.isSimplex() ? region.mass(group) : largestEntry;
        for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
          most = Math.max(most, Math.abs(x[i] - y[i]) / size);
        }
      }
    }
    return most;
  }

  private static double largestEntry(WorkingProblem problem, Scaling scaling, double[] x) {
    double largest = LEAST_SIZE * scaling.length;
    for (int i = 0; i < problem.own.dimension; i++) {
      largest = Math.max(largest, Math.abs(x[i]));
    }
    return largest;
  }
}
