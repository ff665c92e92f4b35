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

  /** Each variable's coordinate and region, and the number of its simplex or −1. */
  final int[] coordinate;

  final Region[] region;
  final int[] simplex;

  /** Each simplex's group in its region, its first variable and its last. */
  final int[] group;

  final int[] first;
  final int[] last;

  /**
   * The variables that are coordinates, those that are no multipliers, and the simplices that hold
   * any.
   */
  int size;

  int own;
  int simplices;
  boolean whole;

  /** The stage's operator at the point, less each simplex's price. */
  final double[] force;

  private final WorkingProblem problem;
  private final Units units;

  /** As a level, the room that a step would leave each coordinate; negative if it is pressed. */
  private final double[] score;

  Support(WorkingProblem problem, Units units) {
    this.problem = problem;
    this.units = units;
    place = new int[problem.set.dimension];
    coordinate = new int[place.length];
    region = new Region[place.length];
    simplex = new int[place.length];
    group = new int[problem.set.simplices];
    first = new int[group.length];
    last = new int[group.length];
    force = problem.set.vector();
    score = problem.set.vector();
  }

  int order() {
    return size + simplices;
  }

  /** Starts on all coordinates or on none. */
  void reset(boolean all) {
    Arrays.fill(place, OUTSIDE);
    Arrays.fill(score, all ? 0 : Double.NaN);
    takeFrom(0);
    whole = all;
  }

  double lower(int k) {
    return region[k].lower(coordinate[k]);
  }

  double upper(int k) {
    return region[k].upper(coordinate[k]);
  }

  /** Returns a variable's distance from its nearer bound at x. */
  double leeway(int k, double[] x) {
    return Math.min(x[coordinate[k]] - lower(k), upper(k) - x[coordinate[k]]);
  }

  /** Returns a simplex's variable with the most leeway, or if none has any with the least force. */
  int roomiest(int number, double[] x) {
    int roomiest = first[number];
    double most = Double.NEGATIVE_INFINITY;
    for (int k = first[number]; k <= last[number]; k++) {
      double room = leeway(k, x) > 0 ? leeway(k, x) : -Math.abs(force[coordinate[k]]);
      roomiest = room > most ? k : roomiest;
      most = Math.max(most, room);
    }
    return roomiest;
  }

  /** Tells whether a step from x would move an outsider by more than this share of its unit. */
  boolean lacks(double[] x, double share) {
    for (Region each : problem.set.regions) {
      for (int i = each.from; i < each.to; i++) {
        double step = Math.abs(force[i]) / units.local.values[i];
        double pull = Math.min(each.room(i, x[i], force[i]), step);
        if (place[i] == OUTSIDE && pull > share * units.lengths[i]) {
          return true;
        }
      }
    }
    return false;
  }

  /** Adds coordinates if any outsider would leave its place at x. Returns whether it did. */
  boolean widen(double[] x) {
    if (whole) {
      return false;
    }
    double[] slopes = units.local.values;
    boolean wanted = size == 0 || lacks(x, ActiveSet.SOLVED);
    int free = 0;
    for (Region each : problem.set.regions) {
      for (int i = each.from; i < each.to; i++) {
        double stepped = x[i] - force[i] / slopes[i];
        double room = Math.min(stepped - each.lower(i), each.upper(i) - stepped);
        score[i] = (room + (problem.selects ? TIED * units.lengths[i] : 0)) * Math.sqrt(slopes[i]);
        score[i] = each.upper(i) > each.lower(i) ? score[i] : Double.NaN;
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
    own = 0;
    simplices = 0;
    for (Region each : problem.set.regions) {
      for (int g = 0; g < each.groups(); g++) {
        int before = size;
        for (int i = each.start(g), end = each.start(g + 1); i < end; i++) {
          if ((place[i] != OUTSIDE || score[i] >= threshold) && each.upper(i) > each.lower(i)) {
            coordinate[size] = i;
            region[size] = each;
            simplex[size] = each.isSimplex() ? simplices : -1;
            place[i] = size++;
          }
        }
        if (each.isSimplex() && size > before) {
          group[simplices] = g;
          first[simplices] = before;
          last[simplices++] = size - 1;
        }
      }
      own = each.from < problem.own.dimension ? size : own;
    }
  }
}
