package dev.bivi.method.linear;

import java.util.Arrays;

/**
 * Finds factors d that bring the entries of dAd near 1, and the offsets times d near each other.
 * Geometric means (after Curtis and Reid) undo any change of units, and Ruiz's passes then cap the
 * largest entries.
 */
public final class Balancing {
  private static final int GEOMETRIC_PASSES = 12;
  private static final int RUIZ_PASSES = 3;

  /** A whole step would swing between the two sides of a game or a linear programme. */
  private static final double DAMPING = 0.6;

  /** An offset counts for so much of an entry. It only settles what the matrix leaves open. */
  private static final double OFFSET_WEIGHT = 0.5;

  /** An offset pulls by no more powers of two than this, as a slack one may be of any size. */
  private static final double LONGEST_PULL = 8;

  /** An offset below this share of its row's largest entry may be rounding, and has no say. */
  private static final double DUST = 1e-11;

  /** Binary logarithms of the factors, NaN until something tells them. */
  private final double[] logs;

  private final double[] sums;
  private final double[] counts;
  private final double[] offsets;

  public Balancing(int capacity) {
    logs = new double[capacity];
    sums = new double[capacity];
    counts = new double[capacity];
    offsets = new double[capacity];
  }

  /** Keeps the factors that are given, and fills in those that are 0. */
  public void run(Entries matrix, int order, double[] given, double[] factors) {
    Arrays.fill(sums, 0, order, 0);
    for (int k = 0; k < matrix.count; k++) {
      sums[matrix.rows[k]] = Math.max(sums[matrix.rows[k]], Math.abs(matrix.values[k]));
    }
    for (int i = 0; i < order; i++) {
      offsets[i] = Math.abs(given[i]) > DUST * sums[i] ? given[i] : 0;
    }
    double level = commonLevel(matrix, factors);
    for (int i = 0; i < order; i++) {
      logs[i] = offsets[i] != 0 ? level - Math.getExponent(offsets[i]) : Double.NaN;
      logs[i] = factors[i] > 0 ? Math.getExponent(factors[i]) : logs[i];
    }
    for (int pass = 0; pass < GEOMETRIC_PASSES + RUIZ_PASSES; pass++) {
      boolean geometric = pass < GEOMETRIC_PASSES;
      gather(matrix, order, geometric);
      for (int i = 0; i < order; i++) {
        if (factors[i] == 0) {
          logs[i] = geometric ? towardMean(i, offsets[i], level) : logs[i] - sums[i] / 2;
          logs[i] = Double.isNaN(logs[i]) && pass == GEOMETRIC_PASSES / 2 ? 0 : logs[i];
        }
      }
    }
    for (int i = 0; i < order; i++) {
      factors[i] = factors[i] > 0 ? factors[i] : Math.scalb(1.0, (int) Math.rint(logs[i]));
    }
  }

  /** Returns the mean logarithm that offsets times their factors have if their entries are 1. */
  private double commonLevel(Entries matrix, double[] factors) {
    double sum = 0;
    int count = 0;
    for (int k = 0; k < matrix.count; k++) {
      double row = offsets[matrix.rows[k]];
      double column = offsets[matrix.columns[k]];
      double given = factors[matrix.columns[k]];
      int rest = Math.getExponent(row) - Math.getExponent(matrix.values[k]);
      if (row != 0 && given > 0) {
        sum += rest - Math.getExponent(given);
        count++;
      } else if (row != 0 && column != 0) {
        sum += (rest + Math.getExponent(column)) / 2.0;
        count++;
      }
    }
    return count == 0 ? 0 : sum / count;
  }

  private double towardMean(int i, double offset, double level) {
    if (Double.isNaN(logs[i])) {
      return -sums[i] / counts[i];
    }
    double pull = offset == 0 ? 0 : Math.getExponent(offset) + logs[i] - level;
    double sum = sums[i] + OFFSET_WEIGHT * Math.max(-LONGEST_PULL, Math.min(pull, LONGEST_PULL));
    return counts[i] == 0
        ? logs[i]
        : logs[i] - DAMPING * sum / (counts[i] + (offset == 0 ? 0 : OFFSET_WEIGHT));
  }

  /** Adds up the scaled entries' logarithms in each row and column, or else finds the largest. */
  private void gather(Entries matrix, int order, boolean all) {
    Arrays.fill(sums, 0, order, 0);
    Arrays.fill(counts, 0, order, 0);
    for (int k = 0; k < matrix.count; k++) {
      int exponent = Math.getExponent(matrix.values[k]);
      note(matrix.rows[k], exponent + logs[matrix.columns[k]], all);
      note(matrix.columns[k], exponent + logs[matrix.rows[k]], all);
    }
  }

  private void note(int i, double rest, boolean all) {
    if (!Double.isNaN(rest)) {
      double log = Double.isNaN(logs[i]) ? rest : rest + logs[i];
      sums[i] = all || counts[i] == 0 ? sums[i] + log : Math.max(sums[i], log);
      counts[i]++;
    }
  }
}
