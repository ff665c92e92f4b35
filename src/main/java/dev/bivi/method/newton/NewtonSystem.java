package dev.bivi.method.newton;

import dev.bivi.method.linear.DenseLu;
import dev.bivi.method.linear.SparseLu;
import dev.bivi.method.runtime.Machine;
import java.util.function.BooleanSupplier;

/**
 * Solves (J + diagonal) Δ = b on the variables that are not held. It equilibrates first, and adds a
 * small multiple of the identity, which picks a short Δ where there are many.
 */
abstract class NewtonSystem {
  final LinearModel model;

  /** The variables whose Δ is 0, and whose rows are left out. */
  final boolean[] held;

  /** What to add to J's diagonal, in the model's units. */
  final double[] diagonal;

  /** The equilibration of the latest factorisation; 0 for a held variable. */
  final double[] scale;

  private NewtonSystem(LinearModel model) {
    this.model = model;
    held = new boolean[model.capacity()];
    diagonal = model.vector();
    scale = model.vector();
  }

  static NewtonSystem dense(LinearModel model, Machine machine) {
    return new Dense(model, machine);
  }

  static NewtonSystem sparse(LinearModel model, SparseLu lu, BooleanSupplier stop) {
    return new Sparse(model, lu, stop);
  }

  /** Returns false if the matrix is singular or not finite, or if the solve was told to stop. */
  final boolean factor(double[] factors, double regularization) {
    for (int i = 0; i < model.order; i++) {
      // A large diagonal would swamp its row, so it shrinks the factor.
      scale[i] = held[i] ? 0 : 1 / (1 / factors[i] + Math.sqrt(diagonal[i]));
    }
    return factorScaled(regularization);
  }

  /** Overwrites b with Δ. */
  final void solve(double[] b) {
    for (int i = 0; i < model.order; i++) {
      b[i] = held[i] ? 0 : b[i] * scale[i];
    }
    solveScaled(b);
    for (int i = 0; i < model.order; i++) {
      b[i] *= scale[i];
    }
  }

  abstract boolean factorScaled(double regularization);

  abstract void solveScaled(double[] b);

  /** Partial pivoting is stable by itself. Held variables are left out of the matrix. */
  private static final class Dense extends NewtonSystem {
    private final DenseLu lu;
    private final int[] kept;
    private final double[] packed;
    private int count;

    Dense(LinearModel model, Machine machine) {
      super(model);
      lu = new DenseLu(model.capacity(), machine);
      kept = new int[model.capacity()];
      packed = model.vector();
    }

    @Override
    boolean factorScaled(double regularization) {
      count = 0;
      for (int i = 0; i < model.order; i++) {
        if (!held[i]) {
          kept[count++] = i;
        }
      }
      for (int r = 0; r < count; r++) {
        int i = kept[r];
        double[] row = lu.rows[r];
        for (int c = 0; c < count; c++) {
          row[c] = model.entries[model.rowStarts[i] + kept[c]] * scale[i] * scale[kept[c]];
        }
        row[r] += diagonal[i] * scale[i] * scale[i] + regularization;
      }
      return lu.factor(count);
    }

    @Override
    void solveScaled(double[] b) {
      for (int r = 0; r < count; r++) {
        packed[r] = b[kept[r]];
      }
      lu.solve(packed);
      for (int r = 0; r < count; r++) {
        b[kept[r]] = packed[r];
      }
    }
  }

  /** Without pivoting, small pivots must be raised, and refinement removes what that changed. */
  private static final class Sparse extends NewtonSystem implements Refinement.Equations {
    /**
     * Static regularisation, as in Clarabel. Two pivots so small still leave the factors four
     * digits; with 1e-8, the harder Netlib problems fail.
     */
    private static final double LEAST_DIAGONAL = 1e-6;

    private final SparseLu lu;
    private final BooleanSupplier stop;
    private final Refinement refinement;
    private final double[] entries;
    private final double[] exact;
    private final double[] raised;

    Sparse(LinearModel model, SparseLu lu, BooleanSupplier stop) {
      super(model);
      this.lu = lu;
      this.stop = stop;
      refinement = new Refinement(model.order, this);
      entries = new double[model.entries.length];
      exact = model.vector();
      raised = model.vector();
    }

    @Override
    boolean factorScaled(double regularization) {
      for (int i = 0; i < model.order; i++) {
        double own = 0;
        for (int k = model.rowStarts[i]; k < model.rowStarts[i + 1]; k++) {
          int j = model.column(i, k);
          entries[k] = model.entries[k] * scale[i] * scale[j];
          own = j == i ? entries[k] : own;
        }
        exact[i] = held[i] ? 1 : diagonal[i] * scale[i] * scale[i] + regularization;
        raised[i] = Math.max(exact[i], LEAST_DIAGONAL - own);
      }
      return lu.factor(entries, raised, regularization / 2, stop);
    }

    @Override
    void solveScaled(double[] b) {
      refinement.solve(b);
    }

    @Override
    public void multiply(double[] x, double[] out) {
      for (int i = 0; i < model.order; i++) {
        double sum = exact[i] * x[i];
        for (int k = model.rowStarts[i]; k < model.rowStarts[i + 1]; k++) {
          sum += entries[k] * x[model.column(i, k)];
        }
        out[i] = sum;
      }
    }

    @Override
    public void solveRoughly(double[] b) {
      lu.solve(b);
    }
  }
}
