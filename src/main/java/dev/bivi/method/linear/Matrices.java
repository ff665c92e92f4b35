package dev.bivi.method.linear;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Dot;

/** Set-up work on dense matrices, given as arrays of rows. */
public final class Matrices {
  private Matrices() {}

  public static double[][] transpose(double[][] matrix) {
    int columns = matrix[0].length;
    double[][] transposed = new double[columns][matrix.length];
    // In bands of rows, so that the writes to each column stay in one cache line.
    for (int band = 0; band < matrix.length; band += 16) {
      int end = Math.min(band + 16, matrix.length);
      for (int j = 0; j < columns; j++) {
        for (int i = band; i < end; i++) {
          transposed[j][i] = matrix[i][j];
        }
      }
    }
    return transposed;
  }

  /** Tells whether a square matrix equals its transpose to working precision. */
  public static boolean isSymmetric(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        if (!agree(matrix[i][j], matrix[j][i])) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Runs Cholesky's factorisation on the symmetric part, with {@code rounding} times the largest
   * entry added to the diagonal. Returns the row where it breaks down, or -1 if it does not.
   */
  public static int firstIndefiniteRow(double[][] matrix, double rounding) {
    double largest = 0;
    for (double[] row : matrix) {
      for (double entry : row) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    if (largest == 0) {
      return -1;
    }
    double[][] factor = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      double[] row = new double[i + 1];
      for (int j = 0; j < i; j++) {
        double entry = (matrix[i][j] / largest + matrix[j][i] / largest) / 2;
        row[j] = (entry - Dot.of(Dispatch.scalar(), row, factor[j], 0, j)) / factor[j][j];
      }
      double pivot = matrix[i][i] / largest + rounding - Dot.of(Dispatch.scalar(), row, row, 0, i);
      if (!(pivot > 0)) {
        return i;
      }
      row[i] = Math.sqrt(pivot);
      factor[i] = row;
    }
    return -1;
  }

  static boolean agree(double a, double b) {
    return Math.abs(a - b) <= 4 * Math.ulp(a);
  }

  /** Returns the values at some indices. */
  public static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    for (int k = 0; k < indices.length; k++) {
      picked[k] = values[indices[k]];
    }
    return picked;
  }
}
