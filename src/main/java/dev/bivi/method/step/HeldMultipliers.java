package dev.bivi.method.step;

import dev.bivi.kernel.internal.tile.GroupTree;
import dev.bivi.method.geometry.Point;
import dev.bivi.method.operator.ConstrainedOperator;
import dev.bivi.method.operator.GroupRows;
import dev.bivi.method.set.CrossingLimits;
import dev.bivi.method.set.Region;
import java.util.Arrays;

/**
 * The multipliers of the rows that the prox holds. They are 0 in the steps, and are read off the
 * operator when a point is to be judged.
 *
 * <p>At a solution the operator has one level on all free shares of a simplex, but for the groups
 * on a limit, which have levels of their own. A price is the step from a group's level to its
 * parent's.
 */
public final class HeldMultipliers {
  /** A share or a sum within this part of the mass of a bound is on it. */
  private static final double ON = 1e-12;

  final GroupRows rows;

  private final ConstrainedOperator operator;
  private final double[] prices;
  private final double[] stepped;

  // For each node of one tree: its sum, the weight and the weighted sum of the operator on the free
  // shares that have its level, and the interval that all others leave to that level.
  private final double[] sums;
  private final double[] weights;
  private final double[] moments;
  private final double[] floors;
  private final double[] ceilings;
  private final double[] levels;

  public HeldMultipliers(GroupRows rows, ConstrainedOperator operator) {
    this.rows = rows;
    this.operator = operator;
    prices = new double[rows.coefficients.length];
    stepped = new double[rows.haveCrossings() ? operator.own : 0];
    int nodes = rows.simplices.stream().mapToInt(each -> each.tree().groups.length).max().orElse(0);
    sums = new double[nodes];
    weights = new double[nodes];
    moments = new double[nodes];
    floors = new double[nodes];
    ceilings = new double[nodes];
    levels = new double[nodes];
  }

  /** Tells whether the multiplier at a coordinate is one of these. */
  boolean holds(int coordinate) {
    return rows.coefficients[operator.rowOf(coordinate)] != 0;
  }

  /** Writes 0 to those in a range of a point. */
  public void clear(Point point, int from, int to) {
    for (int i = Math.max(from, operator.own); i < to; i++) {
      if (holds(i)) {
        point.primal[i] = 0;
        point.dual[i] = 0;
      }
    }
  }

  /**
   * Gives a point in which they are 0 the prices that suit the stage's operator g there, and adds
   * those to {@code value}, which may be g.
   */
  public void price(Point point, double[] g, double[] value, double[] slopes) {
    if (stepped.length > 0) {
      priceCrossings(point.primal, g, value, slopes);
    }
    for (int s = 0; s < rows.simplices.size(); s++) {
      GroupRows.Simplex simplex = rows.simplices.get(s);
      GroupTree tree = simplex.tree();
      int first = simplex.region().start(simplex.group());
      double near = ON * simplex.region().extent(simplex.group(), point.primal);
      double usual = survey(simplex, point.primal, g, near);
      raise(tree, near);
      descend(tree, usual, near);
      for (int j = 0; j < tree.owners.length; j++) {
        value[first + j] += levels[0] - levels[tree.owners[j]];
      }
    }
    for (int i = operator.own; i < point.primal.length; i++) {
      if (holds(i)) {
        point.primal[i] = operator.multiplierFor(i, prices[operator.rowOf(i)]);
        point.dual[i] = point.primal[i];
      }
    }
  }

