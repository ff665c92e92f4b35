package dev.bivi.method.newton;

import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.method.linear.DenseLu;
import dev.bivi.method.runtime.Machine;
import java.util.Arrays;

/**
 * Solves a {@link LinearModel} by Mehrotra's predictor and corrector steps. Staying inside the
 * bounds lets it sort out the coordinates that the iteration could not yet tell from zero.
 */
final class InteriorNewton {
  /** Factorisations that a solve usually takes. */
  static final int TYPICAL_STEPS = 14;

  private static final int MOST_STEPS = 50;
  private static final double START_ROOM = 0.03;
  private static final double TO_BOUNDARY = 0.995;

  final double[] x;

  private final LinearModel model;
  private final Machine machine;
  private final DenseLu lu;
  private final Side below;
  private final Side above;
  private final double[] move;
  private final double[] residual;
  private final double[] direction;
  private final double[] multiplier;

  /** The lower or the upper bounds: the room to each, its dual, and a step for the dual. */
  private static final class Side {
    final double sign;
    final double[] room;
    final double[] dual;
    final double[] dualStep;
    final double[] target;

    Side(double sign, int capacity) {
      this.sign = sign;
      room = new double[capacity];
      dual = new double[capacity];
      dualStep = new double[capacity];
      target = new double[capacity];
    }

    boolean binds(int i) {
      return room[i] < Double.POSITIVE_INFINITY;
    }
  }

  InteriorNewton(LinearModel model, int capacity, Machine machine) {
    this.model = model;
    this.machine = machine;
    lu = new DenseLu(capacity, machine);
    below = new Side(1, capacity);
    above = new Side(-1, capacity);
    x = new double[capacity];
    move = new double[capacity];
    residual = new double[capacity];
    direction = new double[capacity];
    multiplier = new double[capacity];
  }

  /** Starts a solve. */
  void begin() {
    Arrays.fill(multiplier, 0);
    for (int i = 0; i < model.size; i++) {
      double room = Math.min(START_ROOM * model.unit[i], (model.upper[i] - model.lower[i]) / 4);
      x[i] = Math.max(model.lower[i] + room, Math.min(model.base[i], model.upper[i] - room));
      below.room[i] = x[i] - model.lower[i];
      above.room[i] = model.upper[i] - x[i];
      double push = START_ROOM * model.unit[i] * model.slope[i];
      below.dual[i] = below.binds(i) ? Math.max(model.value[i], 0) + push : 0;
      above.dual[i] = above.binds(i) ? Math.max(-model.value[i], 0) + push : 0;
    }
  }

  /** Takes step number {@code count}, from 0. Returns false once there is no more to gain. */
  boolean step(int count) {
    double barrier = barrier(0);
    if (count >= MOST_STEPS || !assemble()) {
      return false;
    }
    double reach = Math.min(1, findDirection(0, 0));
    double ratio = barrier > 0 ? Math.min(1, barrier(reach) / barrier) : 0;
    double length =
        Math.min(1, TO_BOUNDARY * findDirection(barrier * ratio * ratio * ratio, reach));
    // The corrector can cycle on quadratic problems. A short plain step always lowers the barrier.
    if (barrier(length) > (1 - 0.3 * length) * barrier) {
      length = Math.min(1, TO_BOUNDARY * findDirection(0.3 * barrier, 0));
      while (barrier(length) > (1 - 0.3 * length) * barrier && length > 1e-8) {
        length *= 0.7;
      }
    }
    if (!(length > 1e-8)) {
      return false;
    }
    for (int i = 0; i < model.size; i++) {
      x[i] += length * direction[i];
      advance(below, i, length);
      advance(above, i, length);
    }
    for (int s = 0; s < model.simplices; s++) {
      multiplier[s] += length * direction[model.size + s];
    }
    return barrier(0) > model.finalBarrier;
  }

