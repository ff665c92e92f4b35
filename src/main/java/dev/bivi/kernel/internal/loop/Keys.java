package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/**
 * The passes of a projection along one block of at least a vector. An entry's <i>key</i> is v − top
 * + origin, for a power of two as the origin. Doubles from half of that up to it are evenly spaced,
 * so their bits add up exactly: in any order, and with or without the keys that are too low.
 */
public class Keys extends Loop {
  /** The cells that a list needs beyond the block's size. */
  public static final int SLACK = 24;

  // A list's totals: Σ max(key − level, 0) in steps of the grid, as its multiples of 2³² and the
  // rest, and the number of its positive terms.
  public static final int HIGH = 0;
  public static final int LOW = 1;
  public static final int TERMS = 2;
  public static final int TOTALS = 3;

  private static final Twins<Keys> TWINS = new Twins<>(new Keys(), 2500);

  /** Returns the twin to run on so many elements. */
  public static Keys on(Dispatch on, long elements) {
    return on.pick(TWINS, elements);
  }

  /**
   * Lists the keys of v[from, to), at least those above half the origin.
   *
   * @param sift whether it would pay to leave the others out
   * @return the end of the list, which only the same twin can read
   */
  public int list(
      double[] v,
      int from,
      int to,
      double top,
      double origin,
      boolean sift,
      double[] keys,
      int keysAt) {
    int end = keysAt;
    for (int i = from; i < to; i++) {
      // Sign bits, here and below, since a branch would be a coin toss.
      double key = v[i] - top + origin;
      keys[end] = key;
      end += (int) (Double.doubleToRawLongBits(origin / 2 - key) >>> 63);
    }
    return end;
  }

  /** Adds to a list's totals, in multiples of 16 keys and at most 1,024. */
  public void addExcess(
      double[] keys, int from, int to, double level, long[] totals, int totalsAt) {
    long levelBits = Double.doubleToRawLongBits(level);
    long sum = 0;
    long terms = 0;
    for (int i = from; i < to; i++) {
      long shortfall = levelBits - Double.doubleToRawLongBits(keys[i]);
      long above = shortfall >> 63;
      sum -= shortfall & above;
      terms -= above;
    }
    add(sum, terms, totals, totalsAt);
  }

  protected static void add(long excess, long terms, long[] totals, int at) {
    long low = totals[at + LOW] + excess;
    totals[at + HIGH] += low >>> 32;
    totals[at + LOW] = low & 0xffffffffL;
    totals[at + TERMS] += terms;
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      int from = r.variant();
      int to = from + (from == 0 ? 0 : 16 + r.length());
      double origin = 0.125 * (1 << (from % 7));
      int end = list(r.plain, from, to, 3, origin, from % 2 == 0, r.scratch, 0);
      addExcess(r.scratch, 0, end, origin * 0.625, r.totals, 0);
      for (long total : r.totals) {
        r.keep((double) total);
      }
    }
  }
}
