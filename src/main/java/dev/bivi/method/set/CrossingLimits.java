package dev.bivi.method.set;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.GroupTree.Group;
import dev.bivi.kernel.internal.tile.SimplexOps;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps limits on a few groups of one simplex that cross those of its tree. Each lowers its members
 * by a shift before the projection, and the group's sum falls as that shift rises. A secant search
 * finds it, starting from the last one. Two such limits take one search within the other.
 */
public final class CrossingLimits {
  /** Each further limit multiplies the projections by about three. */
  public static final int MOST = 2;

  private static final int MOST_TRIALS = 80;

  /** A sum within this share of the mass meets its limit, as nearly as rounding allows. */
  private static final double ROUNDING = 2e-14;

  /** Until the shift is bracketed, a move is at most so many times the last. */
  private static final double GROWTH = 8;

  /** After so many trials, every other one halves the bracket. */
  private static final int SECANT_TRIALS = 8;

  /** Writes the point of one simplex for some values. */
  @FunctionalInterface
  interface Projection {
    void apply(
        Dispatch ops, SimplexOps.Scratch scratch, double[] values, double[] out, int simplex);
  }

  public final Group[] groups;

  /** Those of the latest projection: positive at a max, and negative at a min. */
  public final double[] shifts;

  /** How fast each sum has been seen to fall with its shift. */
  private final double[] slopes;

  /** The shifts and then the slopes of another series of projections, while that waits. */
  private final double[] waiting;

  private final int simplex;
  private final int first;
  private final double mass;
  private final double[] stated;

  public CrossingLimits(Region region, int simplex, List<Group> groups) {
    this.groups = groups.toArray(new Group[0]);
    this.simplex = simplex;
    first = region.start(simplex);
    mass = region.mass(simplex);
    stated = new double[region.start(simplex + 1) - first];
    shifts = new double[groups.size()];
    slopes = new double[shifts.length];
    waiting = new double[2 * shifts.length];
    forget();
  }

  /** Makes the next projection independent of the earlier ones. */
  public void forget() {
    for (int k = 0; k < groups.length; k++) {
      shifts[k] = 0;
      slopes[k] = groups[k].members().length;
      waiting[k] = 0;
      waiting[groups.length + k] = slopes[k];
    }
  }

  /** Turns to the other of two series of projections, each of which starts from its own last. */
  public void changeSeries() {
    for (int k = 0; k < waiting.length; k++) {
      double[] own = k < groups.length ? shifts : slopes;
      double earlier = waiting[k];
      waiting[k] = own[k % groups.length];
      own[k % groups.length] = earlier;
    }
  }

  /** Projects the simplex's values into {@code out}, and leaves them shifted in {@code work}. */
  void project(
      Projection projection,
      Dispatch ops,
      SimplexOps.Scratch scratch,
      double[] values,
      double[] work,
      double[] out) {
    System.arraycopy(values, first, stated, 0, stated.length);
    search(0, projection, ops, scratch, work, out);
  }

  private void search(
      int k,
      Projection projection,
      Dispatch ops,
      SimplexOps.Scratch scratch,
      double[] work,
      double[] out) {
    if (k == groups.length) {
      shift(work);
      projection.apply(ops, scratch, work, out, simplex);
      return;
    }
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double lastShift = Double.NaN;
    double lastSum = Double.NaN;
    for (int trial = 1; ; trial++) {
      search(k + 1, projection, ops, scratch, work, out);
      double shift = shifts[k];
      double sum = sum(groups[k], out);
      double aim =
          shift > 0 ? groups[k].max() : shift < 0 ? groups[k].min() : nearest(groups[k], sum);
      double excess = sum - aim;
      if (!(Math.abs(excess) > ROUNDING * mass + Math.ulp(shift) * slopes[k])) {
        return;
      }
      low = excess > 0 ? shift : low;
      high = excess > 0 ? high : shift;
      double moved = shift - lastShift;
      if (trial > 1) {
        slopes[k] = Math.max((lastSum - sum) / moved, Math.abs(excess / (GROWTH * moved)));
      }
      double next = shift + excess / slopes[k];
      boolean halves = trial > SECANT_TRIALS && trial % 2 == 0 && Double.isFinite(high - low);
      next = halves || !(next > low && next < high) ? low / 2 + high / 2 : next;
      // The aim jumps from one side to the other at 0.
      next = next * shift < 0 ? 0 : next;
      if (trial == MOST_TRIALS || !(next > low && next < high)) {
        return;
      }
      lastShift = shift;
      lastSum = sum;
      shifts[k] = next;
    }
  }

  private void shift(double[] work) {
    System.arraycopy(stated, 0, work, first, stated.length);
    for (int k = 0; k < groups.length; k++) {
      for (int member : groups[k].members()) {
        work[first + member] -= shifts[k];
      }
    }
  }

  private double sum(Group group, double[] x) {
    double sum = 0;
    for (int member : group.members()) {
      sum += x[first + member];
    }
    return sum;
  }

  private static double nearest(Group group, double sum) {
    return Math.max(group.min(), Math.min(sum, group.max()));
  }

  /** Tells whether a point meets the limits, as it does after a projection if any does. */
  public boolean areMetBy(double[] x) {
    return Arrays.stream(groups)
        .allMatch(
            group ->
                Math.abs(sum(group, x) - nearest(group, sum(group, x))) <= 10 * ROUNDING * mass);
  }
}
