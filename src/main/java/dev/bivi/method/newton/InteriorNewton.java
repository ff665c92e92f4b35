package dev.bivi.method.newton;

/**
 * Mehrotra's predictor and corrector steps on a {@link LinearModel}, from a start that is inside
 * the bounds but need not meet the equations. They lead to the relative interior of the solutions.
 */
final class InteriorNewton {
  private static final double TO_BOUNDARY = 0.995;
  private static final double SHORTEST_STEP = 1e-8;

  /** Far above rounding, which it keeps from moving the point along the solutions. */
  private static final double REGULARIZATION = 1e-13;

  final double[] x;
  final Side below;
  final Side above;

  /** Each variable's share of the barrier: a typical product of its room and dual. */
  final double[] weight;

  /** The length of a step that costs a variable its share of the barrier, which damps drift. */
  final double[] size;

  /** The latest step's direction. Where there is no solution it turns into a ray. */
  final double[] direction;

  private final LinearModel model;
  private final NewtonSystem system;
  private final PointScales scales;
  private final double[] residual;

  /** The lower or the upper bounds: the room to each, its dual, and a step for the dual. */
  static final class Side {
    /** Infinite where there is no bound. */
    final double[] room;

    final double[] dual;
    private final double sign;
    private final double[] dualStep;
    private final double[] target;

    Side(double sign, LinearModel model) {
      this.sign = sign;
      room = model.vector();
      dual = model.vector();
      dualStep = model.vector();
      target = model.vector();
    }

    boolean binds(int i) {
      return room[i] < Double.POSITIVE_INFINITY;
    }
  }

  InteriorNewton(NewtonSystem system, PointScales scales) {
    this.system = system;
    this.scales = scales;
    model = system.model;
    below = new Side(1, model);
    above = new Side(-1, model);
    x = model.vector();
    weight = model.vector();
    size = model.vector();
    residual = model.vector();
    direction = model.vector();
  }

  /** Starts variable i near a point, with about so much room to its bounds. */
  void place(int i, double near, double room) {
    double margin = Math.min(room, (model.upper[i] - model.lower[i]) / 4);
    x[i] = Math.max(model.lower[i] + margin, Math.min(near, model.upper[i] - margin));
    below.room[i] = Math.max(margin, x[i] - model.lower[i]);
    above.room[i] = Math.max(margin, model.upper[i] - x[i]);
  }

  /** Takes a step. Returns false if there is none to take. */
  boolean step() {
    double barrier = barrier(0);
    if (!assemble(barrier)) {
      return false;
    }
    double reach = Math.min(1, findDirection(0, 0, 0));
    double ratio = barrier > 0 ? Math.min(1, barrier(reach) / barrier) : 0;
    double centring = ratio * ratio * ratio;
    double length = Math.min(1, TO_BOUNDARY * findDirection(barrier, centring, reach));
    if (!(length > SHORTEST_STEP)) {
      return false;
    }
    for (int i = 0; i < model.order; i++) {
      x[i] += length * direction[i];
      advance(below, i, length);
      advance(above, i, length);
    }
    return true;
  }

  private boolean assemble(double barrier) {
    model.evaluate(x, residual);
    scales.takeAt(x, false);
    for (int i = 0; i < model.order; i++) {
      system.held[i] = false;
      system.diagonal[i] = below.dual[i] / below.room[i] + above.dual[i] / above.room[i];
      residual[i] += above.dual[i] - below.dual[i];
      system.diagonal[i] += model.curvature(i, x[i]) + barrier * weight[i] / (size[i] * size[i]);
    }
    return system.factor(scales.factor, REGULARIZATION);
  }

  /**
   * Solves for the step, and returns the longest multiple of it that stays inside. The residual
   * falls in step with the barrier, which keeps the point bounded where the solutions are not.
   */
  private double findDirection(double barrier, double centring, double correction) {
    for (int i = 0; i < model.order; i++) {
      double aim = centring * barrier * weight[i];
      double pull = pull(below, i, aim, correction) - pull(above, i, aim, correction);
      direction[i] = pull - (1 - centring) * residual[i];
    }
    system.solve(direction);
    return 1 / Math.max(dualSteps(below), dualSteps(above));
  }

  /** Sets what a product of room and dual should become, and returns its part of the right side. */
  private double pull(Side side, int i, double aim, double correction) {
    double secondOrder =
        correction > 0 ? correction * side.sign * direction[i] * side.dualStep[i] : 0;
    side.target[i] = aim - secondOrder;
    return side.target[i] / side.room[i] - side.dual[i];
  }

  /** Returns the largest share of a room or a dual that the step would use up. */
  private double dualSteps(Side side) {
    double most = 0;
    for (int i = 0; i < model.order; i++) {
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

  /** Returns the mean product of room and dual over its weight, after this much of the step. */
  double barrier(double length) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < model.order; i++) {
      sum += (product(below, i, length) + product(above, i, length)) / weight[i];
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
}
