package dev.bivi.method.newton;

import dev.bivi.method.linear.LinearMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one problem that Newton's method solves: value + J(x − base) + entropy ln x, complementary to
 * bounds on each variable. A simplex enters as a row for its sum, whose multiplier is a free
 * variable, so a monotone operator gives a monotone model.
 */
final class LinearModel {
  /** J in compressed rows. A dense J lists no columns, and its rows are {@link #order} long. */
  final int[] rowStarts;

  final int @Nullable [] columns;
  final double[] entries;

  final double[] base;
  final double[] value;
  final double[] lower;
  final double[] upper;
  final double[] entropy;

  /** Factors d that bring the entries of dJd near 1. They stand in where a point gives no scale. */
  final double[] balance;

  int order;

  private final LinearMap.Visitor setter = this::set;

  /** Makes a dense model, of any order up to the capacity. */
  LinearModel(int capacity) {
    this(new int[capacity + 1], null, new double[capacity * capacity]);
  }

  LinearModel(int[] rowStarts, int @Nullable [] columns, double[] entries) {
    this.rowStarts = rowStarts;
    this.columns = columns;
    this.entries = entries;
    order = rowStarts.length - 1;
    base = vector();
    value = vector();
    lower = vector();
    upper = vector();
    entropy = vector();
    balance = vector();
  }

  double[] vector() {
    return new double[capacity()];
  }

  int capacity() {
    return rowStarts.length - 1;
  }

  /** Gives a dense model its order, and a J of zeros. */
  void clear(int newOrder) {
    order = newOrder;
    for (int i = 0; i <= order; i++) {
      rowStarts[i] = i * order;
    }
    Arrays.fill(entries, 0, order * order, 0);
  }

  /** Replaces all of a dense J. */
  void refill(MatrixModels.Entries matrix) {
    clear(order);
    matrix.accept(setter);
  }

  private void set(int row, int column, double entry) {
    entries[rowStarts[row] + column] = entry;
  }

  /** Returns the column of entry k, which lies in the given row. */
  int column(int row, int k) {
    return columns == null ? k - rowStarts[row] : columns[k];
  }

  boolean isPinned(int i) {
    return lower[i] == upper[i];
  }

  double clamp(int i, double x) {
    return Math.max(lower[i], Math.min(x, upper[i]));
  }

  /** Writes the operator's value, less its logarithms. */
  void evaluate(double[] x, double[] out) {
    for (int i = 0; i < order; i++) {
      double sum = value[i];
      for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        int j = column(i, k);
        sum += entries[k] * (x[j] - base[j]);
      }
      out[i] = sum;
    }
  }
}
