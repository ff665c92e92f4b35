package dev.bivi.method.linear;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.DenseRows;

/**
 * Multiplies a vector by a dense matrix as a sum of the matrix's rows, skipping zero weights. At an
 * equilibrium most weights are zero.
 */
public final class RowCombiner {
  private final int[] indices;
  private final double[] weights;
  private int count;

  public RowCombiner(int rows) {
    indices = new int[rows];
    weights = new double[rows];
  }

  /** Takes the weights {@code factor * x[at + i]}, one for each row. */
  public void load(double[] x, int at, double factor) {
    int kept = 0;
    for (int i = 0; i < indices.length; i++) {
      double weight = factor * x[at + i];
      indices[kept] = i;
      weights[kept] = weight;
      kept += weight != 0 ? 1 : 0;
    }
    count = kept;
  }

  /** Adds columns {@code from} to {@code to} of the weighted sum to {@code out[at + column]}. */
  public void addTo(Dispatch ops, double[][] rows, int from, int to, double[] out, int at) {
    DenseRows.accumulate(ops, rows, indices, weights, count, from, to, out, at);
  }
}
