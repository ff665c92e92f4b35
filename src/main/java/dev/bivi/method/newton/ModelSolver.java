package dev.bivi.method.newton;

import dev.bivi.method.linear.Balancing;
import dev.bivi.method.runtime.Machine;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Solves a {@link LinearModel}: interior steps until each variable shows whether it ends on a
 * bound, then {@link ActiveSet} steps to the last digit.
 */
final class ModelSolver {
  /** The vectors of memory that an instance takes with its model, beside its refinement. */
  static final int VECTORS = 37;

  private static final int MOST_STEPS = 150;

  /** Steps in which the barrier must fall to the next checkpoint. */
  private static final int PATIENCE = 40;

  /** The same for the nearest start. */
  private static final int HASTY = 10;

  /** After so many steps short of a checkpoint, the steps or the point may be a ray. */
  private static final int SUSPICIOUS = 4;

  /**
   * A cold start lies at these multiples of the size that the data suggest. A near one keeps the
   * point from running out along rays of solutions, but may crawl.
   */
  private static final double[] REACHES = {0.3, 30, 1e5, 1e11};

  /** A force that would carry a variable so many times past its bound starts it on that bound. */
  private static final double OVERWHELMING = 1e3;

  /** The room to the bounds at a warm start, in units. */
  private static final double WARM_ROOM = 0.03;

  /** At a warm start, a bound beyond so many units gets a dual as much smaller. */
  private static final double FAR_BOUND = 100;

  /** The barrier falls by this factor between two looks at the variables. */
  private static final double CHECKPOINT = 1e-2;

  // Below these barriers a polish is worth a try, with all variables decided and without. In a
  // stage they shrink with the model's share, as ηH must outweigh the barrier.
  private static final double EARLY = 1e-6;
  private static final double LATE = 1e-12;

  /** Below this barrier the point is good enough to price what the model leaves out. */
  private static final double ROUGH = 1e-7;

  /** A variable still undecided here is degenerate: on its bound, with no force on it. */
  private static final double FINAL = 1e-34;

  /**
   * Dual over room grows as 1 / barrier on a bound, and falls as the barrier off it (Tapia's
   * indicator). An exponent beyond this decides.
   */
  private static final double DECISIVE = 0.6;

  /** A violation beyond this is no matter of rounding. */
  static final double ASTRAY = 0.1;

  /** Is shown the course of a solve. */
  interface Watcher {
    /** Follows each step, and returns whether to go on. */
    boolean afterStep(double[] point);

    /** Returns whether a point that is nearly exact shows that variables are missing. */
    boolean lacksVariables(double[] point);

    /** Returns whether a guess proves that there is no solution. */
    boolean isRay(double[] guess);
  }

  final LinearModel model;
  final NewtonSystem system;
  final ActiveSet activeSet;

  /** The start of a solve, and then its best point. */
  final double[] x;

  final double[] candidate;

  private final InteriorNewton newton;
  private final Balancing balancing;

  /** The bound that each variable seems to end on, or NaN. */
  private final double[] ends;

  private final double[] earlierBelow;
  private final double[] earlierAbove;
  private double least;

  ModelSolver(LinearModel model, Machine machine, BooleanSupplier stop) {
    this.model = model;
    system = new NewtonSystem(model, machine, stop);
    PointScales scales = new PointScales(model);
    newton = new InteriorNewton(system, scales);
    activeSet = new ActiveSet(system, scales);
    x = model.vector();
    candidate = model.vector();
    ends = model.vector();
    earlierBelow = model.vector();
    earlierAbove = model.vector();
    balancing = new Balancing(x.length);
  }

  /** Sets the model's balance from its entries and offsets. */
  void balance() {
    Arrays.fill(model.balance, 0);
    balancing.run(model.entries, model.order, model.value, model.balance);
  }

  /** Replaces {@link #x} if it finds a lower violation than given, and returns the least. */
  double solve(boolean warm, double toBeat, Watcher watcher) {
    least = toBeat;
    boolean over = false;
    if (warm) {
      startNearX();
      over = follow(watcher, PATIENCE);
    }
    for (int k = 0; !warm && k < REACHES.length && !over; k++) {
      startCold(REACHES[k]);
      // A start further out only helps a point that could not grow enough.
      over =
          follow(watcher, k == 0 ? HASTY : PATIENCE)
              || (k > 0 && newton.barrier(0) < LATE && least < ASTRAY);
    }
    return least;
  }

