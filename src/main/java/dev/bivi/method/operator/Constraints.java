package dev.bivi.method.operator;

import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.linear.SparseMap;
import dev.bivi.method.runtime.Require;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rows lower ≤ Ax ≤ upper, as the user gave them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays never change.
public record Constraints(SparseMap matrix, double[] lower, double[] upper) {
  /** Checks and copies rows on so many coordinates. */
  public static Constraints of(LinearMap matrix, double[] lower, double[] upper, int dimension) {
    if (matrix.columns() != dimension) {
      throw new IllegalArgumentException(
          "the constraints have %s columns, but the sets have %s coordinates"
              .formatted(matrix.columns(), dimension));
    }
    Require.length("the constraints' list of lower bounds", lower.length, matrix.rows());
    Require.length("the constraints' list of upper bounds", upper.length, matrix.rows());
    Require.ordered(lower, upper);
    return new Constraints(
        SparseMap.of(matrix.rows(), dimension, matrix::forEach), lower.clone(), upper.clone());
  }

  /** Returns a row for the sum of each group of coordinates. */
  public static Constraints onSums(int[][] groups, double[] min, double[] max, int dimension) {
    SparseMap sums =
        SparseMap.of(
            groups.length,
            dimension,
            visitor -> {
              for (int row = 0; row < groups.length; row++) {
                for (int member : groups[row]) {
                  visitor.visit(row, member, 1);
                }
              }
            });
    return new Constraints(sums, min.clone(), max.clone());
  }

  /** Returns the same rows on the coordinates from {@code at} on, in a larger space. */
  public Constraints shifted(int at, int dimension) {
    return new Constraints(
        SparseMap.of(count(), dimension, visitor -> matrix.forEach(visitor, 0, at, 1, null)),
        lower,
        upper);
  }

  public int count() {
    return lower.length;
  }

  /** Returns these rows, followed by the others. */
  public Constraints and(Constraints more) {
    SparseMap both =
        SparseMap.of(
            count() + more.count(),
            matrix.columns(),
            visitor -> {
              matrix.forEach(visitor);
              more.matrix.forEach((i, j, value) -> visitor.visit(count() + i, j, value));
            });
    return new Constraints(both, join(lower, more.lower), join(upper, more.upper));
  }

  private static double[] join(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  /** Returns the same matrix with bounds on the given rows only. */
  public Constraints only(int[] rows) {
    double[] least = new double[count()];
    double[] most = new double[count()];
    Arrays.fill(least, Double.NEGATIVE_INFINITY);
    Arrays.fill(most, Double.POSITIVE_INFINITY);
    for (int row : rows) {
      least[row] = lower[row];
      most[row] = upper[row];
    }
    return new Constraints(matrix, least, most);
  }

  /**
   * Raises each upper bound by a positive move, lowers each lower by a negative, and shifts
   * equations.
   */
  public Constraints loosened(double[] moves) {
    double[] least = lower.clone();
    double[] most = upper.clone();
    for (int row = 0; row < count(); row++) {
      boolean equation = lower[row] == upper[row];
      least[row] += equation || moves[row] < 0 ? moves[row] : 0;
      most[row] += equation || moves[row] > 0 ? moves[row] : 0;
    }
    return new Constraints(matrix, least, most);
  }

  /** Tells whether a row has an entry and a finite bound. */
  boolean restricts(int row) {
    return !matrix.isEmpty(row) && (Double.isFinite(lower[row]) || Double.isFinite(upper[row]));
  }

  /** Tells whether any row needs a multiplier. */
  public boolean restrictsAny() {
    return IntStream.range(0, count()).anyMatch(this::restricts);
  }

  /** Returns how far a row lies outside its bounds at x. */
  public double breach(int row, double[] x) {
    double value = matrix.rowTimes(row, x, 0);
    return Math.max(0, Math.max(lower[row] - value, value - upper[row]));
  }

  public double largestBreach(double[] x) {
    return IntStream.range(0, count()).mapToDouble(row -> breach(row, x)).max().orElse(0);
  }
}
