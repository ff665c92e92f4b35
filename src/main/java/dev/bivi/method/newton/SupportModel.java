package dev.bivi.method.newton;

import dev.bivi.method.runtime.Machine;
import java.util.function.BooleanSupplier;

/**
 * A dense model of some of the coordinates, then of each simplex's multiplier, with its solvers.
 */
final class SupportModel {
  /** Factorisations that a solve usually takes. */
  static final int TYPICAL_STEPS = 14;

  private static final int MOST_STEPS = 50;

  /** The room to the bounds at the start, in units. The base is near the solution already. */
  private static final double START_ROOM = 0.03;

  /** A variable ends on its bound if its dual would move it this many times its room. */
  private static final double PRESSED = 1e4;

  final LinearModel model;
  final ActiveSet activeSet;

  /** The result of a solve. */
  final double[] x;

  /** Each variable's place in a point. */
  final int[] coordinate;

  /** Each variable's slope, and the size of a modest move. */
  final double[] slope;

  final double[] unit;

  /** The variables that are coordinates. */
  int size;

  /** The barrier, without units, below which a solve gains nothing. */
  double finalBarrier;

  private final InteriorNewton newton;

  SupportModel(int capacity, Machine machine) {
    model = new LinearModel(capacity);
    NewtonSystem system = NewtonSystem.dense(model, machine);
    PointScales scales = new PointScales(model);
    newton = new InteriorNewton(system, scales);
    activeSet = new ActiveSet(system, scales);
    x = model.vector();
    coordinate = new int[capacity];
    slope = model.vector();
    unit = model.vector();
  }

  /**
   * Solves from a base whose support is right but for a few variables. Returns whether it could.
   */
  boolean correct() {
    System.arraycopy(model.base, 0, x, 0, model.order);
    return activeSet.polish(x) <= ModelSolver.SOLVED;
  }

  /** Solves from the base. Returns false if it was told to stop. */
  boolean solve(BooleanSupplier stop) {
    for (int i = 0; i < model.order; i++) {
      newton.place(i, model.base[i], START_ROOM * unit[i]);
      newton.weight[i] = slope[i] * unit[i] * unit[i];
      double push = START_ROOM * unit[i] * slope[i];
      newton.below.dual[i] = dual(newton.below, i, model.value[i], push);
      newton.above.dual[i] = dual(newton.above, i, -model.value[i], push);
    }
    for (int step = 0;
        step < MOST_STEPS && newton.step() && newton.barrier() > finalBarrier;
        step++) {
      if (stop.getAsBoolean()) {
        return false;
      }
    }
    for (int i = 0; i < size; i++) {
      if (model.entropy[i] > 0 && model.lower[i] == 0 && !isPressed(newton.above, i)) {
        x[i] = newton.below.room[i];
      } else if (isPressed(newton.below, i)) {
        x[i] = model.lower[i];
      } else {
        x[i] = isPressed(newton.above, i) ? model.upper[i] : newton.x[i];
      }
    }
    return true;
  }

  /** A far bound gets a dual as much smaller, or it alone would make up the barrier. */
  private double dual(InteriorNewton.Side side, int i, double force, double push) {
    return (Math.max(force, 0) + push) * Math.min(1, 100 * unit[i] / side.room[i]);
  }

  private boolean isPressed(InteriorNewton.Side side, int i) {
    return PRESSED * side.room[i] * slope[i] < side.dual[i];
  }
}
