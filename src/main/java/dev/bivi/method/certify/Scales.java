package dev.bivi.method.certify;

import dev.bivi.Operator;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.Vectors;
import dev.bivi.method.step.WorkingProblem;

/**
 * The sizes that set the steps and the first η. They come from fixed points, on the face of X that
 * has no huge penalty, so they do not depend on the start.
 */
public final class Scales {
  /** How far the second reference point lies from the centre, as in {@link Region#interior}. */
  static final double SPREAD = 0.9;

  /** Differences below this share of an operator's values are too near rounding to scale by. */
  static final double NOISE_FLOOR = 1e-6;

  /** An operator that varies by less than this share of its values is constant but for rounding. */
  private static final double FLAT = 1e-14;

  private static final int EXTRA_SECANTS = 3;

  /** The least scale of the selection, for an answer at 0, over H's size at the fixed points. */
  private static final double LEAST_SELECTION = 1e-24;

  /** The size of a gap of F. */
  public double gap = 1;

  /** The size of changes in f, or of a gap of H. */
  public double criterion = 1;

  /** The typical slope of F. */
  public double slope = 1;

  /** The typical slope of H. */
  public double upperSlope;

  /** The distance from the reference points to a solution, as F's size and slope suggest. */
  public double length = 1;

  /** Whether H showed no preference among the points of X. */
  public boolean indifferent;

  /** The size of H with its outlying weights cut down. */
  private double pull = 1;

  private double sizeAtReference = 1;

  /** The factor by which a huge penalty or weight exceeds the rest of F or H. */
  private double magnification = 1;

  private final WorkingProblem problem;
  private final PenaltyScreen screen;
  private final SelectionScale selectionScale;
  private final Vectors vectors;
  private final double[] point;
  private final double[] value;
  private final double[] other;
  private final double[] work;

  /** The four vectors are scratch, free again once {@link #measure} returns. */
  Scales(WorkingProblem problem, double[] point, double[] value, double[] other, double[] work) {
    this.problem = problem;
    vectors = problem.ownVectors;
    this.point = point;
    this.value = value;
    this.other = other;
    this.work = work;
    screen = new PenaltyScreen(problem, point, value, other);
    selectionScale = new SelectionScale(problem);
  }

  /** Returns false if an operator was not finite at a reference point. */
  public boolean measure() {
    ModelOperator model = problem.lower.model;
    if (model != null && problem.lower.isVouchedFor()) {
      gap = model.gradientGapScale();
      return true;
    }
    screen.clear();
    magnification = 1;
    boolean screens = !problem.set.hasBoxes && problem.settings.schedules == null;
    if (!measureLower() || (screens && !measureWithoutPenalties())) {
      return false;
    }
    boolean finite = !problem.selects || measureUpper(vectors.distance(point, work));
    problem.metric.deepen(magnification);
    return finite;
  }

  /** Moves to the face without the penalised strategies, if F is far smaller there. */
  private boolean measureWithoutPenalties() {
    double whole = gap;
    for (int attempt = 0; attempt < 2; attempt++) {
      double penalty = screen.setAside(attempt > 0);
      if (penalty == 0 || !measureLower() || gap * PenaltyScreen.REMOTE > whole) {
        break;
      }
      if (vectors.range(other) + vectors.range(value) > 0) {
        magnification = Math.max(1, penalty / gap);
        return true;
      }
    }
    screen.clear();
    return measureLower();
  }

  private void evaluate(Operator operator, double[] x, double[] out) {
    problem.clearMultipliers(x);
    operator.apply(x, out);
    for (Region region : problem.set.regions) {
      region.clearAside(out);
    }
  }

  private boolean measureLower() {
    vectors.centre(point);
    evaluate(problem.lower, point, other);
    slope = 0;
    // One secant can nearly miss the range of an operator of low rank.
    for (int draw = isSnug() ? 0 : EXTRA_SECANTS; draw >= 0; draw--) {
      vectors.interior(SPREAD, draw, work);
      evaluate(problem.lower, work, value);
      double apart = vectors.distance(point, work);
      slope = Math.max(slope, apart > 0 ? vectors.distance(value, other) / apart : 0);
    }
    if (!Double.isFinite(slope + vectors.norm(value) + vectors.norm(other))) {
      return false;
    }
    if (isSnug()) {
      gap = boundedSize();
      double level = vectors.absoluteDot(value, work);
      if (vectors.range(other) + vectors.range(value) <= FLAT * level) {
        // Any smaller scale would make the steps so long that F's own rounding moves x.
        gap = level;
        slope = 0;
      }
      length = Math.max(vectors.norm(point), vectors.norm(work));
    } else {
      measureUnbounded();
    }
    length = length > 0 ? length : 1;
    slope = slope > 0 ? slope : (gap > 0 ? gap / length / length : 1);
    return true;
  }

