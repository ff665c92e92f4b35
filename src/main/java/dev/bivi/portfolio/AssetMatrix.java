package dev.bivi.portfolio;

import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.method.linear.BlockProduct;
import dev.bivi.method.linear.Matrices;
import dev.bivi.method.linear.PanelMatrix;
import dev.bivi.method.runtime.Machine;
import org.jspecify.annotations.Nullable;

/**
 * A covariance or impact matrix M, stored whole or as a factor R with M = RᵀR, to which a diagonal
 * may be added. Immutable.
 *
 * <p>A product takes two steps: to the <em>exposures</em> Rx, and from those back to the assets.
 * For a whole matrix the first step is the product, and there is no second.
 */
final class AssetMatrix {
  /** A difference below this share of its terms is rounding, as between identical assets. */
  private static final double CANCELLED = 1e-13;

  /** Takes a row vector to the exposures of Mᵀx. */
  final PanelMatrix rows;

  /** Takes a row vector to the exposures of Mx. */
  final PanelMatrix columns;

  /** Takes exposures back to the assets. */
  final @Nullable PanelMatrix factor;

  /** Added to RᵀR. */
  final double @Nullable [] diagonal;

  /** The mean curvature along moves that keep the sum of shares. */
  final double spread;

  private AssetMatrix(
      PanelMatrix rows,
      PanelMatrix columns,
      @Nullable PanelMatrix factor,
      double @Nullable [] diagonal,
      double trace,
      double sum) {
    this.rows = rows;
    this.columns = columns;
    this.factor = factor;
    this.diagonal = diagonal;
    double along = trace - sum / rows.rows();
    spread = along > CANCELLED * trace ? along / rows.rows() : 0;
  }

  static AssetMatrix whole(double[][] matrix) {
    double trace = 0;
    double sum = 0;
    for (int i = 0; i < matrix.length; i++) {
      trace += matrix[i][i];
      sum += sum(matrix[i]);
    }
    PanelMatrix rows = PanelMatrix.of(matrix);
    PanelMatrix columns = Matrices.isSymmetric(matrix) ? rows : PanelMatrix.ofTranspose(matrix);
    return new AssetMatrix(rows, columns, null, null, trace, sum);
  }

  static AssetMatrix ofFactor(String what, double[][] factor, double @Nullable [] diagonal) {
    double trace = diagonal == null ? 0 : sum(diagonal);
    double sum = trace;
    for (double[] row : factor) {
      double total = sum(row);
      trace += dot(row, row, row.length);
      sum += total * total;
    }
    if (!Double.isFinite(trace)) {
      throw new IllegalArgumentException(what + " is too large: its variances overflow");
    }
    PanelMatrix transpose = PanelMatrix.ofTranspose(factor);
    return new AssetMatrix(transpose, transpose, PanelMatrix.of(factor), diagonal, trace, sum);
  }

  /** Returns the matrix of some assets. */
  AssetMatrix narrowedTo(int[] kept) {
    return factor == null
        ? whole(rows.part(kept, kept))
        : ofFactor(
            "a factor",
            factor.part(null, kept),
            diagonal == null ? null : Matrices.pick(diagonal, kept));
  }

  /** Returns the entries of M for some assets. */
  double[][] entries(int[] kept, Machine machine) {
    if (factor == null) {
      return rows.part(kept, kept);
    }
    double[][] exposures = rows.part(kept, null);
    double[][] entries = new double[kept.length][kept.length];
    for (int i = 0; i < kept.length; i++) {
      for (int j = 0; j <= i; j++) {
        entries[i][j] = Dot.of(machine.ops(), exposures[i], exposures[j], 0, rows.columns());
        entries[j][i] = entries[i][j];
      }
      entries[i][i] += diagonal == null ? 0 : diagonal[kept[i]];
    }
    return entries;
  }

  boolean isSymmetric() {
    return rows == columns;
  }

  int assets() {
    return rows.rows();
  }

  /** Returns the multiply-adds of a product with one vector. */
  long work() {
    return (factor == null ? 1L : 2L) * rows.rows() * rows.columns();
  }

  /** Returns the exposures of Mx, with padding. */
  double[] exposures(BlockProduct product, double[] x) {
    double[] exposures = new double[columns.stride()];
    product.multiply(x, 0, 0, 1, columns, exposures);
    return exposures;
  }

  /** Returns uᵀMx, given the exposures of Mx. */
  double form(BlockProduct product, double[] u, double[] x, double[] exposures) {
    double form = dot(factor == null ? u : exposures(product, u), exposures, columns.columns());
    for (int i = 0; diagonal != null && i < diagonal.length; i++) {
      form += u[i] * diagonal[i] * x[i];
    }
    return form;
  }

  static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
