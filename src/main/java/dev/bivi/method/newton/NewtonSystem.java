package dev.bivi.method.newton;

import dev.bivi.method.linear.CoupledLu;
import dev.bivi.method.linear.Coupling;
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

  /**
   * Coupled factors lose digits to each singular block, as with twins, and are refined so often.
   */
  private static final int MOST_REFINEMENTS = 4;

  /** After a refinement of this share, the next would be lost in rounding. */
  private static final double REFINED = 1e-7;

  final LinearModel model;

  /** The variables whose Δ is 0, and whose rows are left out. */
  final boolean[] held;

  /** What to add to J's diagonal, in the model's units. */
  final double[] diagonal;

  /** The factorisations so far. */
  long factored;

  private final Machine machine;
  private final BooleanSupplier stop;

  /** The equilibration of the latest factorisation; 0 for a held variable. */
  private final double[] scale;

  /** What that factorisation adds to the scaled diagonal. */
  private final double[] added;

  private final double[] packed;
  private final double[] given;
  private final double[] residual;

  /** Each variable's place in the dense factors. */
  private final int[] places;

  private @Nullable DenseLu dense;
  private @Nullable SparseLu sparse;
  private @Nullable CoupledLu coupled;
  private boolean isSparse;

  NewtonSystem(LinearModel model, Machine machine, BooleanSupplier stop) {
    this.model = model;
    this.machine = machine;
    this.stop = stop;
    diagonal = model.vector();
    scale = model.vector();
    added = model.vector();
    packed = model.vector();
    given = model.vector();
    residual = model.vector();
    held = new boolean[scale.length];
    places = new int[scale.length];
  }

  /** Returns the multiply-adds of dense factors, or +∞ if they would not fit. */
  static double denseWork(double order) {
    // The list of entries takes twice the factors' memory.
    return order <= DenseLu.MOST_ORDER && Heap.fits(3 * order * order)
        ? DenseLu.work(order)
        : Double.POSITIVE_INFINITY;
  }

  /** Chooses the factors for the model's pattern. Returns their multiply-adds, or +∞. */
  double analyse() {
    int order = model.order;
    Entries entries = model.entries;
    Coupling coupling = model.coupling;
    if (coupling != null) {
      boolean suits = coupled != null && coupled.suits(order, coupling);
      coupled = suits ? coupled : new CoupledLu(order, entries, coupling, machine);
      return Objects.requireNonNull(coupled).work();
    }
    coupled = null;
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
    factored++;
    for (int i = 0; i < model.order; i++) {
      // A large diagonal would swamp its row, so it shrinks the factor.
      scale[i] = held[i] ? 0 : 1 / (1 / factors[i] + Math.sqrt(diagonal[i]));
      added[i] = held[i] ? 1 : diagonal[i] * scale[i] * scale[i] + regularization;
    }
    if (coupled != null) {
      return coupled.factor(model.entries, scale, added, stop);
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
    if (dense == null || dense.capacity < count) {
      dense = new DenseLu(model.order, machine, true);
    }
    dense.clear(count);
    for (int i = 0; i < model.order; i++) {
      if (!held[i]) {
        dense.add(places[i], places[i], added[i]);
      }
    }
    Entries entries = model.entries;
    for (int k = 0; k < entries.count; k++) {
      int i = entries.rows[k];
      int j = entries.columns[k];
      if ((places[i] | places[j]) >= 0) {
        dense.add(places[i], places[j], entries.values[k] * scale[i] * scale[j]);
      }
    }
    return dense.factor(stop);
  }

  /** Overwrites b with Δ. */
  void solve(double[] b) {
    if (coupled != null || isSparse) {
      solveAndRefine(b);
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

  /** Pivots that keep to a pattern may cost digits, which refinement brings back. */
  private void solveAndRefine(double[] b) {
    System.arraycopy(b, 0, given, 0, model.order);
    Arrays.fill(b, 0, model.order, 0);
    double size = 0;
    for (int round = 0; round <= (coupled != null ? MOST_REFINEMENTS : 1); round++) {
      System.arraycopy(given, 0, residual, 0, model.order);
      if (round > 0) {
        model.addProduct(-1, b, residual);
      }
      for (int i = 0; i < model.order; i++) {
        residual[i] = held[i] ? 0 : residual[i] * scale[i] - added[i] * (b[i] / scale[i]);
      }
      if (coupled != null) {
        coupled.solve(residual);
      } else {
        Objects.requireNonNull(sparse).solve(residual);
      }
      double change = 0;
      for (int i = 0; i < model.order; i++) {
        b[i] += residual[i] * scale[i];
        change += Math.abs(residual[i]);
      }
      size = round == 0 ? change : size;
      if (change <= REFINED * size) {
        break;
      }
    }
  }
}
