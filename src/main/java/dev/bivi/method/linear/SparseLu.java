package dev.bivi.method.linear;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sparse LU without pivoting, for a monotone matrix plus a positive diagonal. Every exact pivot of
 * such a matrix is positive, so one fill-reducing ordering serves all values on a pattern.
 */
public final class SparseLu {
  private final FactorPattern pattern;
  private final int[] rowStarts;
  private final int[] columns;
  private @Nullable PanelFactors factors;

  /** For each entry of the matrix, its position among the rows of the panel that holds it. */
  private final int[] slots;

  private SparseLu(FactorPattern pattern, int[] rowStarts, int[] columns) {
    this.pattern = pattern;
    this.rowStarts = rowStarts;
    this.columns = columns;
    int[] place = pattern.place;
    slots = new int[rowStarts[place.length]];
    for (int row = 0; row < place.length; row++) {
      for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
        int first = Math.min(place[row], place[columns[at]]);
        int last = Math.max(place[row], place[columns[at]]);
        slots[at] = Arrays.binarySearch(pattern.rows[pattern.panelOf[first]], last);
      }
    }
  }

  /**
   * Orders a pattern and finds where its factors have entries, without storage for their values.
   *
   * <p>The pattern is in compressed rows, in any order within a row and without repeats. It need
   * not be symmetric or hold the diagonal. Both arrays are kept, and must not change.
   *
   * @return null if the factors would store more than {@code mostEntries} numbers, or if stopped
   */
  public static @Nullable SparseLu analyse(
      int order, int[] rowStarts, int[] columns, long mostEntries, BooleanSupplier stop) {
    // The factors hold every entry; and the graph lists each twice, in one array.
    if (rowStarts[order] > Math.min(mostEntries, Integer.MAX_VALUE / 2 - 8)) {
      return null;
    }
    FactorPattern pattern =
        FactorPattern.of(new Graph(order, rowStarts, columns), mostEntries, stop);
    return pattern == null ? null : new SparseLu(pattern, rowStarts, columns);
  }

  /** Returns how many numbers the factors store. */
  public long entries() {
    return pattern.entries;
  }

  /** Returns the multiply-adds of one factorisation. */
  public double work() {
    return pattern.work;
  }

  /**
   * Factors the matrix with these values, parallel to the pattern's columns, plus a diagonal. Only
   * the first call allocates.
   *
   * <p>A pivot below {@code leastPivot}, or lost in the rounding of its terms, is raised to 2e-7 of
   * their absolute sum and at least to {@code leastPivot}. The factors are then those of a nearby
   * matrix, which iterative refinement makes up for.
   *
   * @return false if stopped, or if a factor is not finite
   */
  public boolean factor(
      double[] values, double[] diagonal, double leastPivot, BooleanSupplier stop) {
    if (factors == null) {
      factors = new PanelFactors(pattern);
    }
    factors.clear();
    int[] place = pattern.place;
    for (int row = 0; row < place.length; row++) {
      factors.addToPivot(place[row], diagonal[row]);
      for (int at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
        factors.put(place[row], place[columns[at]], slots[at], values[at]);
      }
    }
    return factors.eliminate(leastPivot, stop);
  }

  /** Replaces b by the solution, after {@link #factor} has returned true. Allocates nothing. */
  public void solve(double[] b) {
    if (factors == null) {
      throw new IllegalStateException("solve comes after factor");
    }
    factors.solve(b);
  }
}
