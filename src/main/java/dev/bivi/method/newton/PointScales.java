package dev.bivi.method.newton;

import dev.bivi.method.linear.Entries;

/**
 * The scales of a model at a point. They follow each variable's unit, and no slack bound or offset
 * elsewhere touches them.
 */
final class PointScales {
  /** All terms of a row with no offset can vanish. It has this share of the least row with one. */
  private static final double FLOOR = 1e-3;

  /** The size of each row's terms, |J||x| + |value|. */
  final double[] row;

  /** Each variable's own scale: the least size at which it would rule a row. */
  final double[] variable;

  /** Factors d that equilibrate dJd at the point. */
  final double[] factor;

  /** That share of the least row with an offset, in balanced units. */
  double floor;

  private final LinearModel model;

  PointScales(LinearModel model) {
    this.model = model;
    row = model.vector();
    variable = model.vector();
    factor = model.vector();
  }

  /** Takes {@link #row} alone. */
  void takeRowsAt(double[] x) {
    for (int i = 0; i < model.order; i++) {
      row[i] = model.entropy[i] + Math.abs(model.value[i]);
    }
    model.addTerms(x, row);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < model.order; i++) {
      least = model.driven[i] ? Math.min(least, row[i] * model.balance[i]) : least;
    }
    floor = Double.isFinite(least) ? FLOOR * least : 0;
    for (int i = 0; i < model.order; i++) {
      row[i] += model.driven[i] ? 0 : floor / model.balance[i];
    }
  }

  /**
   * With {@code inPlay}, a row counts an offset only as far as its other terms could balance it. A
   * huge force on a bound then gives no variable a huge scale.
   */
  void takeAt(double[] x, boolean inPlay) {
    takeRowsAt(x);
    double[] sums = factor;
    for (int i = 0; i < model.order; i++) {
      sums[i] = inPlay ? Math.min(row[i], 2 * (row[i] - Math.abs(model.value[i]))) : row[i];
      variable[i] = Double.POSITIVE_INFINITY;
    }
    Entries entries = model.entries;
    for (int k = 0; k < entries.count; k++) {
      double sum = sums[entries.rows[k]];
      double size = Math.abs(entries.values[k]);
      if (size * variable[entries.columns[k]] > sum && sum > 0) {
        variable[entries.columns[k]] = sum / size;
      }
    }
    for (int i = 0; i < model.order; i++) {
      variable[i] = variable[i] < Double.POSITIVE_INFINITY ? variable[i] : Math.abs(x[i]);
      double own = Math.sqrt(variable[i]) / Math.sqrt(row[i]);
      factor[i] = own > 0 && own < Double.POSITIVE_INFINITY ? own : model.balance[i];
    }
  }
}
