package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;
import java.util.Arrays;

/**
 * Projects a group of short blocks side by side, by Newton's method on Σ max(v − τ, 0) = mass
 * (Michelot, 1986). From τ = top − mass, each pass drops entries until the sum is right.
 *
 * <p>A group is the cells [from, to) of a panel: a row-major matrix with one block in each of its
 * {@link #WIDTH} columns, filled up with −∞. Its projection goes to the same cells of {@code
 * points}, where the {@link #HEADER} cells before it hold each column's state.
 */
public class ShortProjection extends Loop {
  /** The columns in a group. */
  public static final int WIDTH = 8;

  /** The offset from a group of the row with each column's largest entry. */
  public static final int TOP = -WIDTH;

  /** That of the threshold to try, measured from the top so that huge entries cost no accuracy. */
  public static final int TRIAL = -2 * WIDTH;

  /** The cells that a group needs before it. */
  public static final int HEADER = 2 * WIDTH;

  /** A column has ended when its sum is within this share of its mass, which bounds each error. */
  protected static final double TOLERANCE = 0x1p-49;

  /** Added to that, so that a step for a subnormal mass is never 0. */
  protected static final double LEAST_TOLERANCE = 128 * Double.MIN_VALUE;

  /** Raises a trial by an ulp or two where its step is lost in rounding, as it is beside ties. */
  protected static final double NUDGE = 1 - 0x1p-52;

  /** So many passes may step back, to undo a long step's rounding. Later ones rise, and so end. */
  protected static final int TWO_WAY_PASSES = 4;

  /** The trial by which the scalar twin knows a column that needs no more passes. */
  private static final double ENDED = Double.POSITIVE_INFINITY;

  private static final Twins<ShortProjection> TWINS = new Twins<>(new ShortProjection(), 3500);

  /** Returns the twin to run on so many elements. */
  public static ShortProjection on(Dispatch on, long elements) {
    return on.pick(TWINS, elements);
  }

  /** Fills a group's header for the first pass. */
  public void start(
      double[] panel, int from, int to, double[] masses, int massAt, double[] points) {
    for (int column = 0; column < WIDTH && from < to; column++) {
      int head = from + column;
      double top = panel[head];
      for (int i = head + WIDTH; i < to; i += WIDTH) {
        top = Math.max(top, panel[i]);
      }
      points[head + TOP] = top;
      points[head + TRIAL] = -masses[massAt + column];
    }
  }

  /**
   * Writes max(v − top − trial, 0), and takes a Newton step in each column that misses its mass. A
   * column with NaN, or without a finite top, ends as NaN.
   *
   * @param pass the number of passes that the group has had
   * @return 1 if the group needs another, else 0: a number, so that callers need no branch
   */
  public int pass(
      int pass, double[] panel, int from, int to, double[] masses, int massAt, double[] points) {
    int again = 0;
    for (int column = 0; column < WIDTH && from < to; column++) {
      if (points[from + column + TRIAL] != ENDED) {
        double next = passColumn(pass, panel, from + column, to, masses[massAt + column], points);
        points[from + column + TRIAL] = next;
        again |= next == ENDED ? 0 : 1;
      }
    }
    return again;
  }

  /** Returns the next trial. */
  private static double passColumn(
      int pass, double[] panel, int head, int to, double mass, double[] points) {
    double top = points[head + TOP];
    double trial = points[head + TRIAL];
    if (!Double.isFinite(top) || Double.isNaN(trial)) {
      for (int i = head; i < to; i += WIDTH) {
        points[i] = Double.NaN;
      }
      return ENDED;
    }
    double surplus = -mass;
    long count = 0;
    for (int i = head; i < to; i += WIDTH) {
      // Masks by the sign bit, since a branch here would be a coin toss.
      long rise = Double.doubleToRawLongBits(panel[i] - top - trial);
      long positive = (-rise & ~rise) >> 63;
      double point = Double.longBitsToDouble(rise & positive);
      points[i] = point;
      surplus += point;
      count -= positive;
    }
    double tolerance = mass * TOLERANCE + LEAST_TOLERANCE;
    if ((pass < TWO_WAY_PASSES ? Math.abs(surplus) : surplus) <= tolerance) {
      return ENDED;
    }
    double next = trial + surplus / count;
    return next == trial ? trial * NUDGE : next;
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      int from = HEADER + r.variant();
      int to = from + r.variant() % 19 * WIDTH;
      start(r.either(), from, to, r.plain, 0, r.out);
      for (int pass = 0, again = 1; again > 0; pass++) {
        again = pass(pass + r.variant() % 8, r.either(), from, to, r.plain, 0, r.out);
      }
      // The twins leave different states.
      Arrays.fill(r.out, from - HEADER, from, 0);
    }
  }
}
