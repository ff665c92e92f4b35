package dev.bivi.method.newton;

import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;

/** Identifies the coordinates that are off their bounds at a stage's solution, or may be. */
final class Support {
  /** Under entropy, a slack of this many η leaves a share too small to matter. */
  private static final double ENTROPY_REACH = 30;

  private static final int SPARE_COORDINATES = 24;

  /** Where each coordinate would be after a step, as room to its nearer bound; negative if out. */
  private final double[] score;

  private final ShardedSet set;
  private final double[] slopes;
  private final int own;
  private double threshold;

  /** Entropy acts on the first {@code own} coordinates. */
  Support(ShardedSet set, int own, double[] slopes) {
    this.own = own;
    this.set = set;
    this.slopes = slopes;
    score = set.vector();
  }

  /**
   * Chooses the coordinates that look free and the likeliest others, {@code breadth} times as many
   * in all. Returns the order of their Newton system. It takes each simplex's multiplier out of g.
   */
  int identify(double[] x, double[] g, double entropy, double breadth) {
    int simplices = 0;
    double lowest = 0;
    for (Region region : set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        int end = region.start(group + 1);
        boolean simplex = region.isSimplex();
        simplices += simplex ? 1 : 0;
        double level = simplex ? region.level(set.machine.ops(), group, x, g) : 0;
        for (int i = first; i < end; i++) {
          g[i] -= level;
          double reach = i < own ? ENTROPY_REACH * entropy : 0;
          double atMost = x[i] - (g[i] - reach) / slopes[i];
          double atLeast = x[i] - (g[i] + reach) / slopes[i];
          score[i] = Math.min(atMost - region.lower(i), region.upper(i) - atLeast);
          lowest = Math.min(lowest, score[i]);
          score[i] = region.upper(i) > region.lower(i) ? score[i] : Double.NaN;
        }
      }
    }
    double wanted = breadth * countFrom(0) + SPARE_COORDINATES;
    double high = 0;
    threshold = lowest;
    for (int halving = 0; halving < 40 && countFrom(threshold) > wanted + 4; halving++) {
      double middle = (threshold + high) / 2;
      if (countFrom(middle) >= wanted) {
        threshold = middle;
      } else {
        high = middle;
      }
    }
    return countFrom(threshold) + simplices;
  }

  boolean contains(int coordinate) {
    return score[coordinate] >= threshold;
  }

  private int countFrom(double least) {
    int count = 0;
    for (double value : score) {
      count += value >= least ? 1 : 0;
    }
    return count;
  }
}
