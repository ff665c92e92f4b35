package dev.bivi.method.linear;

import static dev.bivi.kernel.internal.loop.PanelProduct.STRIP;
import static dev.bivi.kernel.internal.loop.PanelProduct.WIDTH;

import org.jspecify.annotations.Nullable;

/** A copy of a dense matrix in the order in which {@link BlockProduct} reads it. */
public final class PanelMatrix {
  final double[][] panels;
  private final int rows;
  private final int columns;

  /** Makes a matrix of zeros. */
  public PanelMatrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    panels = new double[stride() / WIDTH][rows * WIDTH];
  }

  public static PanelMatrix of(double[][] matrix) {
    PanelMatrix packed = new PanelMatrix(matrix.length, matrix[0].length);
    for (int i = 0; i < packed.rows; i++) {
      packed.setRow(i, matrix[i], 0);
    }
    return packed;
  }

  public static PanelMatrix ofTranspose(double[][] matrix) {
    PanelMatrix packed = new PanelMatrix(matrix[0].length, matrix.length);
    for (int j = 0; j < packed.columns; j++) {
      double[] column = matrix[j];
      double[] panel = packed.panels[j / WIDTH];
      int at = j % WIDTH;
      for (int i = 0; i < column.length; i++) {
        panel[i * WIDTH + at] = column[i];
      }
    }
    return packed;
  }

  public void setRow(int row, double[] values, int at) {
    for (int j = 0; j < columns; j += WIDTH) {
      System.arraycopy(
          values, at + j, panels[j / WIDTH], row * WIDTH, Math.min(WIDTH, columns - j));
    }
  }

  public void getRow(int row, double[] values, int at) {
    for (int j = 0; j < columns; j += WIDTH) {
      System.arraycopy(
          panels[j / WIDTH], row * WIDTH, values, at + j, Math.min(WIDTH, columns - j));
    }
  }

  private double entry(int row, int column) {
    return panels[column / WIDTH][row * WIDTH + column % WIDTH];
  }

  /** Returns the given rows and columns; null stands for all. */
  public double[][] part(int @Nullable [] rowsKept, int @Nullable [] columnsKept) {
    double[][] part =
        new double[rowsKept == null ? rows : rowsKept.length]
            [columnsKept == null ? columns : columnsKept.length];
    for (int i = 0; i < part.length; i++) {
      int row = rowsKept == null ? i : rowsKept[i];
      for (int j = 0; j < part[i].length; j++) {
        part[i][j] = entry(row, columnsKept == null ? j : columnsKept[j]);
      }
    }
    return part;
  }

  public void swapRows(int first, int second) {
    for (double[] panel : panels) {
      for (int j = 0; j < WIDTH; j++) {
        double entry = panel[first * WIDTH + j];
        panel[first * WIDTH + j] = panel[second * WIDTH + j];
        panel[second * WIDTH + j] = entry;
      }
    }
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** Returns the columns with their padding: the distance between the rows of a product. */
  public int stride() {
    return strideOf(columns);
  }

  public static int strideOf(int columns) {
    return (columns + STRIP - 1) / STRIP * STRIP;
  }
}
