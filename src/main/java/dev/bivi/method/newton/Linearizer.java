package dev.bivi.method.newton;

import dev.bivi.method.certify.Scales;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.set.BoundedRegion;
import dev.bivi.method.set.Region;
import dev.bivi.method.step.WorkingProblem;
import java.util.Arrays;

/** Builds a stage's {@link SupportModel} on a support, from differences taken inside X. */
final class Linearizer {
  private static final double SMALL_MOVE = 1e-6;

  /** The share of the way to the centre that makes room for moves between bounds on shares. */
  private static final double INWARD = 1e-5;

  /** So long a move, in units, leaves no rounding of an ordinary offset in the difference. */
  private static final double LONG_MOVE = 0x1p30;

  /** The point with every coordinate outside the support on its bound. */
  final double[] base;

  private final WorkingProblem problem;
  private final Scales scales;
  private final double[] slopes;
  private final double[] baseValue;

  /**
   * Where a nonlinear operator's differences start: the base, moved inside any bounds on shares.
   */
  private final double[] origin;

  private final double[] originValue;
  private final double[] point;
  private final double[] value;
  private final double[] upperValue;
  private final boolean hasBounds;
  private boolean affine;

  Linearizer(WorkingProblem problem, Scales scales, double[] slopes) {
    this.problem = problem;
    this.scales = scales;
    this.slopes = slopes;
    base = problem.set.vector();
    baseValue = problem.set.vector();
    hasBounds = problem.set.hasBoundedShares;
    origin = hasBounds ? problem.set.vector() : base;
    originValue = problem.lower.isAffine() || hasBounds ? problem.set.vector() : baseValue;
    point = problem.set.vector();
    value = problem.set.vector();
    upperValue = problem.set.vector();
  }

  /** Returns the weight of ln x in the stage's operator. */
  double entropy(double eta) {
    return problem.upper instanceof EntropyLevel ? eta : 0;
  }

  /** Turns F(x) into the stage's operator, less its ln x. */
  void addUpper(double[] x, double eta, double[] g) {
    if (entropy(eta) > 0) {
      for (int i = 0; i < problem.own.dimension; i++) {
        g[i] += eta;
      }
    } else if (eta > 0) {
      problem.upper.apply(x, upperValue);
      problem.vectors.add(g, eta, upperValue, g);
    }
  }