  private void startNearX() {
    double[] f = candidate;
    model.evaluate(x, f);
    for (int i = 0; i < model.order; i++) {
      double unit = model.unit[i];
      double push = unit / (model.balance[i] * model.balance[i]);
      // A force far above the rest starts its variable as much nearer to the bound.
      double room = WARM_ROOM * unit * Math.min(1, OVERWHELMING * push / Math.abs(f[i]));
      newton.place(i, x[i], room);
      newton.weight[i] = push * unit;
      newton.size[i] = unit;
      newton.below.dual[i] = warmDual(f[i], push, unit / newton.below.room[i]);
      newton.above.dual[i] = warmDual(-f[i], push, unit / newton.above.room[i]);
    }
  }

  private static double warmDual(double force, double push, double nearness) {
    return (Math.max(force, 0) + WARM_ROOM * push) * Math.min(1, FAR_BOUND * nearness);
  }

  /** Only what is violated at the origin sets the size, so a slack bound or offset cannot. */
  private void startCold(double reach) {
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
      size = Math.max(size, model.blocks(i, candidate[i], f[i]) ? 0 : push);
      leastSlack = push > 0 ? Math.min(leastSlack, push) : leastSlack;
    }
    size = reach * (size > 0 ? size : leastSlack < Double.POSITIVE_INFINITY ? leastSlack : 1);
    for (int i = 0; i < model.own && model.share == 1; i++) {
      // Steps that have gone further out show that the solution lies there.
      size = Math.max(size, Math.abs(x[i] - candidate[i]) / model.balance[i]);
    }
    for (int i = 0; i < model.order; i++) {
      double slack = model.blocks(i, candidate[i], f[i]) ? Math.abs(f[i]) : 0;
      // A far larger slack starts with its own dual, and as much nearer to its bound.
      newton.place(i, candidate[i], Math.min(size * model.balance[i], size * size / slack));
      newton.weight[i] = size * size;
      newton.size[i] = size * model.balance[i];
      newton.below.dual[i] = size * size / newton.below.room[i];
      newton.above.dual[i] = size * size / newton.above.room[i];
    }
  }

  /** Returns whether the search is over. */
  private boolean follow(Watcher watcher, int patience) {
    double checked = newton.barrier(0);
    int idle = 0;
    classify(1);
    for (int step = 0; step < MOST_STEPS && idle++ < patience; step++) {
      boolean moved = newton.step();
      if (!watcher.afterStep(newton.x) || (idle > SUSPICIOUS && showsRay(watcher))) {
        return true;
      }
      double barrier = newton.barrier(0);
      if (!moved) {
        break;
      }
      if (barrier < ROUGH && watcher.lacksVariables(newton.x)) {
        for (int i = 0; i < model.order; i++) {
          x[i] = model.clamp(i, newton.x[i]);
        }
        least = 1;
        return true;
      }
      if (barrier < CHECKPOINT * checked || barrier == 0) {
        boolean decided = classify(barrier / checked);
        checked = barrier;
        idle = 0;
        if (barrier < FINAL) {
          break;
        }
        // Far out on a ray, all rows seem to hold beside their terms.
        if (barrier < (decided ? EARLY : LATE) * model.share
            && (showsRay(watcher) || isPolished())) {
          return true;
        }
      }
    }
    boolean crawled = patience == HASTY && newton.barrier(0) > EARLY;
    return showsRay(watcher)
        || (!crawled && isPolished())
        || least <= ActiveSet.NEARLY * model.share;
  }

  private boolean showsRay(Watcher watcher) {
    return watcher.isRay(newton.direction) || watcher.isRay(newton.x);
  }

  /** Judges each variable by how the barrier's fall changed it. Returns whether all are decided. */
  private boolean classify(double fall) {
    double clear = StrictMath.exp(-DECISIVE * StrictMath.log(fall));
    boolean decided = true;
    for (int i = 0; i < model.order; i++) {
      double belowGrowth = growth(newton.below, i, earlierBelow);
      double aboveGrowth = growth(newton.above, i, earlierAbove);
      double larger = Math.max(belowGrowth, aboveGrowth);
      double bound = belowGrowth > aboveGrowth ? model.lower[i] : model.upper[i];
      ends[i] = larger > clear ? bound : Double.NaN;
      decided &= larger > clear || larger * clear < 1 || larger == 0;
    }
    return decided;
  }

  private static double growth(InteriorNewton.Side side, int i, double[] earlier) {
    double before = earlier[i];
    earlier[i] = side.dual[i] / side.room[i];
    return side.binds(i) ? earlier[i] / before : 0;
  }

  /** Polishes the point on the face that it seems to end on, and tells whether that solves it. */
  private boolean isPolished() {
    for (int i = 0; i < model.order; i++) {
      candidate[i] = Double.isNaN(ends[i]) ? model.clamp(i, newton.x[i]) : ends[i];
    }
    double violation = activeSet.polish(candidate);
    if (violation < least) {
      least = violation;
      System.arraycopy(candidate, 0, x, 0, model.order);
    }
    return least <= ActiveSet.SOLVED;
  }
}