  /** Puts the variables that only the barrier holds back onto their bounds. */
  void snap() {
    for (int i = 0; i < model.size; i++) {
      if (model.entropy > 0) {
        x[i] = below.room[i];
      } else if (below.room[i] * model.slope[i] < 1e-4 * below.dual[i]) {
        x[i] = model.lower[i];
      } else if (above.room[i] * model.slope[i] < 1e-4 * above.dual[i]) {
        x[i] = model.upper[i];
      }
    }
  }

  private boolean assemble() {
    int size = model.size;
    int order = size + model.simplices;
    for (int s = size; s < order; s++) {
      Arrays.fill(lu.rows[s], 0, order, 0);
      residual[s] = 0;
    }
    for (int i = 0; i < size; i++) {
      move[i] = x[i] - model.base[i];
    }
    for (int i = 0; i < size; i++) {
      double[] row = lu.rows[i];
      System.arraycopy(model.jacobian[i], 0, row, 0, size);
      Arrays.fill(row, size, order, 0);
      residual[i] = model.value[i] + Dot.of(machine.ops(), row, move, 0, size);
      row[i] += below.dual[i] / below.room[i] + above.dual[i] / above.room[i];
      if (model.entropy > 0) {
        residual[i] += model.entropy * StrictMath.log(below.room[i]);
        row[i] += model.entropy / below.room[i];
      }
      int s = model.simplex[i];
      if (s >= 0) {
        // The slope as the coefficient keeps these rows in the units of the others.
        row[size + s] = model.slope[i];
        lu.rows[size + s][i] = model.slope[i];
        residual[i] += model.slope[i] * multiplier[s];
        residual[size + s] += model.slope[i] * move[i];
      }
    }
    return lu.factor(order);
  }

  /** Sets what each product of room and dual should become. */
  private void aim(Side side, double barrier, double correction) {
    for (int i = 0; i < model.size; i++) {
      double secondOrder =
          correction > 0 ? correction * side.sign * direction[i] * side.dualStep[i] : 0;
      side.target[i] = barrier * energy(i) - secondOrder;
    }
  }

  /** Solves for the step, and returns the longest multiple of it that stays inside. */
  private double findDirection(double barrier, double correction) {
    aim(below, barrier, correction);
    aim(above, barrier, correction);
    for (int i = 0; i < model.size + model.simplices; i++) {
      direction[i] = -residual[i];
    }
    for (int i = 0; i < model.size; i++) {
      direction[i] += below.target[i] / below.room[i] - above.target[i] / above.room[i];
    }
    lu.solve(direction);
    return 1 / Math.max(dualSteps(below), dualSteps(above));
  }

  /** Returns the largest share of a room or a dual that the step would use up. */
  private double dualSteps(Side side) {
    double most = 0;
    for (int i = 0; i < model.size; i++) {
      double roomStep = side.sign * direction[i];
      side.dualStep[i] = (side.target[i] - side.dual[i] * roomStep) / side.room[i] - side.dual[i];
      most = Math.max(most, -roomStep / side.room[i]);
      most = side.binds(i) ? Math.max(most, -side.dualStep[i] / side.dual[i]) : most;
    }
    return most;
  }

  private void advance(Side side, int i, double length) {
    side.room[i] += length * side.sign * direction[i];
    side.dual[i] += length * side.dualStep[i];
  }

  /** Returns the mean product of room and dual, without units, after a multiple of the step. */
  private double barrier(double length) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < model.size; i++) {
      sum += (product(below, i, length) + product(above, i, length)) / energy(i);
      count += (below.binds(i) ? 1 : 0) + (above.binds(i) ? 1 : 0);
    }
    return count == 0 ? 0 : sum / count;
  }

  private double product(Side side, int i, double length) {
    if (!side.binds(i)) {
      return 0;
    }
    if (length == 0) {
      return side.room[i] * side.dual[i];
    }
    return (side.room[i] + length * side.sign * direction[i])
        * (side.dual[i] + length * side.dualStep[i]);
  }

  private double energy(int i) {
    return model.slope[i] * model.unit[i] * model.unit[i];
  }
}
