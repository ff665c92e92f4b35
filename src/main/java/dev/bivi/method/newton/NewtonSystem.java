package dev.bivi.method.newton;

import dev.bivi.method.linear.DenseLu;
import dev.bivi.method.linear.Entries;
import dev.bivi.method.linear.SparseLu;
import dev.bivi.method.runtime.Heap;
import dev.bivi.method.runtime.Machine;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves (J + diagonal) Δ = b on the variables that are not held. It equilibrates first, and adds a
 * small multiple of the identity, which picks a short Δ where there are many.
 */
final class NewtonSystem {
  /** Up to this order dense factors cost next to nothing, and their pivoting is safer. */
  static final int ALWAYS_DENSE = 150;

  /** Dense factors pay from this share of nonzero entries on, whatever the fill. */
  static final double DENSE_SHARE = 0.1;

  final LinearModel model;

  /** The variables whose Δ is 0, and whose rows are left out. */
  final boolean[] held;

  /** What to add to J's diagonal, in the model's units. */
  final double[] diagonal;

  private final Machine machine;
  private final BooleanSupplier stop;

  /** The equilibration of the latest factorisation; 0 for a held variable. */
  private final double[] scale;

  /** What that factorisation adds to the scaled diagonal. */
  private final double[] added;

  private final double[] packed;
  private final double[] residual;

  /** Each variable's place in the dense factors. */
  private final int[] places;

  private @Nullable DenseLu dense;
  private @Nullable SparseLu sparse;
  private boolean isSparse;

  NewtonSystem(LinearModel model, Machine machine, BooleanSupplier stop) {
    this.model = model;
    this.machine = machine;
    this.stop = stop;
    diagonal = model.vector();
    scale = model.vector();
    added = model.vector();
    packed = model.vector();
    residual = model.vector();
    held = new boolean[scale.length];
    places = new int[scale.length];
  }

  /** Returns the multiply-adds of dense factors, or +∞ if they would not fit. */
  static double denseWork(double order) {
    // The list of entries takes twice the factors' memory.
    return Heap.fits(3 * order * order) ? DenseLu.work(order) : Double.POSITIVE_INFINITY;
  }

  /** Chooses the factors for the model's pattern. Returns their multiply-adds, or +∞. */
  double analyse() {
    int order = model.order;
    Entries entries = model.entries;
    double denseWork = denseWork(order);
    isSparse = order > ALWAYS_DENSE && entries.count < DENSE_SHARE * order * order;
    if (isSparse && (sparse == null || !sparse.suits(order, entries))) {
      // The entries, their pattern and the ordering's graph take about five numbers each.
      long room = Heap.doubles() - 5L * entries.count;
      sparse = SparseLu.analyse(order, entries, room, machine, stop);
    }
    double sparseWork = isSparse && sparse != null ? sparse.work() : Double.POSITIVE_INFINITY;
    isSparse = sparseWork < denseWork;
    return Math.min(sparseWork, denseWork);
  }

  /** Returns false if the matrix is singular or not finite, or if the solve was told to stop. */
  boolean factor(double[] factors, double regularization) {
    for (int i = 0; i < model.order; i++) {
      // A large diagonal would swamp its row, so it shrinks the factor.
      scale[i] = held[i] ? 0 : 1 / (1 / factors[i] + Math.sqrt(diagonal[i]));
      added[i] = held[i] ? 1 : diagonal[i] * scale[i] * scale[i] + regularization;
    }
    return isSparse
        ? Objects.requireNonNull(sparse).factor(model.entries, scale, added, stop)
        : factorDense();
  }

  /** Held variables are left out of the matrix. */
  private boolean factorDense() {
    int count = 0;
    for (int i = 0; i < model.order; i++) {
      places[i] = held[i] ? -1 : count++;
    }
    if (dense == null || dense.rows.length < count) {
      dense = new DenseLu(model.order, machine);
    }
    double[][] rows = dense.rows;
    for (int i = 0; i < model.order; i++) {
      if (!held[i]) {
        Arrays.fill(rows[places[i]], 0, count, 0);
        rows[places[i]][places[i]] = added[i];
      }
    }
    Entries entries = model.entries;
    for (int k = 0; k < entries.count; k++) {
      int i = entries.rows[k];
      int j = entries.columns[k];
      if ((places[i] | places[j]) >= 0) {
        rows[places[i]][places[j]] += entries.values[k] * scale[i] * scale[j];
      }
    }
    return dense.factor(count, stop);
  }

  /** Overwrites b with Δ. */
  void solve(double[] b) {
    if (isSparse) {
      solveSparse(b);
      return;
    }
    for (int i = 0; i < model.order; i++) {
      if (!held[i]) {
        packed[places[i]] = b[i] * scale[i];
      }
    }
    Objects.requireNonNull(dense).solve(packed);
    for (int i = 0; i < model.order; i++) {
      b[i] = held[i] ? 0 : packed[places[i]] * scale[i];
    }
  }

  /** Threshold pivoting may cost digits, which one refinement brings back. */
  private void solveSparse(double[] b) {
    for (int i = 0; i < model.order; i++) {
      packed[i] = held[i] ? 0 : b[i] * scale[i];
      residual[i] = b[i];
    }
    Objects.requireNonNull(sparse).solve(packed);
    for (int i = 0; i < model.order; i++) {
      b[i] = packed[i] * scale[i];
    }
    model.entries.addProduct(model.entries.count, -1, b, residual);
    for (int i = 0; i < model.order; i++) {
      residual[i] = held[i] ? 0 : residual[i] * scale[i] - added[i] * packed[i];
    }
    sparse.solve(residual);
    for (int i = 0; i < model.order; i++) {
      b[i] += residual[i] * scale[i];
    }
  }
}
