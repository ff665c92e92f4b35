package dev.bivi.method.newton;

import java.util.function.BooleanSupplier;

/**
 * Solves a whole {@link LinearModel} with no start given: interior steps until each variable shows
 * whether it ends on a bound, then {@link ActiveSet} steps to the last digit.
 */
final class ModelSolver {
  /** The vectors of memory that an instance takes with its model, beside its refinement. */
  static final int VECTORS = 36;

  /** A polished point whose rows hold to this share of their terms is a solution. */
  static final double SOLVED = 1e-12;

  /** Short of that, one within this share is still worth showing to the certificates. */
  static final double USABLE = 1e-7;

  /** A row beyond this share of its terms is a force that holds its variable on a bound. */
  static final double FORCED = 1e-10;

  /** Where a variable lies in the relative interior of the solutions. */
  enum Place {
    LOWER,
    UPPER,
    INSIDE,
    UNDECIDED
  }

  private static final int MOST_STEPS = 150;

  /** Steps in which the barrier must fall to the next checkpoint. */
  private static final int PATIENCE = 40;

  /** After so many steps short of a checkpoint, the point itself may be a ray. */
  private static final int SUSPICIOUS = 4;

  /** The start lies this far beyond the size that the data suggest, and again after a failure. */
  private static final double[] REACHES = {10, 1e5, 1e11};

  /** A force that would carry a variable so many times past its bound starts it on that bound. */
  private static final double OVERWHELMING = 1e3;

  /** The barrier falls by this factor between two looks at the variables. */
  private static final double CHECKPOINT = 1e-2;

  /** From this barrier on, a polish is worth a try even with variables undecided. */
  private static final double LATE = 1e-12;

  /** A variable still undecided here is degenerate: on its bound, with no force on it. */
  private static final double FINAL = 1e-34;

  /**
   * Dual over room grows as 1 / barrier on a bound, and falls as the barrier off it (Tapia's
   * indicator). An exponent beyond this decides.
   */
  private static final double DECISIVE = 0.6;

  final LinearModel model;
  final ActiveSet activeSet;

  /** The best point of the latest solve. */
  final double[] x;

  final Place[] place;

  private final InteriorNewton newton;
  private final Balancing balancing;
  private final BooleanSupplier stop;
  private final double[] candidate;
  private final Place[] candidatePlace;
  private final double[] earlierBelow;
  private final double[] earlierAbove;
  private double least;

  ModelSolver(NewtonSystem system, BooleanSupplier stop) {
    this.stop = stop;
    model = system.model;
    PointScales scales = new PointScales(model);
    newton = new InteriorNewton(system, scales);
    activeSet = new ActiveSet(system, scales);
    x = model.vector();
    place = new Place[x.length];
    candidate = model.vector();
    candidatePlace = new Place[x.length];
    earlierBelow = model.vector();
    earlierAbove = model.vector();
    balancing = new Balancing(model, candidate, earlierBelow, earlierAbove);
  }

  /** Sets the model's balance, for {@link ActiveSet#distance} without a solve. */
  void balance() {
    balancing.run();
  }

  /**
   * Returns the worst row's violation at {@link #x}, or +∞ if there is no point.
   *
   * @param forFace whether {@link #place} must describe all solutions, and not only this one
   * @param rays looks for a proof that there is no solution, which ends the search
   */
  double solve(boolean forFace, RaySearch rays) {
    balance();
    least = Double.POSITIVE_INFINITY;
    for (double reach : REACHES) {
      start(reach);
      if (follow(forFace, rays) || stop.getAsBoolean()) {
        break;
      }
    }
    return least;
  }

  /** Is shown the steps of a solve. */
  @FunctionalInterface
  interface RaySearch {
    RaySearch NONE = direction -> false;

    boolean accepts(double[] direction);
  }

