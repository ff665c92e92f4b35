package dev.bivi.census;

import dev.bivi.Matrix;
import java.util.Arrays;

/** A sparse matrix that grows entry by entry, with a product that owes nothing to the solver. */
final class Entries {
  private int[] rows = new int[16];
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private int count;

  void add(int row, int column, double value) {
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, 2 * count);
      columns = Arrays.copyOf(columns, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    rows[count] = row;
    columns[count] = column;
    values[count] = value;
    count += value != 0 ? 1 : 0;
  }

  /** Adds a factor times the outer product of two short vectors, each starting at its place. */
  void addOuter(double factor, long[] left, int row, long[] right, int column) {
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < right.length; j++) {
        add(row + i, column + j, factor * left[i] * right[j]);
      }
    }
  }

  void addProduct(double[] x, double[] out) {
    for (int k = 0; k < count; k++) {
      out[rows[k]] += values[k] * x[columns[k]];
    }
  }

  Entries copy() {
    Entries copy = new Entries();
    for (int k = 0; k < count; k++) {
      copy.add(rows[k], columns[k], values[k]);
    }
    return copy;
  }

  Matrix toMatrix(int height, int width) {
    return Matrix.sparse(
        height,
        width,
        Arrays.copyOf(rows, count),
        Arrays.copyOf(columns, count),
        Arrays.copyOf(values, count));
  }
}
