package dev.bivi.game;

import dev.bivi.method.linear.LinearMap;
import java.util.Arrays;

/** Finds the constant to take out of a dense game's payoffs, so that those in play keep digits. */
final class PayoffLevel {
  /** Payoffs in play may lie so many times their own spread from zero, at a cost of two digits. */
  private static final double FURTHEST = 100;

  private final LinearMap payoffs;
  private final double[] rowLeast;
  private final double[] columnMost;
  private double nearest = Double.POSITIVE_INFINITY;

  PayoffLevel(LinearMap payoffs) {
    this.payoffs = payoffs;
    rowLeast = new double[payoffs.rows()];
    columnMost = new double[payoffs.columns()];
    Arrays.fill(rowLeast, Double.POSITIVE_INFINITY);
    Arrays.fill(columnMost, Double.NEGATIVE_INFINITY);
    payoffs.forEach(
        (row, column, value) -> {
          rowLeast[row] = value < rowLeast[row] ? value : rowLeast[row];
          columnMost[column] = value > columnMost[column] ? value : columnMost[column];
        });
  }

  /**
   * Returns the middle of the range, or 0 if that lies in it. A penalty can put either far from the
   * game's value, which is between maximin and minimax: then it is the nearer of those.
   */
  double constant() {
    double least = Arrays.stream(rowLeast).min().orElseThrow();
    double most = Arrays.stream(columnMost).max().orElseThrow();
    double middle = least <= 0 && most >= 0 ? 0 : least / 2 + most / 2;
    double maximin = Arrays.stream(rowLeast).max().orElseThrow();
    double minimax = Arrays.stream(columnMost).min().orElseThrow();
    double inPlay = Math.max(maximin, Math.min(middle, minimax));
    double spread = maximin < minimax ? minimax - maximin : distanceToNext(inPlay);
    return Math.abs(inPlay - middle) > FURTHEST * spread ? inPlay : middle;
  }

  private double distanceToNext(double saddle) {
    payoffs.forEach(
        (row, column, value) ->
            nearest = value == saddle ? nearest : Math.min(nearest, Math.abs(value - saddle)));
    return nearest;
  }
}