  /** The sign of {@code g} tells which bound an outsider is on. Returns false if F overflows. */
  boolean build(double[] x, double[] g, Support support, int order, double eta, SupportModel out) {
    chooseBase(x, g, support);
    if (!Double.isFinite(problem.vectors.norm(base))) {
      return false;
    }
    evaluate(base, eta, baseValue);
    // An affine operator is differenced from the origin, where its product skips all but one
    // column.
    affine = problem.lower.isAffine() && (eta == 0 || problem.upper.isAffineBesideEntropy());
    if (affine) {
      Arrays.fill(point, 0);
      evaluate(point, eta, originValue);
    } else {
      placeOrigin(eta);
    }
    out.model.clear(order);
    listVariables(support, eta, out);
    int column = 0;
    double check = 0;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        for (int j = region.start(group); j < region.start(group + 1); j++) {
          if (support.contains(j)) {
            check += differentiate(region, group, column++, eta, out);
          }
        }
      }
    }
    return Double.isFinite(check);
  }

  /**
   * A pull toward the base picks the nearest of many solutions, and keeps the matrix regular. It
   * stays below the base's error, which may be all that tells two near ties apart.
   */
  void addPull(double eta, double error, SupportModel out) {
    double share = eta > 0 ? 1e-6 : Math.min(1e-6, Math.max(1e-13, 1e-2 * error));
    double upperSlope = eta * scales.criterion / (scales.length * scales.length);
    for (int k = 0; k < out.size; k++) {
      double pull = share * slopes[out.coordinate[k]];
      out.model.entries[out.model.rowStarts[k] + k] +=
          eta > 0 ? Math.min(pull, 1e-3 * upperSlope) : pull;
    }
  }

  private void placeOrigin(double eta) {
    if (hasBounds) {
      System.arraycopy(base, 0, origin, 0, base.length);
      for (Region region : problem.set.regions) {
        if (region instanceof BoundedRegion bounded) {
          bounded.moveInward(INWARD, origin);
        }
      }
      evaluate(origin, eta, originValue);
    }
    System.arraycopy(origin, 0, point, 0, origin.length);
  }

  private void chooseBase(double[] x, double[] g, Support support) {
    for (Region region : problem.set.regions) {
      for (int i = region.from; i < region.to; i++) {
        boolean atTop = g[i] < 0 && Double.isFinite(region.upper(i));
        base[i] = support.contains(i) ? x[i] : (atTop ? region.upper(i) : region.lower(i));
      }
      region.restore(base);
    }
  }

  private void listVariables(Support support, double eta, SupportModel out) {
    // A bound that only ηH presses on is missed by the barrier over η, which must be far below η.
    double share = eta > 0 ? eta / scales.balancedEta() : 1;
    out.finalBarrier = Math.max(1e-30, Math.min(1e-17, 1e-12 * share * share));
    out.size = 0;
    double energy = 0;
    for (int i = 0; i < base.length; i++) {
      out.size += support.contains(i) ? 1 : 0;
      energy += slopes[i] * base[i] * base[i] / base.length;
    }
    int k = 0;
    int multiplier = out.size;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        int end = region.start(group + 1);
        double mass = region.mass(group);
        double level =
            region.isSimplex()
                ? region.level(problem.set.machine.ops(), group, base, baseValue)
                : 0;
        int firstVariable = k;
        for (int i = first; i < end; i++) {
          if (support.contains(i)) {
            double typical =
                energy > 0 ? Math.sqrt(energy / slopes[i]) : scales.length / Math.sqrt(base.length);
            double size =
                Math.min(Math.max(typical, Math.abs(base[i])), region.upper(i) - region.lower(i));
            out.coordinate[k] = i;
            double ownEta = i < problem.own.dimension ? eta : 0;
            describe(out, k, base[i], baseValue[i] - level, slopes[i] + ownEta * scales.upperSlope);
            out.model.lower[k] = region.lower(i);
            out.model.upper[k] = region.upper(i);
            out.model.entropy[k] = entropy(ownEta);
            out.unit[k++] = region.isSimplex() ? mass / (end - first) : size;
          }
        }
        if (region.isSimplex()) {
          addMultiplier(out, multiplier++, firstVariable, k, slopes[first]);
        }
      }
    }
  }

  private static void describe(SupportModel out, int k, double base, double value, double slope) {
    out.model.base[k] = base;
    out.model.value[k] = value;
    out.model.balance[k] = 1 / Math.sqrt(slope);
    out.slope[k] = slope;
  }

  private static void addMultiplier(SupportModel out, int k, int from, int to, double slope) {
    LinearModel model = out.model;
    describe(out, k, 0, 0, 1 / slope);
    model.lower[k] = Double.NEGATIVE_INFINITY;
    model.upper[k] = Double.POSITIVE_INFINITY;
    model.entropy[k] = 0;
    out.unit[k] = slope;
    for (int i = from; i < to; i++) {
      model.entries[model.rowStarts[i] + k] = -1;
      model.entries[model.rowStarts[k] + i] = 1;
    }
  }

  /** Fills one column, and returns its sum. On a plain simplex the move is toward the vertex. */
  private double differentiate(Region region, int group, int column, double eta, SupportModel out) {
    int j = out.coordinate[column];
    int first = region.start(group);
    int end = region.start(group + 1);
    double move;
    if (affine) {
      move = LONG_MOVE * out.unit[column];
    } else if (region instanceof BoundedRegion bounded) {
      move = bounded.shiftLength(j, INWARD);
      bounded.payFor(group, move, point);
    } else if (region.isSimplex()) {
      for (int i = first; i < end; i++) {
        point[i] = (1 - SMALL_MOVE) * base[i];
      }
      move = SMALL_MOVE * region.mass(group);
    } else {
      boolean up = region.upper(j) - base[j] >= base[j] - region.lower(j);
      move = (up ? SMALL_MOVE : -SMALL_MOVE) * out.unit[column];
    }
    point[j] += move;
    evaluate(point, eta, value);
    if (affine) {
      point[j] = 0;
    } else {
      System.arraycopy(origin, first, point, first, end - first);
    }
    double[] before = affine || hasBounds ? originValue : baseValue;
    double sum = 0;
    for (int row = 0; row < out.size; row++) {
      int i = out.coordinate[row];
      double entry = move == 0 ? 0 : (value[i] - before[i]) / move;
      out.model.entries[out.model.rowStarts[row] + column] = entry;
      sum += entry;
    }
    return sum;
  }

  private void evaluate(double[] x, double eta, double[] out) {
    problem.lower.apply(x, out);
    addUpper(x, eta, out);
  }
}
