package dev.bivi.method.newton;

import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.method.certify.Scales;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.set.Region;
import dev.bivi.method.step.WorkingProblem;

/** Builds a stage's {@link LinearModel} on a support, from differences taken inside X. */
final class Linearizer {
  private static final double SMALL_MOVE = 1e-6;

  /** The point with every coordinate outside the support on its bound. */
  final double[] base;

  private final WorkingProblem problem;
  private final Scales scales;
  private final double[] slopes;
  private final double[] baseValue;
  private final double[] point;
  private final double[] value;
  private final double[] upperValue;

  Linearizer(WorkingProblem problem, Scales scales, double[] slopes) {
    this.problem = problem;
    this.scales = scales;
    this.slopes = slopes;
    base = problem.set.vector();
    baseValue = problem.set.vector();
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
      for (int i = 0; i < g.length; i++) {
        g[i] += eta;
      }
    } else if (eta > 0) {
      problem.upper.apply(x, upperValue);
      problem.vectors.add(g, eta, upperValue, g);
    }
  }

  /** The sign of {@code g} tells which bound an outsider is on. Returns false if F overflows. */
  boolean build(double[] x, double[] g, Support support, double eta, LinearModel model) {
    chooseBase(x, g, support);
    if (!Double.isFinite(problem.vectors.norm(base))) {
      return false;
    }
    evaluate(base, eta, baseValue);
    System.arraycopy(base, 0, point, 0, base.length);
    listVariables(support, eta, model);
    // A pull toward the base picks the nearest of many solutions, and keeps the matrix regular.
    double upperSlope = eta * scales.criterion / (scales.length * scales.length);
    int column = 0;
    double check = 0;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        for (int j = region.start(group); j < region.start(group + 1); j++) {
          if (support.contains(j)) {
            check += differentiate(region, group, column, eta, model);
            double pull = 1e-6 * slopes[j];
            model.jacobian[column][column] += eta > 0 ? Math.min(pull, 1e-3 * upperSlope) : pull;
            column++;
          }
        }
      }
    }
    return Double.isFinite(check);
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

  private void listVariables(Support support, double eta, LinearModel model) {
    model.size = 0;
    model.simplices = 0;
    model.entropy = entropy(eta);
    // A bound that only ηH presses on is missed by the barrier over η, which must be far below η.
    double share = eta > 0 ? eta / scales.balancedEta() : 1;
    model.finalBarrier = Math.max(1e-30, Math.min(1e-17, 1e-12 * share * share));
    double typical = scales.lengthAt(problem.vectors.norm(base)) / Math.sqrt(base.length);
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        int end = region.start(group + 1);
        double mass = region.mass(group);
        int simplex = region.isSimplex() ? model.simplices++ : -1;
        double level =
            simplex < 0 ? 0 : Dot.of(problem.set.machine.ops(), base, baseValue, first, end) / mass;
        for (int i = first; i < end; i++) {
          if (support.contains(i)) {
            int k = model.size++;
            model.coordinate[k] = i;
            model.base[k] = base[i];
            model.value[k] = baseValue[i] - level;
            model.lower[k] = region.lower(i);
            model.upper[k] = region.upper(i);
            model.slope[k] = slopes[i] + eta * scales.upperSlope;
            double size =
                Math.min(Math.max(typical, Math.abs(base[i])), region.upper(i) - region.lower(i));
            model.unit[k] = simplex < 0 ? size : mass / (end - first);
            model.simplex[k] = simplex;
          }
        }
      }
    }
  }

  /** Fills one column, and returns its sum. On a simplex the move is toward the vertex. */
  private double differentiate(
      Region region, int group, int column, double eta, LinearModel model) {
    int j = model.coordinate[column];
    int first = region.start(group);
    int end = region.start(group + 1);
    boolean exact = problem.lower.isAffine() && (eta == 0 || problem.upper.isAffineBesideEntropy());
    double share = exact ? 0.25 : SMALL_MOVE;
    double move;
    if (model.simplex[column] >= 0) {
      for (int i = first; i < end; i++) {
        point[i] = (1 - share) * base[i];
      }
      move = share * region.mass(group);
    } else {
      boolean up = region.upper(j) - base[j] >= base[j] - region.lower(j);
      move = (up ? share : -share) * model.unit[column];
    }
    point[j] += move;
    evaluate(point, eta, value);
    System.arraycopy(base, first, point, first, end - first);
    double sum = 0;
    for (int row = 0; row < model.size; row++) {
      int i = model.coordinate[row];
      model.jacobian[row][column] = (value[i] - baseValue[i]) / move;
      sum += model.jacobian[row][column];
    }
    return sum;
  }

  private void evaluate(double[] x, double eta, double[] out) {
    problem.lower.apply(x, out);
    addUpper(x, eta, out);
  }
}
