package dev.bivi.method.newton;

import java.util.Arrays;

/**
 * The scales of a model at a point. They follow each variable's unit, and no slack bound or offset
 * elsewhere touches them.
 */
final class PointScales {
  /** The size of each row's terms, |J||x| + |value|. */
  final double[] row;

  /** Each variable's own scale: the least size at which it would rule a row. */
  final double[] variable;

  /** Factors d that equilibrate dJd at the point. */
  final double[] factor;

  private final LinearModel model;

  PointScales(LinearModel model) {
    this.model = model;
    row = model.vector();
    variable = model.vector();
    factor = model.vector();
  }

  void takeAt(double[] x) {
    takeAt(x, false);
  }

  /**
   * With {@code inPlay}, a row counts an offset only as far as its other terms could balance it. A
   * huge force on a bound then gives no variable a huge scale.
   */
  void takeAt(double[] x, boolean inPlay) {
    Arrays.fill(variable, 0, model.order, Double.POSITIVE_INFINITY);
    for (int i = 0; i < model.order; i++) {
      double sum = model.entropy[i];
      for (int k = model.rowStarts[i]; k < model.rowStarts[i + 1]; k++) {
        sum += Math.abs(model.entries[k] * x[model.column(i, k)]);
      }
      row[i] = sum + Math.abs(model.value[i]);
      sum = inPlay ? Math.min(row[i], 2 * sum) : row[i];
      for (int k = model.rowStarts[i]; sum > 0 && k < model.rowStarts[i + 1]; k++) {
        int j = model.column(i, k);
        double size = Math.abs(model.entries[k]);
        // A pinned variable's row is no equation, and does not care for the others.
        if (size * variable[j] > sum && !model.isPinned(i)) {
          variable[j] = sum / size;
        }
      }
    }
    for (int i = 0; i < model.order; i++) {
      boolean seen = variable[i] < Double.POSITIVE_INFINITY;
      variable[i] = seen ? variable[i] : Math.abs(x[i]);
      double own = Math.sqrt(variable[i]) / Math.sqrt(row[i]);
      factor[i] = own > 0 && own < Double.POSITIVE_INFINITY ? own : model.balance[i];
    }
  }
}