  /**
   * A step down g from a solution comes back to it, with shifts that are the prices over its slope.
   */
  private void priceCrossings(double[] x, double[] g, double[] value, double[] slopes) {
    for (int i = 0; i < stepped.length; i++) {
      stepped[i] = x[i] - g[i] / slopes[i];
    }
    rows.forEachCrossing(CrossingLimits::changeSeries);
    rows.project(stepped);
    for (int s = 0; s < rows.simplices.size(); s++) {
      GroupRows.Simplex simplex = rows.simplices.get(s);
      CrossingLimits crossing = simplex.crossing();
      int first = simplex.region().start(simplex.group());
      for (int k = 0; crossing != null && k < crossing.groups.length; k++) {
        double price = crossing.shifts[k] * slopes[first];
        int row = crossing.groups[k].number();
        prices[row] = price / rows.coefficients[row];
        for (int member : crossing.groups[k].members()) {
          value[first + member] += price;
          g[first + member] += g == value ? 0 : price;
        }
      }
    }
    rows.forEachCrossing(CrossingLimits::changeSeries);
  }

  /** Takes each node's own shares, and returns the mean of g on all that are held. */
  private double survey(GroupRows.Simplex simplex, double[] x, double[] g, double near) {
    Region region = simplex.region();
    int[] owners = simplex.tree().owners;
    int nodes = simplex.tree().groups.length;
    Arrays.fill(sums, 0, nodes, 0);
    Arrays.fill(weights, 0, nodes, 0);
    Arrays.fill(moments, 0, nodes, 0);
    Arrays.fill(floors, 0, nodes, Double.NEGATIVE_INFINITY);
    Arrays.fill(ceilings, 0, nodes, Double.POSITIVE_INFINITY);
    double total = 0;
    double moment = 0;
    for (int j = 0, i = region.start(simplex.group()); j < owners.length; j++, i++) {
      int node = owners[j];
      double below = x[i] - region.lower(i);
      double above = region.upper(i) - x[i];
      sums[node] += x[i];
      total += Math.abs(x[i]);
      moment += Math.abs(x[i]) * g[i];
      if (below > near && above > near) {
        double weight = Math.min(near / ON, Math.min(below, above));
        weights[node] += weight;
        moments[node] += weight * g[i];
      } else if (above > near) {
        ceilings[node] = Math.min(ceilings[node], g[i]);
      } else if (below > near) {
        floors[node] = Math.max(floors[node], g[i]);
      }
    }
    return moment / total;
  }

  /** Hands each node's findings to its parent. */
  private void raise(GroupTree tree, double near) {
    for (int node = tree.groups.length - 1; node > 0; node--) {
      int parent = tree.parents[node];
      boolean full = isFull(tree, node, near);
      boolean least = isLeast(tree, node, near);
      sums[parent] += sums[node];
      boolean known = (full || least) && weights[node] > 0;
      if (!least) {
        floors[parent] = Math.max(floors[parent], known ? mean(node) : floors[node]);
      }
      if (!full) {
        ceilings[parent] = Math.min(ceilings[parent], known ? mean(node) : ceilings[node]);
      }
      if (!full && !least) {
        weights[parent] += weights[node];
        moments[parent] += moments[node];
      }
    }
  }

  /** A level that nothing fixes stays as near to its parent's as it may, for the least price. */
  private void descend(GroupTree tree, double usual, double near) {
    levels[0] = level(0, usual);
    for (int node = 1; node < tree.groups.length; node++) {
      double outer = levels[tree.parents[node]];
      double price = outer - level(node, outer);
      price = (price > 0 ? isFull(tree, node, near) : isLeast(tree, node, near)) ? price : 0;
      levels[node] = outer - price;
      int row = tree.groups[node].number();
      prices[row] = price / rows.coefficients[row];
    }
  }

  private double level(int node, double preferred) {
    if (weights[node] > 0) {
      return mean(node);
    }
    return floors[node] > ceilings[node]
        ? floors[node] / 2 + ceilings[node] / 2
        : Math.max(floors[node], Math.min(preferred, ceilings[node]));
  }

  private double mean(int node) {
    return moments[node] / weights[node];
  }

  private boolean isFull(GroupTree tree, int node, double near) {
    return sums[node] >= tree.groups[node].max() - near;
  }

  private boolean isLeast(GroupTree tree, int node, double near) {
    return sums[node] <= tree.groups[node].min() + near;
  }
}
