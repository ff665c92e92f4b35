package dev.bivi.method.newton;

import java.util.Arrays;

/**
 * Finds a model's {@link LinearModel#balance} before there is a point. Geometric means of the
 * entries (after Curtis and Reid) undo any change of units, and Ruiz's passes then cap the largest.
 */
final class Balancing {
  private static final int GEOMETRIC_PASSES = 12;
  private static final int RUIZ_PASSES = 3;

  /**
   * An offset counts for so much of an entry. It only has to settle what the matrix leaves open.
   */
  private static final double OFFSET_WEIGHT = 0.5;

  /** An offset pulls by no more powers of two than this, as a slack one may be of any size. */
  private static final double LONGEST_PULL = 8;

  private final LinearModel model;
  private final double[] logs;
  private final double[] sums;
  private final double[] counts;

  /** Takes three vectors of scratch. */
  Balancing(LinearModel model, double[] logs, double[] sums, double[] counts) {
    this.model = model;
    this.logs = logs;
    this.sums = sums;
    this.counts = counts;
  }

  void run() {
    Arrays.fill(logs, 0);
    for (int pass = 0; pass < GEOMETRIC_PASSES; pass++) {
      gather(false);
      if (pass >= GEOMETRIC_PASSES / 3) {
        addOffsets();
      }
      for (int i = 0; i < model.order; i++) {
        logs[i] -= counts[i] > 0 ? 0.6 * sums[i] / counts[i] : 0;
      }
    }
    for (int pass = 0; pass < RUIZ_PASSES; pass++) {
      gather(true);
      for (int i = 0; i < model.order; i++) {
        logs[i] -= counts[i] > 0 ? sums[i] / 2 : 0;
      }
    }
    for (int i = 0; i < model.order; i++) {
      model.balance[i] = Math.scalb(1.0, (int) Math.rint(logs[i]));
    }
  }

  /** Adds up the scaled entries' binary logarithms in each row and column, or finds the largest. */
  private void gather(boolean largest) {
    Arrays.fill(sums, largest ? Double.NEGATIVE_INFINITY : 0);
    Arrays.fill(counts, 0);
    for (int i = 0; i < model.order; i++) {
      for (int k = model.rowStarts[i]; k < model.rowStarts[i + 1]; k++) {
        int j = model.column(i, k);
        if (model.entries[k] != 0 && !model.isPinned(i) && !model.isPinned(j)) {
          double log = Math.getExponent(model.entries[k]) + logs[i] + logs[j];
          sums[i] = largest ? Math.max(sums[i], log) : sums[i] + log;
          sums[j] = largest ? Math.max(sums[j], log) : sums[j] + log;
          counts[i]++;
          counts[j]++;
        }
      }
    }
  }

  private void addOffsets() {
    double total = 0;
    int count = 0;
    for (int i = 0; i < model.order; i++) {
      if (model.value[i] != 0) {
        total += Math.getExponent(model.value[i]) + logs[i];
        count++;
      }
    }
    for (int i = 0; i < model.order; i++) {
      if (model.value[i] != 0) {
        double pull = Math.getExponent(model.value[i]) + logs[i] - total / count;
        double most = counts[i] > 0 ? LONGEST_PULL : Double.POSITIVE_INFINITY;
        sums[i] += OFFSET_WEIGHT * Math.max(-most, Math.min(pull, most));
        counts[i] += OFFSET_WEIGHT;
      }
    }
  }
}
