package dev.bivi.method.newton;

import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.set.Region;
import java.util.Arrays;

/**
 * The coordinates that are variables of the model: all that can move, or those that are off their
 * bounds near a point or may be. The others stay where they are.
 */
final class Support {
  static final int OUTSIDE = -1;

  /** Beside those that look free, the likeliest others are taken: this share, and so many more. */
  private static final double SPARE_SHARE = 0.25;

  private static final int SPARE = 24;

  /** A selection may want any coordinate whose slack is below this share of its unit. */
  private static final double TIED = 1e-6;

  /** Enough to find a threshold's exponent and twelve of its bits. */
  private static final int HALVINGS = 24;

  /** Each coordinate's variable, or {@link #OUTSIDE}. */
  final int[] place;

  /** The variables that are coordinates, and the simplices that hold any. */
  int size;

  int simplices;
  boolean whole;

  private final WorkingProblem problem;
  final double[] slopes;

  /** As a level, the room that a step would leave each coordinate; negative if it is pressed. */
  private final double[] score;

  Support(WorkingProblem problem, double[] slopes) {
    this.problem = problem;
    this.slopes = slopes;
    place = new int[problem.set.dimension];
    score = problem.set.vector();
  }

  int order() {
    return size + simplices;
  }

  void clear() {
    Arrays.fill(place, OUTSIDE);
    size = 0;
    simplices = 0;
    whole = false;
  }

  void takeAll() {
    Arrays.fill(score, 0);
    takeFrom(0);
    whole = true;
  }

  /**
   * Adds coordinates if any outsider would leave its place at x, where the operator less each
   * simplex's price is g. Returns whether it did.
   */
  boolean widen(double[] x, double[] g, double[] units) {
    if (whole) {
      return false;
    }
    boolean wanted = size == 0;
    int free = 0;
    for (Region region : problem.set.regions) {
      for (int i = region.from; i < region.to; i++) {
        double stepped = x[i] - g[i] / slopes[i];
        double room = Math.min(stepped - region.lower(i), region.upper(i) - stepped);
        double pull = Math.min(region.room(i, x[i], g[i]), Math.abs(g[i]) / slopes[i]);
        wanted |= place[i] == OUTSIDE && pull > ActiveSet.SOLVED * units[i];
        score[i] = (room + (problem.selects ? TIED * units[i] : 0)) * Math.sqrt(slopes[i]);
        score[i] = region.upper(i) > region.lower(i) ? score[i] : Double.NaN;
        free += score[i] >= 0 ? 1 : 0;
      }
    }
    int before = size;
    if (wanted) {
      takeFrom(threshold(free + SPARE_SHARE * free + SPARE));
    }
    return size > before;
  }

  /** Bisects on the bits of a double for the lowest score that leaves no more than so many. */
  private double threshold(double most) {
    long near = 0;
    long far = Double.doubleToRawLongBits(Double.MAX_VALUE);
    for (int halving = 0; halving < HALVINGS; halving++) {
      long middle = near + (far - near) / 2;
      double least = -Double.longBitsToDouble(middle);
      int count = 0;
      for (double value : score) {
        count += value >= least ? 1 : 0;
      }
      near = count <= most ? middle : near;
      far = count <= most ? far : middle;
    }
    return -Double.longBitsToDouble(near);
  }

  private void takeFrom(double threshold) {
    size = 0;
    simplices = 0;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int before = size;
        for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
          boolean inside = place[i] != OUTSIDE || score[i] >= threshold;
          place[i] = inside && region.upper(i) > region.lower(i) ? size++ : OUTSIDE;
        }
        simplices += region.isSimplex() && size > before ? 1 : 0;
      }
    }
  }
}
