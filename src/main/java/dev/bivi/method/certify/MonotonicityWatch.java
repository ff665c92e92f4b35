package dev.bivi.method.certify;

import dev.bivi.method.operator.GeneralLevel;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.set.Vectors;
import dev.bivi.method.step.WorkingProblem;

/** Looks for pairs of points with ⟨F(a) − F(b), a − b⟩ < 0 beyond rounding, and the same for H. */
public final class MonotonicityWatch {
  /** Matrices printed to six or seven digits have negative eigenvalues of this relative size. */
  private static final double DATA_ROUNDING = 1e-6;

  private static final double ARITHMETIC_ROUNDING = 1e-11;

  private final WorkingProblem problem;
  private final Scales scales;
  private final double[] first;
  private final double[] second;
  private final boolean lowerKnownBroken;
  private final boolean upperKnownBroken;
  private boolean lowerBroken;
  private boolean upperBroken;

  MonotonicityWatch(WorkingProblem problem, Scales scales, double[] first, double[] second) {
    this.problem = problem;
    this.scales = scales;
    this.first = first;
    this.second = second;
    // Only a selection's certificate rests on monotonicity, so only then is a proof worth its cost.
    ModelOperator model = problem.lower.model;
    lowerKnownBroken = problem.selects && model != null && model.isProvablyNotMonotone(problem.set);
    upperKnownBroken =
        problem.upper instanceof GeneralLevel general && general.isProvablyNotMonotone();
  }

  public void reset() {
    lowerBroken = lowerKnownBroken;
    upperBroken = upperKnownBroken;
  }

  public boolean isBroken() {
    return lowerBroken || upperBroken;
  }

  /** Names the operator that failed. */
  public String culprit() {
    return lowerBroken ? "the operator F" : "the selection operator H";
  }

  public void inspect(double[] a, double[] fa, double[] b, double[] fb) {
    if (isBroken() || problem.lower.isVouchedFor()) {
      return;
    }
    Stopwatch.Phase outer = problem.stopwatch.enter(Stopwatch.Phase.CERTIFICATES);
    lowerBroken = decreases(a, fa, b, fb, scales.slope);
    if (problem.selects && problem.upper instanceof GeneralLevel) {
      problem.upper.apply(a, first);
      problem.upper.apply(b, second);
      upperBroken = decreases(a, first, b, second, scales.upperSlope);
    }
    problem.stopwatch.enter(outer);
  }

  private boolean decreases(double[] a, double[] atA, double[] b, double[] atB, double slope) {
    Vectors vectors = problem.vectors;
    double product = vectors.differenceDot(atA, atB, a, b);
    if (!(product < 0)) {
      return false;
    }
    double apart = vectors.distance(a, b);
    double steepest = Math.max(slope, vectors.distance(atA, atB) / apart);
    double values = steepest * vectors.norm(a) + vectors.norm(atA);
    return -product > apart * (DATA_ROUNDING * steepest * apart + ARITHMETIC_ROUNDING * values);
  }
}
