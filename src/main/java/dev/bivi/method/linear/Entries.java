package dev.bivi.method.linear;

import java.util.Arrays;

/** A list of a matrix's entries, which keeps its memory. Those at one place add up. */
public final class Entries implements LinearMap.Visitor {
  public int[] rows = new int[16];
  public int[] columns = new int[16];
  public double[] values = new double[16];
  public int count;

  /** Appends an entry, unless it is 0. */
  @Override
  public void visit(int row, int column, double value) {
    if (count == values.length) {
      rows = Arrays.copyOf(rows, count + count / 2);
      columns = Arrays.copyOf(columns, rows.length);
      values = Arrays.copyOf(values, rows.length);
    }
    rows[count] = row;
    columns[count] = column;
    values[count] = value;
    count += value != 0 ? 1 : 0;
  }

  /** Adds a factor times the product of the first {@code end} entries with x. */
  public void addProduct(int end, double factor, double[] x, double[] out) {
    for (int k = 0; k < end; k++) {
      out[rows[k]] += factor * values[k] * x[columns[k]];
    }
  }

  /** Adds the sizes of that product's terms. */
  public void addTerms(int end, double[] x, double[] out) {
    for (int k = 0; k < end; k++) {
      out[rows[k]] += Math.abs(values[k] * x[columns[k]]);
    }
  }
}
