package dev.bivi;

import dev.bivi.method.linear.DenseMap;
import dev.bivi.method.linear.SparseMap;

/**
 * An immutable matrix with finite entries, for affine operators and games. Only the factories here
 * make one: do not implement this interface.
 */
public interface Matrix {
  /**
   * Returns a dense matrix.
   *
   * @param rows the rows, of equal length; they are copied
   * @return the matrix
   */
  static Matrix dense(double[][] rows) {
    return DenseMap.ofRows(rows);
  }

  /**
   * Returns a sparse matrix, whose memory is proportional to its size and entries. Entries at the
   * same place add up.
   *
   * @param rows the number of rows
   * @param columns the number of columns
   * @param rowIndices each entry's row, from 0
   * @param columnIndices each entry's column, from 0
   * @param values each entry's value
   * @return the matrix
   */
  static Matrix sparse(
      int rows, int columns, int[] rowIndices, int[] columnIndices, double[] values) {
    return SparseMap.of(rows, columns, rowIndices, columnIndices, values);
  }

  /** {@return the number of rows} */
  int rows();

  /** {@return the number of columns} */
  int columns();
}
