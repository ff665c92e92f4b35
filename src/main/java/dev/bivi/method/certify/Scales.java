package dev.bivi.method.certify;

import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.set.Vectors;
import dev.bivi.method.step.WorkingProblem;

/**
 * The sizes that make tolerances free of units. They come from fixed interior points, so they do
 * not depend on the start.
 */
public final class Scales {
  /** How far the second reference point lies from the centre, as in {@link Region#interior}. */
  static final double SPREAD = 0.9;

  /** Differences below this share of an operator's values are too near rounding to scale by. */
  private static final double NOISE_FLOOR = 1e-6;

  private static final int EXTRA_SECANTS = 3;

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

  private final WorkingProblem problem;
  private final Vectors vectors;
  private final double[] point;
  private final double[] value;
  private final double[] other;
  private final double[] work;

  /** The four vectors are scratch, free again once {@link #measure} returns. */
  Scales(WorkingProblem problem, double[] point, double[] value, double[] other, double[] work) {
    this.problem = problem;
    vectors = problem.vectors;
    this.point = point;
    this.value = value;
    this.other = other;
    this.work = work;
  }

  /** Returns false if an operator was not finite at a reference point. */
  public boolean measure() {
    ModelOperator model = problem.lower.model;
    if (model != null && problem.lower.isVouchedFor()) {
      gap = model.gradientGapScale();
      return true;
    }
    vectors.centre(point);
    problem.lower.apply(point, other);
    slope = 0;
    double apart = 0;
    // One secant can nearly miss the range of an operator of low rank.
    for (int draw = problem.set.bounded ? 0 : EXTRA_SECANTS; draw >= 0; draw--) {
      vectors.interior(SPREAD, draw, work);
      problem.lower.apply(work, value);
      apart = vectors.distance(point, work);
      slope = Math.max(slope, apart > 0 ? vectors.distance(value, other) / apart : 0);
    }
    if (!Double.isFinite(slope + vectors.norm(value) + vectors.norm(other))) {
      return false;
    }
    if (problem.set.bounded) {
      gap = boundedSize();
      length = Math.max(vectors.norm(point), vectors.norm(work));
    } else {
      measureUnbounded();
    }
    length = length > 0 ? length : 1;
    slope = slope > 0 ? slope : (gap > 0 ? gap / length / length : 1);
    return !problem.selects || measureUpper(apart);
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
    problem.upper.apply(point, other);
    problem.upper.apply(work, value);
    boolean entropy = problem.upper instanceof EntropyLevel;
    upperSlope = apart > 0 && !entropy ? vectors.distance(value, other) / apart : 0;
    double size = Math.max(vectors.norm(value), vectors.norm(other));
    if (!problem.set.bounded) {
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
    return Double.isFinite(size);
  }

  /** Returns the η at which F and ηH pull equally hard. */
  public double balancedEta() {
    return (gap > 0 ? gap : 1) / criterion;
  }

  /** Returns what the selection tolerance multiplies: |f|, kept within two decades of f's range. */
  public double selection(double objective) {
    if (Double.isNaN(objective)) {
      return criterion;
    }
    double size = Math.abs(objective);
    return Math.max(1e-9 * size, Math.min(criterion, Math.max(size, 1e-2 * criterion)));
  }

  /** Returns what a natural residual is relative to, at a point of the given norm. */
  public double lengthAt(double norm) {
    return Math.min(length, Math.max(norm, 1e-4 * length));
  }
}
