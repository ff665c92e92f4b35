package dev.bivi.method.linear;

import dev.bivi.kernel.internal.loop.DenseRows;
import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Workers;
import java.util.function.BooleanSupplier;

/** LU factorisation with partial pivoting, in place and in panels. */
public final class DenseLu implements Workers.Task {
  private static final int PANEL = 16;
  private static final int ROWS_PER_TASK = 32;

  /** The matrix, in its leading rows and columns. Factorising reorders the rows. */
  public final double[][] rows;

  private final Machine machine;
  private final int[] swaps;
  private final int[] panelRows = new int[PANEL];
  private final double[][] weights;
  private int order;
  private int panelStart;
  private int panelEnd;

  public DenseLu(int capacity, Machine machine) {
    this.machine = machine;
    rows = new double[capacity][capacity];
    swaps = new int[capacity];
    weights = new double[machine.workers().size()][PANEL];
  }

  /** Returns the cost of a factorisation, whose multiply-adds take half as long as a product's. */
  public static double work(double order) {
    return order * order * order / 6;
  }

  /** Returns false if the matrix is singular, or when told to stop. */
  public boolean factor(int size, BooleanSupplier stop) {
    order = size;
    for (panelStart = 0; panelStart < order; panelStart += PANEL) {
      if (stop.getAsBoolean()) {
        return false;
      }
      panelEnd = Math.min(order, panelStart + PANEL);
      for (int k = panelStart; k < panelEnd; k++) {
        panelRows[k - panelStart] = k;
        if (!eliminateInPanel(k)) {
          return false;
        }
      }
      for (int i = panelStart + 1; i < panelEnd; i++) {
        update(i, i - panelStart, 0);
      }
      machine.workers().run(this, (order - panelEnd + ROWS_PER_TASK - 1) / ROWS_PER_TASK);
    }
    return true;
  }

  private boolean eliminateInPanel(int k) {
    int pivot = k;
    double largest = 0;
    for (int i = k; i < order; i++) {
      double size = Math.abs(rows[i][k]);
      if (size > largest) {
        largest = size;
        pivot = i;
      }
    }
    double[] top = rows[pivot];
    rows[pivot] = rows[k];
    rows[k] = top;
    swaps[k] = pivot;
    double inverse = 1 / top[k];
    for (int i = k + 1; i < order; i++) {
      double[] row = rows[i];
      double multiplier = row[k] * inverse;
      row[k] = multiplier;
      for (int j = k + 1; multiplier != 0 && j < panelEnd; j++) {
        row[j] -= multiplier * top[j];
      }
    }
    return largest > 0 && Double.isFinite(largest);
  }

  @Override
  public void run(int task, int worker) {
    int first = panelEnd + task * ROWS_PER_TASK;
    for (int i = first; i < Math.min(order, first + ROWS_PER_TASK); i++) {
      update(i, panelEnd - panelStart, worker);
    }
  }

  /** Subtracts the panel's first {@code count} rows from row i, right of the panel. */
  private void update(int i, int count, int worker) {
    double[] multipliers = weights[worker];
    boolean any = false;
    for (int k = 0; k < count; k++) {
      multipliers[k] = -rows[i][panelStart + k];
      any |= multipliers[k] != 0;
    }
    if (any) {
      DenseRows.accumulate(
          machine.ops(), rows, panelRows, multipliers, count, panelEnd, order, rows[i], 0);
    }
  }

  /** Overwrites the right-hand side with the solution. */
  public void solve(double[] b) {
    for (int i = 0; i < order; i++) {
      double swapped = b[swaps[i]];
      b[swaps[i]] = b[i];
      b[i] = swapped - Dot.of(machine.ops(), rows[i], b, 0, i);
    }
    for (int i = order - 1; i >= 0; i--) {
      b[i] = (b[i] - Dot.of(machine.ops(), rows[i], b, i + 1, order)) / rows[i][i];
    }
  }
}
