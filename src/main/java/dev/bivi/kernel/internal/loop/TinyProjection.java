package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/**
 * Projects the columns of groups of two or four rows, laid out as for {@link ShortProjection} but
 * without a header. A column is sorted in registers, and its threshold is the largest (prefix sum −
 * mass) / length (Held, Wolfe and Crowder, 1974).
 */
public class TinyProjection extends Loop {
  private static final Twins<TinyProjection> TWINS = new Twins<>(new TinyProjection(), 2500);

  protected static final int WIDTH = ShortProjection.WIDTH;

  /** Returns the twin to run on so many elements. */
  public static TinyProjection on(Dispatch on, long elements) {
    return on.pick(TWINS, elements);
  }

  /**
   * Projects so many columns of two rows, which start at a cell, into the same cells of points.
   * Idle columns of the last group may be written too. A column with +∞ comes out wrong.
   *
   * @return false only if every column with +∞ also holds NaN
   */
  public boolean pairs(
      double[] panel, int at, int columns, double[] masses, int massAt, double[] points) {
    boolean infinite = false;
    for (int column = 0; column < columns; column++) {
      int i = at + cell(column, 2);
      double a = panel[i];
      double b = panel[i + WIDTH];
      double top = Math.max(a, b);
      double one = -masses[massAt + column];
      double threshold = Math.max(one, (one + (Math.min(a, b) - top)) * 0.5);
      points[i] = Math.max(a - top - threshold, 0);
      points[i + WIDTH] = Math.max(b - top - threshold, 0);
      infinite |= top == Double.POSITIVE_INFINITY;
    }
    return infinite;
  }

  /** Like {@link #pairs}, for four rows. */
  public boolean fours(
      double[] panel, int at, int columns, double[] masses, int massAt, double[] points) {
    boolean infinite = false;
    for (int column = 0; column < columns; column++) {
      int i = at + cell(column, 4);
      double a = panel[i];
      double b = panel[i + WIDTH];
      double c = panel[i + 2 * WIDTH];
      double d = panel[i + 3 * WIDTH];
      double top = Math.max(Math.max(a, b), Math.max(c, d));
      double lesserHigh = Math.min(Math.max(a, b), Math.max(c, d)) - top;
      double greaterLow = Math.max(Math.min(a, b), Math.min(c, d)) - top;
      double least = Math.min(Math.min(a, b), Math.min(c, d)) - top;
      double one = -masses[massAt + column];
      double two = one + Math.max(lesserHigh, greaterLow);
      double three = one + lesserHigh + greaterLow;
      double threshold =
          Math.max(Math.max(one, two * 0.5), Math.max(three * (1.0 / 3), (three + least) * 0.25));
      points[i] = Math.max(a - top - threshold, 0);
      points[i + WIDTH] = Math.max(b - top - threshold, 0);
      points[i + 2 * WIDTH] = Math.max(c - top - threshold, 0);
      points[i + 3 * WIDTH] = Math.max(d - top - threshold, 0);
      infinite |= top == Double.POSITIVE_INFINITY;
    }
    return infinite;
  }

  /** Where a column starts among groups of so many rows. */
  protected static int cell(int column, int rows) {
    return (column & -WIDTH) * rows + (column & (WIDTH - 1));
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      int columns = r.variant() % 5 * WIDTH;
      pairs(r.either(), r.variant(), columns, r.plain, 0, r.out);
      fours(r.either(), Rehearsal.LENGTH / 2 + r.variant(), columns, r.plain, 0, r.out);
    }
  }
}
