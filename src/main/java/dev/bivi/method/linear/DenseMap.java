package dev.bivi.method.linear;

import dev.bivi.kernel.internal.loop.DenseRows;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Require;
import dev.bivi.method.runtime.Workers;
import org.jspecify.annotations.Nullable;

/** A dense matrix, stored by columns so that a product can skip the zeros of its vector. */
public final class DenseMap extends LinearMap {
  private final double[][] byColumn;

  private DenseMap(double[][] byColumn) {
    this.byColumn = byColumn;
  }

  public static DenseMap ofRows(double[][] rows) {
    Require.positive("the number of rows", rows.length);
    Require.positive("the number of columns", rows[0].length);
    for (int i = 0; i < rows.length; i++) {
      String row = "matrix[" + i + "]";
      Require.length(row, rows[i].length, rows[0].length);
      Require.finite(row, rows[i]);
    }
    return new DenseMap(Matrices.transpose(rows));
  }

  /** Returns the matrix less a constant. */
  public DenseMap less(double constant) {
    double[][] shifted = new double[columns()][rows()];
    for (int j = 0; j < shifted.length; j++) {
      for (int i = 0; i < shifted[j].length; i++) {
        shifted[j][i] = byColumn[j][i] - constant;
      }
    }
    return new DenseMap(shifted);
  }

  @Override
  public int rows() {
    return byColumn[0].length;
  }

  @Override
  public double entry(int row, int column) {
    return byColumn[column][row];
  }

  @Override
  public int columns() {
    return byColumn.length;
  }

  @Override
  public LinearMap transpose() {
    return new DenseMap(Matrices.transpose(byColumn));
  }

  @Override
  public long work() {
    return (long) rows() * columns();
  }

  @Override
  public void forEach(
      Visitor visitor, int rowsAt, int columnsAt, double factor, double @Nullable [] wanted) {
    for (int j = 0; j < byColumn.length; j++) {
      int rows = wanted == null || wanted[columnsAt + j] != 0 ? rows() : 0;
      for (int i = 0; i < rows; i++) {
        visitor.visit(rowsAt + i, columnsAt + j, factor * byColumn[j][i]);
      }
    }
  }

  @Override
  public double form(double[] x, int rowsAt, int columnsAt) {
    double total = 0;
    for (int j = 0; j < byColumn.length; j++) {
      double[] column = byColumn[j];
      double sum = 0;
      for (int i = 0; i < column.length; i++) {
        sum += x[rowsAt + i] * column[i];
      }
      total += sum * x[columnsAt + j];
    }
    return total;
  }

  @Override
  public Product on(Machine machine, double @Nullable [] offset) {
    return new BandedProduct(machine, offset != null ? offset : new double[rows()]);
  }

  /** Each thread takes one band of rows. An entry's sum does not depend on the bands. */
  private final class BandedProduct implements Product, Workers.Task {
    private static final int LEAST_BAND = 64;

    private final Machine machine;
    private final int bands;
    private final double[] offset;

    /** The columns whose weights are not 0, which at an equilibrium are few. */
    private final int[] used = new int[columns()];

    private final double[] weights = new double[columns()];
    private int count;
    private double[] target = {};
    private int targetAt;

    BandedProduct(Machine machine, double[] offset) {
      this.offset = offset;
      this.machine = machine;
      bands = Math.max(1, Math.min(machine.workers().size(), rows() / LEAST_BAND));
    }

    @Override
    public void multiply(double factor, double[] x, int at, double[] out, int outAt) {
      int kept = 0;
      for (int j = 0; j < used.length; j++) {
        used[kept] = j;
        weights[kept] = factor * x[at + j];
        kept += weights[kept] != 0 ? 1 : 0;
      }
      count = kept;
      target = out;
      targetAt = outAt;
      machine.workers().run(this, bands);
    }

    @Override
    public void run(int band, int worker) {
      int from = edge(band);
      int to = edge(band + 1);
      System.arraycopy(offset, from, target, targetAt + from, to - from);
      DenseRows.accumulate(
          machine.ops(), byColumn, used, weights, count, from, to, target, targetAt);
    }

    private int edge(int band) {
      return band == bands ? rows() : (int) ((long) rows() * band / bands) & -8;
    }
  }
}
