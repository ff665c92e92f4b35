package dev.bivi.method.step;

import dev.bivi.method.geometry.Point;
import dev.bivi.method.operator.ConstrainedOperator;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.set.Region;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The method of multipliers, of Hestenes and Powell. In place of taking steps, the multipliers
 * follow x as v = P(anchor − ρ(b − Bx)). F + Bᵀv is then a gradient in x if F is one, and keeps the
 * inertia that steps in both would lose. The anchor moves to v whenever x has caught up.
 */
public final class AugmentedLagrangian {
  // The constants are empirical.
  private static final double FIRST_STIFFNESS = 10;

  /** x has caught up once its residual is at most this share of the anchor's move. */
  private static final double CAUGHT_UP = 0.3;

  /** A row stiffens if it keeps more than this share of its error from one move to the next. */
  private static final double SLOW = 0.5;

  /** A row softens if it keeps less than this share. */
  private static final double FAST = 0.1;

  /** Only a row with this share of the mean row's move stiffens. */
  private static final double NOTABLE = 0.1;

  private static final double GROWTH = 3;
  private static final double SHRINK = 0.5;

  /** The share of the rows' curvature that the geometry's weights take in. */
  private static final double SHARE_OF_CURVATURE = 0.1;

  private static final double MOST_STIFFNESS = 1e8;

  private final WorkingProblem problem;
  private final ConstrainedOperator operator;
  private final int own;
  private final double[] anchor;

  /** Each row's ρ times its multiplier's slope. */
  private final double[] stiffness;

  /** Each row's move of the anchor over its ρ, the last time. */
  private final double[] lastError;

  /** The slopes of F with the curvature that the rows add. */
  private final double[] slopes;

  private final double[] ofF;

  /** Keeps the array of F's slopes. */
  public AugmentedLagrangian(WorkingProblem problem, ConstrainedOperator operator, double[] ofF) {
    this.ofF = ofF;
    this.problem = problem;
    this.operator = operator;
    own = operator.own;
    anchor = new double[operator.dimension() - own];
    stiffness = new double[anchor.length];
    lastError = new double[anchor.length];
    slopes = problem.set.vector();
  }

  /** Starts a solve. A row that the prox holds has no penalty. */
  void begin(@Nullable HeldMultipliers held) {
    for (int k = 0; k < stiffness.length; k++) {
      stiffness[k] = held != null && held.holds(own + k) ? 0 : FIRST_STIFFNESS;
    }
  }

  /** Takes the point's multipliers as the anchor. */
  public void anchorAt(double[] point) {
    System.arraycopy(point, own, anchor, 0, anchor.length);
    Arrays.fill(lastError, 0);
  }

  /** Rewrites a point's multipliers to follow its x. */
  void follow(double[] point) {
    for (int k = 0; k < anchor.length; k++) {
      double free = anchor[k] - penalty(k) * operator.shortfall(own + k, point);
      point[own + k] = operator.isFree(own + k) ? free : Math.min(0, free);
    }
  }

  /** Stands for a prox step on a shard of multipliers. */
  static void carry(double[] point, Point out, int from, int to) {
    System.arraycopy(point, from, out.primal, from, to - from);
    System.arraycopy(point, from, out.dual, from, to - from);
  }

  private double penalty(int k) {
    return stiffness[k] / ofF[own + k];
  }

  /**
   * Moves the anchor to the point's multipliers if that move outweighs x's squared residual, and
   * tells whether it did.
   */
  public boolean advance(double[] point, double squaredResidual) {
    double total = 0;
    for (int k = 0; k < anchor.length; k++) {
      total += energy(k, point);
    }
    if (!(total > 0 && squaredResidual <= CAUGHT_UP * CAUGHT_UP * total)) {
      return false;
    }
    for (int k = 0; k < anchor.length; k++) {
      if (stiffness[k] == 0) {
        continue;
      }
      double error = (point[own + k] - anchor[k]) / penalty(k);
      double ratio = lastError[k] == 0 ? 0 : error / lastError[k];
      boolean stuck = ratio > SLOW && energy(k, point) * anchor.length >= NOTABLE * total;
      double factor = stuck ? GROWTH : ratio < FAST ? SHRINK : 1;
      stiffness[k] = Math.max(FIRST_STIFFNESS, Math.min(MOST_STIFFNESS, factor * stiffness[k]));
      lastError[k] = error;
      anchor[k] = point[own + k];
    }
    return true;
  }

  private double energy(int k, double[] point) {
    double move = point[own + k] - anchor[k];
    return move == 0 ? 0 : move / penalty(k) * move;
  }

  /** Returns the slopes to weigh the geometry by, which hold at each group's first coordinate. */
  public double[] slopes() {
    System.arraycopy(ofF, 0, slopes, 0, slopes.length);
    Arrays.fill(slopes, 0, own, 0);
    operator.border.raiseColumns(stiffness, slopes);
    for (Region region : problem.own.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        double most = 0;
        for (int i = first, end = region.start(group + 1); i < end; i++) {
          most = slopes[i] > most ? slopes[i] : most;
        }
        slopes[first] = ofF[first] * (1 + SHARE_OF_CURVATURE * most);
      }
    }
    return slopes;
  }
}