  /** Only what is violated at the origin sets the size, so a slack bound or offset cannot. */
  private void start(double reach) {
    double[] f = earlierBelow;
    for (int i = 0; i < model.order; i++) {
      candidate[i] = model.clamp(i, 0);
    }
    model.evaluate(candidate, f);
    for (int i = 0; i < model.order; i++) {
      double bound = f[i] > 0 ? model.lower[i] : model.upper[i];
      double move = Math.abs(f[i]) * model.balance[i] * model.balance[i];
      candidate[i] = move > OVERWHELMING * Math.abs(bound - candidate[i]) ? bound : candidate[i];
    }
    model.evaluate(candidate, f);
    double size = 0;
    double leastSlack = Double.POSITIVE_INFINITY;
    for (int i = 0; i < model.order; i++) {
      double push = Math.abs(f[i]) * model.balance[i];
      boolean blocked = candidate[i] == (f[i] > 0 ? model.lower[i] : model.upper[i]);
      size = Math.max(size, blocked ? 0 : push);
      leastSlack = push > 0 ? Math.min(leastSlack, push) : leastSlack;
    }
    size = reach * (size > 0 ? size : leastSlack < Double.POSITIVE_INFINITY ? leastSlack : 1);
    for (int i = 0; i < model.order; i++) {
      boolean blocked = candidate[i] == (f[i] > 0 ? model.lower[i] : model.upper[i]);
      double slack = blocked ? Math.abs(f[i]) : 0;
      // A far larger slack starts with its own dual, and as much nearer to its bound.
      newton.place(i, candidate[i], Math.min(size * model.balance[i], size * size / slack));
      newton.weight[i] = size * size;
      newton.below.dual[i] = size * size / newton.below.room[i];
      newton.above.dual[i] = size * size / newton.above.room[i];
    }
  }

  /** Returns whether the search is over. */
  private boolean follow(boolean forFace, RaySearch rays) {
    double checked = 1;
    int idle = 0;
    classify(1);
    for (int step = 0; step < MOST_STEPS && idle++ < PATIENCE && !stop.getAsBoolean(); step++) {
      boolean moved = newton.step();
      if (rays.accepts(newton.direction()) || (idle > SUSPICIOUS && rays.accepts(newton.x))) {
        return true;
      }
      double barrier = newton.barrier();
      if (!moved) {
        break;
      }
      if (barrier < CHECKPOINT * checked || barrier == 0) {
        boolean decided = classify(barrier / checked);
        boolean last = barrier < FINAL;
        checked = barrier;
        idle = 0;
        if (((decided && barrier < CHECKPOINT * CHECKPOINT * CHECKPOINT)
                || last
                || (barrier < LATE && !forFace))
            && polish() <= SOLVED) {
          return true;
        }
        if (last) {
          return false;
        }
      }
    }
    return !stop.getAsBoolean() && polish() <= SOLVED;
  }

  /** Judges each variable by how the barrier's fall changed it. Returns whether all are decided. */
  private boolean classify(double fall) {
    double clear = StrictMath.exp(-DECISIVE * StrictMath.log(fall));
    boolean decided = true;
    for (int i = 0; i < model.order; i++) {
      double belowGrowth = growth(newton.below, i, earlierBelow);
      double aboveGrowth = growth(newton.above, i, earlierAbove);
      double larger = Math.max(belowGrowth, aboveGrowth);
      // A logarithm keeps its variable off 0, but off no other bound.
      boolean reachable = model.entropy[i] == 0 || model.lower[i] > 0 || aboveGrowth > belowGrowth;
      boolean bound = larger > clear && reachable;
      boolean inside = larger * clear < 1 || larger == 0;
      Place onBound = belowGrowth > aboveGrowth ? Place.LOWER : Place.UPPER;
      candidatePlace[i] = bound ? onBound : inside ? Place.INSIDE : Place.UNDECIDED;
      decided &= bound || inside;
    }
    return decided;
  }

  private static double growth(InteriorNewton.Side side, int i, double[] earlier) {
    double before = earlier[i];
    earlier[i] = side.dual[i] / side.room[i];
    return side.binds(i) ? earlier[i] / before : 0;
  }

  private double polish() {
    for (int i = 0; i < model.order; i++) {
      // Near a bound of 0 the room has more digits than x.
      double inside =
          model.lower[i] == 0 && newton.below.binds(i) ? newton.below.room[i] : newton.x[i];
      candidate[i] =
          switch (candidatePlace[i]) {
            case LOWER -> model.lower[i];
            case UPPER -> model.upper[i];
            default -> model.clamp(i, inside);
          };
    }
    double violation = activeSet.polish(candidate);
    if (violation < least) {
      least = violation;
      System.arraycopy(candidate, 0, x, 0, model.order);
      System.arraycopy(candidatePlace, 0, place, 0, model.order);
    }
    return violation;
  }
}
