package dev.bivi.method.newton;

import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.set.BoundedRegion;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.step.WorkingProblem;

/**
 * The matrix and offset of a small operator that stores none, from long differences inside X. They
 * hold up to a constant in each simplex, which changes no equilibrium.
 */
final class SampledMatrix {
  /** A difference within this share of its terms is rounding, and counts as 0. */
  private static final double ROUNDING = 1e-14;

  /** An affine operator meets its sampled form to this share of each row's terms. */
  private static final double AGREEMENT = 1e-11;

  /** A move goes this share of the way to a vertex, or of a variable's size. */
  private static final double REACH = 0.5;

  /** A point may differ in size from the moves by this factor. */
  private static final double WIDEST_RATIO = 30;

  private final double[][] rows;
  final double[] offset;

  /** The length of each variable's move. */
  final double[] sizes;

  private final WorkingProblem problem;
  private final ShardedSet set;
  private final double[] base;
  private final double[] baseValue;
  private final double[] point;
  private final double[] value;
  private final double[] terms;

  SampledMatrix(WorkingProblem problem) {
    this.problem = problem;
    set = problem.set;
    rows = new double[set.dimension][set.dimension];
    offset = set.vector();
    sizes = set.vector();
    base = set.vector();
    baseValue = set.vector();
    point = set.vector();
    value = set.vector();
    terms = set.vector();
  }

