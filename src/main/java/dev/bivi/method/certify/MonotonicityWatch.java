package dev.bivi.method.certify;

import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.linear.Matrices;
import dev.bivi.method.operator.GeneralLevel;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.Vectors;
import dev.bivi.method.step.WorkingProblem;
import org.jspecify.annotations.Nullable;

/** Looks for pairs of points with ⟨F(a) − F(b), a − b⟩ < 0 beyond rounding, and the same for H. */
public final class MonotonicityWatch {
  /** Matrices printed to six or seven digits have negative eigenvalues of this relative size. */
  private static final double DATA_ROUNDING = 1e-6;

  private static final double ARITHMETIC_ROUNDING = 1e-11;

  /** The largest order whose monotonicity is worth a factorisation. */
  private static final int MOST_FACTORED = 1200;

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

    lowerKnownBroken = problem.selects && isProvablyNotMonotone(problem.lower.model);
    upperKnownBroken =
        problem.upper instanceof GeneralLevel general && isProvablyNotMonotone(general.model());
  }

  /** Only moves within the feasible set count, so the matrix is first restricted to them. */
  private boolean isProvablyNotMonotone(@Nullable ModelOperator model) {
    LinearMap matrix = model == null ? null : model.jacobian();
    if (matrix == null || matrix.rows() > MOST_FACTORED) {
      return false;
    }
    double[][] dense = new double[matrix.rows()][matrix.rows()];
    double[] largest = new double[1];
    matrix.forEach(
        (row, column, value) -> {
          dense[row][column] = value;
          largest[0] = Math.max(largest[0], Math.abs(value));
        });
    double[][] restricted = tangentRows(Matrices.transpose(tangentRows(dense)));
    for (int i = 0; i < restricted.length; i++) {
      restricted[i][i] += DATA_ROUNDING * largest[0];
    }
    return Matrices.firstIndefiniteRow(restricted, 0) >= 0;
  }

  private double[][] tangentRows(double[][] rows) {
    for (double[] row : rows) {
      for (Region region : problem.set.regions) {
        region.makeTangent(row);
      }
    }
    return rows;
  }

  void reset() {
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