  /** A far bound says nothing of sizes, so a set with one is sized as if it had none. */
  private boolean isSnug() {
    return problem.own.bounded && !problem.own.loose;
  }

  /** Needs the values at the centre in {@code other} and at the second point in {@code value}. */
  private double boundedSize() {
    double range = Math.max(vectors.range(other), vectors.range(value));
    return Math.max(range, NOISE_FLOOR * vectors.absoluteDot(value, work));
  }

  private void measureUnbounded() {
    double reach = vectors.norm(work);
    if (!(slope > 1e-14 * vectors.norm(value) / reach)) {
      slope = vectors.norm(value) > 0 ? vectors.norm(value) / reach : 1;
    }
    length = vectors.naturalResidual(point, 1 / slope, other, other);
    length = Math.max(length, vectors.naturalResidual(work, 1 / slope, value, other));
    length = length > 0 ? length : reach;
    gap = slope * length * length;
  }

  private boolean measureUpper(double apart) {
    evaluate(problem.upper, point, other);
    evaluate(problem.upper, work, value);
    boolean entropy = problem.upper instanceof EntropyLevel;
    upperSlope = apart > 0 && !entropy ? vectors.distance(value, other) / apart : 0;
    double size = Math.max(vectors.norm(value), vectors.norm(other));
    if (!isSnug()) {
      criterion = (size + upperSlope * length) * length;
      indifferent = size == 0;
    } else if (problem.upper instanceof EntropyLevel level) {
      criterion = level.range;
      indifferent = criterion == 0;
    } else {
      criterion = boundedSize();
      indifferent = !(vectors.range(other) + vectors.range(value) > NOISE_FLOOR * 1e-6 * criterion);
    }
    criterion = criterion > 0 ? criterion : 1;
    sizeAtReference = selectionScale.at(work, value);
    pull = entropy ? criterion : criterion * selectionScale.ordinaryShare(value);
    magnification = Math.max(magnification, criterion / pull);
    return Double.isFinite(size);
  }

  /**
   * Returns the size of the terms that cancel in a gap at x, and so set its rounding. A variable
   * that F holds on a bound adds exactly 0, however large the force.
   */
  double termsAt(double[] x, double[] fx) {
    if (!problem.set.hasBoxes) {
      return gap + vectors.absoluteDot(x, fx);
    }
    double terms = 0;
    for (Region region : problem.set.regions) {
      for (int i = region.from; i < region.to; i++) {
        boolean held = !region.isSimplex() && RowCriterion.room(region, i, x, fx) == 0;
        terms +=
            Math.abs(x[i]) * (problem.slopes[i] * Math.abs(x[i]) + (held ? 0 : Math.abs(fx[i])));
      }
    }
    return terms;
  }

  /** Returns the η at which F and ηH pull equally hard. */
  public double balancedEta() {
    return (gap > 0 ? gap : 1) / pull;
  }

  /** The same at a point where H has this size. */
  public double balancedEta(double selectionScale) {
    return balancedEta() * Math.min(1, pull / selectionScale);
  }

  /** Returns what the selection tolerance multiplies at x. It overwrites {@code scratch}. */
  double selectionAt(double[] x, double objective, double[] scratch) {
    if (problem.upper instanceof EntropyLevel && problem.own.bounded) {
      return selection(objective, criterion);
    }
    problem.upper.apply(x, scratch);
    double own = selectionScale.at(x, scratch);
    // Near the middle of a large simplex H varies far less than at an answer on few coordinates.
    double overall = selection(objective, Math.max(criterion, own));
    double rounding = Double.isNaN(objective) ? 0 : 1e-9 * Math.abs(objective);
    double least = Math.max(rounding, LEAST_SELECTION * Math.min(pull, sizeAtReference));
    return Math.min(overall, Math.max(own, least));
  }

  /** Returns |f|, kept within two decades of f's range. */
  private static double selection(double objective, double range) {
    if (Double.isNaN(objective)) {
      return range;
    }
    double size = Math.abs(objective);
    return Math.max(1e-9 * size, Math.min(range, Math.max(size, 1e-2 * range)));
  }
}