  /** Samples around the feasible x, and returns whether the operator looks affine. */
  boolean takeAt(double[] x) {
    System.arraycopy(x, 0, base, 0, x.length);
    for (Region region : set.regions) {
      if (region instanceof BoundedRegion bounded) {
        bounded.moveInward(REACH, base);
      }
    }
    problem.lower.apply(base, baseValue);
    chooseMoves();
    if (!problem.lower.isAffine() && bends()) {
      return false;
    }
    for (Region region : set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        for (int j = region.start(group); j < region.start(group + 1); j++) {
          takeColumn(region, group, j);
        }
      }
    }
    for (int i = 0; i < offset.length; i++) {
      double sum = baseValue[i];
      terms[i] = Math.abs(sum);
      for (int j = 0; j < offset.length; j++) {
        sum -= rows[i][j] * base[j];
        terms[i] += Math.abs(rows[i][j]) * (Math.abs(base[j]) + Math.abs(sizes[j]));
      }
      offset[i] = Math.abs(sum) > ROUNDING * terms[i] ? sum : 0;
    }
    mix(1, 1);
    boolean affine = agreesAt(point);
    removeLevels();
    removeRounding();
    return affine;
  }

  /** Tells whether x is neither far beyond the moves nor lost in their rounding. */
  boolean suits(double[] x) {
    double largest = 0;
    for (Region region : set.regions) {
      // Between bounds on shares, the moves do not depend on the point.
      for (int i = region.from; i < region.to && !(region instanceof BoundedRegion); i++) {
        largest = sizes[i] == 0 ? largest : Math.max(largest, Math.abs(x[i] / sizes[i]));
      }
    }
    return largest < WIDEST_RATIO && (largest == 0 || largest > 1 / WIDEST_RATIO);
  }

  void forEach(LinearMap.Visitor visitor) {
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        visitor.visit(i, j, rows[i][j]);
      }
    }
  }

  /** Tells whether the operator's value at a feasible point is the sampled form's. */
  boolean agreesAt(double[] y) {
    problem.lower.apply(y, value);
    for (int i = 0; i < value.length; i++) {
      value[i] -= offset[i];
      for (int j = 0; j < value.length; j++) {
        value[i] -= rows[i][j] * y[j];
      }
    }
    boolean agrees = true;
    for (Region region : set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        double level = level(region, group, value);
        double levelTerms = level(region, group, terms);
        for (int i = region.start(group); i < region.start(group + 1); i++) {
          agrees &= Math.abs(value[i] - level) <= AGREEMENT * (terms[i] + levelTerms);
        }
      }
    }
    return agrees;
  }

  /**
   * In a box a move is as long as the variable, or as its slope suggests, toward the farther bound.
   */
  private void chooseMoves() {
    double energy = 0;
    for (int i = 0; i < base.length; i++) {
      energy += problem.slopes[i] * base[i] * base[i] / base.length;
    }
    for (Region region : set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        for (int i = region.start(group); i < region.start(group + 1); i++) {
          double size =
              Math.max(Math.abs(base[i]), Math.sqrt((energy > 0 ? energy : 1) / problem.slopes[i]));
          double up = region.upper(i) - base[i];
          double down = base[i] - region.lower(i);
          double inBox = up >= down ? Math.min(size, up) : -Math.min(size, down);
          sizes[i] =
              region instanceof BoundedRegion bounded
                  ? bounded.shiftLength(i, REACH)
                  : REACH * (region.isSimplex() ? region.mass(group) : inBox);
        }
      }
    }
  }

  /** Three evaluations on a line spare most other operators a whole sampling. */
  private boolean bends() {
    mix(1, 0);
    problem.lower.apply(point, value);
    mix(0.5, 0);
    problem.lower.apply(point, terms);
    double bend = 0;
    double size = 0;
    for (int i = 0; i < value.length; i++) {
      double weight = Math.abs(sizes[i]);
      bend += weight * Math.abs(value[i] - 2 * terms[i] + baseValue[i]);
      size += weight * (Math.abs(value[i]) + Math.abs(baseValue[i]));
    }
    return !(bend <= Math.sqrt(AGREEMENT) * size);
  }

  /** Sets the point to a share of an irregular move in all variables. */
  private void mix(double share, int draw) {
    for (Region region : set.regions) {
      region.interior(0.9, draw, point);
      for (int i = region.from; i < region.to; i++) {
        double move =
            region.isSimplex()
                ? REACH * (point[i] - base[i])
                : sizes[i] * (0.6 + 0.4 * Region.noise(i, draw));
        point[i] = base[i] + share * move;
      }
    }
  }

  private void takeColumn(Region region, int group, int j) {
    System.arraycopy(base, 0, point, 0, base.length);
    if (region instanceof BoundedRegion bounded) {
      bounded.payFor(group, sizes[j], point);
    } else {
      for (int i = region.start(group); region.isSimplex() && i < region.start(group + 1); i++) {
        point[i] *= 1 - REACH;
      }
    }
    point[j] += sizes[j];
    problem.lower.apply(point, value);
    for (int i = 0; i < value.length; i++) {
      rows[i][j] = sizes[j] == 0 ? 0 : (value[i] - baseValue[i]) / sizes[j];
    }
  }

  /**
   * Moves along a simplex leave its rows' mean open. Without it, the matrix is monotone off X too.
   */
  private void removeLevels() {
    for (Region region : set.regions) {
      for (int group = 0; region.isSimplex() && group < region.groups(); group++) {
        int first = region.start(group);
        int end = region.start(group + 1);
        for (int j = 0; j < offset.length; j++) {
          for (int i = first; i < end; i++) {
            value[i] = rows[i][j];
          }
          double level = level(region, group, value);
          for (int i = first; i < end; i++) {
            rows[i][j] -= level;
          }
        }
      }
    }
  }

  /** An entry that is only rounding would pass for a constraint on the equilibria. */
  private void removeRounding() {
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        rows[i][j] = Math.abs(rows[i][j] * sizes[j]) > ROUNDING * terms[i] ? rows[i][j] : 0;
      }
    }
  }

  private double level(Region region, int group, double[] values) {
    double level = 0;
    for (int i = region.start(group); region.isSimplex() && i < region.start(group + 1); i++) {
      double part =
          region instanceof BoundedRegion bounded ? bounded.part(i) : base[i] / region.mass(group);
      level += part * values[i];
    }
    return level;
  }
}
