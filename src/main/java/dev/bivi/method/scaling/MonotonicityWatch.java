package dev.bivi.method.scaling;

import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.linear.Matrices;
import dev.bivi.method.operator.GeneralLevel;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.set.Region;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Looks for pairs of points with ⟨F(a) − F(b), a − b⟩ < 0 beyond rounding, and the same for H. */
public final class MonotonicityWatch {
  /** Matrices printed to six or seven digits have negative eigenvalues of this relative size. */
  private static final double DATA_ROUNDING = 1e-6;

  private static final double ARITHMETIC_ROUNDING = 1e-11;

  /** The largest order whose monotonicity is worth a factorisation. */
  private static final int MOST_FACTORED = 1200;

  /** Each pass halves the error in the logarithms of the sizes. */
  private static final int SCALING_PASSES = 8;

  private final WorkingProblem problem;
  private final Scaling scaling;
  private final double[] first;
  private final double[] second;
  private final boolean lowerKnownBroken;
  private final boolean upperKnownBroken;
  private boolean lowerBroken;
  private boolean upperBroken;

  MonotonicityWatch(WorkingProblem problem, Scaling scaling) {
    this.problem = problem;
    this.scaling = scaling;
    boolean watchesH = problem.selects && problem.upper instanceof GeneralLevel;
    first = new double[watchesH ? problem.set.dimension : 0];
    second = first.clone();
    // Only a selection's certificate rests on monotonicity, so only then is a proof worth its cost.
    lowerKnownBroken = problem.selects && isProvablyNotMonotone(problem.ownModel);
    upperKnownBroken =
        problem.upper instanceof GeneralLevel general && isProvablyNotMonotone(general.model);
  }

  /** Only moves within the feasible set count, so the matrix is first restricted to them. */
  private boolean isProvablyNotMonotone(ModelOperator model) {
    LinearMap matrix = model.matrix();
    if (matrix == null || matrix.rows() > MOST_FACTORED) {
      return false;
    }
    double[][] dense = new double[matrix.rows()][matrix.rows()];
    matrix.forEach((row, column, value) -> dense[row][column] = value);
    double[] sizes = rowSizes(matrix);
    for (int i = 0; i < dense.length; i++) {
      dense[i][i] += DATA_ROUNDING * sizes[i];
    }
    double[][] restricted = tangentRows(Matrices.transpose(tangentRows(dense)));
    for (Region region : problem.own.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int start = region.start(group);
        int end = region.start(group + 1);
        double largest = Arrays.stream(sizes, start, end).max().orElse(0);
        for (int i = start; i < end; i++) {
          restricted[i][i] += largest > 0 ? ARITHMETIC_ROUNDING * largest : 1;
        }
      }
    }
    return Matrices.firstIndefiniteRow(restricted, 0) >= 0;
  }

  /** Returns sizes s with |Mᵢⱼ| ≤ √(sᵢsⱼ), tight in each row, by Ruiz's scaling. */
  private static double[] rowSizes(LinearMap matrix) {
    double[] roots = new double[matrix.rows()];
    double[] largest = new double[roots.length];
    Arrays.fill(roots, 1);
    for (int pass = 0; pass < SCALING_PASSES; pass++) {
      Arrays.fill(largest, 0);
      matrix.forEach(
          (row, column, value) -> {
            double scaled = value == 0 ? 0 : Math.abs(value) / (roots[row] * roots[column]);
            largest[row] = scaled > largest[row] ? scaled : largest[row];
            largest[column] = scaled > largest[column] ? scaled : largest[column];
          });
      Arrays.setAll(roots, i -> roots[i] * Math.sqrt(largest[i]));
    }
    return Arrays.stream(roots).map(root -> root * root).toArray();
  }

  private double[][] tangentRows(double[][] rows) {
    for (double[] row : rows) {
      for (Region region : problem.own.regions) {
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
    lowerBroken =
        decreases(a, fa, b, fb, problem.set.hasBoxes ? scaling.slopes : null, scaling.slope);
    if (first.length > 0) {
      problem.upper.apply(a, first);
      problem.upper.apply(b, second);
      upperBroken = decreases(a, first, b, second, null, scaling.upperSlope);
    }
    problem.stopwatch.enter(outer);
  }

  /** Lengths are weighted by {@code slopes} if given, so that no unit of a variable matters. */
  private boolean decreases(
      double[] a,
      double[] atA,
      double[] b,
      double[] atB,
      double @Nullable [] slopes,
      double slope) {
    double product = problem.vectors.differenceDot(atA, atB, a, b);
    if (!(product < 0)) {
      return false;
    }
    double moves = 0;
    double changes = 0;
    double lengths = 0;
    double values = 0;
    for (int i = 0; i < a.length; i++) {
      double weight = slopes == null ? 1 : slopes[i];
      double move = a[i] - b[i];
      double change = move == 0 ? 0 : atA[i] - atB[i];
      moves += weight * move * move;
      changes += change * change / weight;
      lengths += weight * a[i] * a[i];
      values += Math.abs(move * atA[i]);
    }
    double steepest = Math.max(slopes == null ? slope : 1, Math.sqrt(changes / moves));
    values += steepest * Math.sqrt(lengths * moves);
    // Both ends of the move may be off by the stated accuracy.
    double noise = ARITHMETIC_ROUNDING + 2 * problem.settings.operatorAccuracy;
    return -product > DATA_ROUNDING * steepest * moves + noise * values;
  }
}
