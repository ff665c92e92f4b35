package dev.bivi.method.linear;

import java.util.Arrays;

/** The median of some binary exponents, found by counting them. */
public final class Median {
  private static final int WIDEST = Double.MAX_EXPONENT;

  private final int[] counts = new int[2 * WIDEST + 1];
  private long total;

  public void clear() {
    Arrays.fill(counts, 0);
    total = 0;
  }

  public void add(int exponent) {
    counts[WIDEST + Math.max(-WIDEST, Math.min(exponent, WIDEST))]++;
    total++;
  }

  /** Returns the lower median, or the fallback if nothing was added. */
  public int orElse(int fallback) {
    int at = 0;
    for (long below = counts[0]; 2 * below < total; below += counts[at]) {
      at++;
    }
    return total == 0 ? fallback : at - WIDEST;
  }
}
