package dev.bivi.method.newton;

import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.operator.GeneralLevel;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.operator.UpperLevel;
import dev.bivi.method.runtime.Machine;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Selects on the face of solutions that an interior solve has shown. There some variables stay on
 * their bounds with rows of the right sign, and all other rows are equations. With a multiplier u
 * for each row, selecting is one more monotone model: (H(x) − Jᵀu, Jx + value), of twice the order.
 */
final class FaceSelection {
  private final ModelSolver solver;
  private final UpperLevel upper;
  private final double[] offset;

  private FaceSelection(ModelSolver solver, UpperLevel upper) {
    this.solver = solver;
    this.upper = upper;
    offset = upper.set.vector();
    if (upper instanceof EntropyLevel) {
      Arrays.fill(offset, 1);
    } else {
      upper.apply(upper.set.vector(), offset);
    }
  }

  /** Tells whether H is a known matrix, or the logarithms of entropy. */
  static boolean suits(UpperLevel upper) {
    return !(upper instanceof GeneralLevel) || matrixOf(upper) != null;
  }

  private static @Nullable LinearMap matrixOf(UpperLevel upper) {
    ModelOperator model = upper instanceof GeneralLevel general ? general.model() : null;
    return model == null ? null : model.jacobian();
  }

  /** Returns null if it would not fit. */
  static @Nullable FaceSelection of(
      LinearModel lower, UpperLevel upper, Machine machine, BooleanSupplier stop) {
    int order = lower.order;
    LinearMap matrix = matrixOf(upper);
    MatrixModels.Entries entries =
        visitor -> {
          if (matrix != null) {
            matrix.forEach(visitor);
          }
          for (int i = 0; matrix == null && i < upper.set.dimension; i++) {
            visitor.visit(i, i, upper.modulus());
          }
          for (int i = 0; i < order; i++) {
            for (int k = lower.rowStarts[i]; k < lower.rowStarts[i + 1]; k++) {
              visitor.visit(order + i, lower.column(i, k), lower.entries[k]);
              visitor.visit(lower.column(i, k), order + i, -lower.entries[k]);
            }
          }
        };
    MatrixModels.Plan plan = MatrixModels.plan(2 * order, entries, machine, stop);
    return plan == null ? null : new FaceSelection(plan.solver(), upper);
  }

  /** Writes the selected point of a solved model, and returns whether it was found. */
  boolean select(ModelSolver solved, double[] out) {
    LinearModel lower = solved.model;
    LinearModel face = solver.model;
    int order = lower.order;
    double[] force = out;
    solved.activeSet.significantValues(solved.x, ModelSolver.FORCED, force);
    for (int i = 0; i < order; i++) {
      double x = solved.x[i];
      boolean onBound = x == lower.lower[i] || x == lower.upper[i];
      boolean held =
          onBound
              && (solved.place[i] == ModelSolver.Place.LOWER
                  || solved.place[i] == ModelSolver.Place.UPPER
                  || force[i] != 0);
      boolean entropic = upper instanceof EntropyLevel && i < offset.length;
      // A variable that is 0 in every solution has no logarithm.
      boolean stays =
          held || (entropic && (onBound || solved.place[i] == ModelSolver.Place.UNDECIDED));
      face.lower[i] = stays ? x : lower.lower[i];
      face.upper[i] = stays ? x : lower.upper[i];
      face.value[i] = i < offset.length ? offset[i] : 0;
      face.entropy[i] = entropic && !stays ? 1 : 0;
      face.value[order + i] = lower.value[i];
      face.lower[order + i] = held && x == lower.lower[i] ? 0 : Double.NEGATIVE_INFINITY;
      face.upper[order + i] = held && x == lower.upper[i] ? 0 : Double.POSITIVE_INFINITY;
    }
    boolean found = solver.solve(false, ModelSolver.RaySearch.NONE) <= ModelSolver.USABLE;
    System.arraycopy(found ? solver.x : solved.x, 0, out, 0, order);
    return found;
  }
}
