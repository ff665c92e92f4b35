package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;
import java.util.Arrays;

/**
 * Newton's method on Σ clip(v − τ, lower, upper) = mass, for eight columns side by side. The sum is
 * neither convex nor concave in τ, so a step that leaves the bracket gives way to bisection.
 *
 * <p>A group is so many cells of a row-major matrix with {@link #WIDTH} columns. Its state is
 * {@link #STATE} cells of another, whose rows the constants name.
 */
public class BoundedProjection extends Loop {
  /** The columns in a group. */
  public static final int WIDTH = 8;

  /** τ, rounded. */
  public static final int TRIAL = 0;

  /** What that rounding took. With it, huge entries cost no accuracy. */
  public static final int FINE = WIDTH;

  /** A τ that is too low. */
  public static final int BELOW = 2 * WIDTH;

  /** A τ that is too high. */
  public static final int ABOVE = 3 * WIDTH;

  /** The column's sum. */
  public static final int SUM = 4 * WIDTH;

  /** The number of its entries strictly between their bounds. */
  public static final int FREE = 5 * WIDTH;

  /** The cells of a group's state. */
  public static final int STATE = 6 * WIDTH;

  /** The row of a group's targets with the masses. */
  public static final int MASS = 0;

  /** The row with how far each sum may miss its mass, which bounds each entry's error. */
  public static final int TOLERANCE = WIDTH;

  /** The row with one over each size. */
  public static final int SHARE = 2 * WIDTH;

  /** The row with the mass above the lower bounds, or NaN if {@link Breakpoints} cannot start. */
  public static final int SPARE = 3 * WIDTH;

  // The rows with the least and the greatest entry of some point that has the mass.
  public static final int LEAST = 4 * WIDTH;
  public static final int MOST = 5 * WIDTH;

  /** The cells of a group's targets. */
  public static final int TARGETS = 6 * WIDTH;

  /** Widens the first bracket, whose end is the answer where the bounds leave one point. */
  protected static final double MARGIN = 1.0 / 16;

  /** A step within this share of τ is too fine for the bracket to judge. */
  protected static final double FINE_STEP = 0x1p-50;

  private static final Twins<BoundedProjection> TWINS = new Twins<>(new BoundedProjection(), 8000);

  /** Returns the twin to run on so many elements. */
  public static BoundedProjection on(Dispatch on, long elements) {
    return on.pick(TWINS, elements);
  }

  /**
   * Writes each column's first entry as its trial, and how the entries differ from it: in sum, and
   * at most either way. A column with NaN has a NaN sum and no meaningful extremes.
   */
  public void survey(double[] v, int at, int cells, double[] state, int s) {
    for (int c = 0; c < WIDTH && cells > 0; c++) {
      double first = v[at + c];
      long fall = 0;
      long rise = 0;
      double sum = 0;
      for (int i = c; i < cells; i += WIDTH) {
        // As a long, a negative difference loses to 0, and the others keep their order.
        fall = Math.max(fall, Double.doubleToRawLongBits(first - v[at + i]));
        rise = Math.max(rise, Double.doubleToRawLongBits(v[at + i] - first));
        sum += v[at + i] - first;
      }
      state[s + TRIAL + c] = first;
      state[s + BELOW + c] = first - Double.longBitsToDouble(fall) + 0 * sum;
      state[s + ABOVE + c] = first + Double.longBitsToDouble(rise) + 0 * sum;
      state[s + SUM + c] = sum;
    }
  }

  /** Starts the first columns at the τ that ignores the bounds. Only tiny ones need no survey. */
  public void start(double[] state, int s, double[] targets, int t, int columns) {
    for (int c = 0; c < columns; c++) {
      int i = s + c;
      double margin = (state[i + ABOVE] - state[i + BELOW]) * MARGIN;
      boolean tiny = targets[t + SPARE + c] > Double.NEGATIVE_INFINITY;
      double below = state[i + BELOW] - margin - targets[t + MOST + c];
      double above = state[i + ABOVE] + margin - targets[t + LEAST + c];
      state[i + BELOW] = tiny ? Double.NEGATIVE_INFINITY : below;
      state[i + ABOVE] = tiny ? Double.POSITIVE_INFINITY : above;
      state[i + TRIAL] += (state[i + SUM] - targets[t + MASS + c]) * targets[t + SHARE + c];
      state[i + FINE] = 0;
    }
  }

  /**
   * Writes clip(v − τ, lower, upper) to the same cells of points, and sums and counts it. A τ that
   * is not finite gives a NaN sum.
   */
  public void pass(
      double[] v,
      int at,
      double[] lower,
      double[] upper,
      int tableAt,
      int cells,
      double[] state,
      int s,
      double[] points) {
    for (int c = 0; c < WIDTH && cells > 0; c++) {
      double trial = state[s + TRIAL + c];
      double fine = state[s + FINE + c];
      double sum = trial * 0;
      long free = 0;
      for (int i = c; i < cells; i += WIDTH) {
        double x = v[at + i] - trial - fine;
        boolean low = x <= lower[tableAt + i];
        boolean high = x >= upper[tableAt + i];
        x = high ? upper[tableAt + i] : low ? lower[tableAt + i] : x;
        points[at + i] = x;
        sum += x;
        free += high || low ? 0 : 1;
      }
      state[s + SUM + c] = sum;
      state[s + FREE + c] = (double) free;
    }
  }

  /** {@link #pass} where no bound has a minus sign, and v holds NaN only if τ is not finite. */
  public void unsignedPass(
      double[] v,
      int at,
      double[] lower,
      double[] upper,
      int tableAt,
      int cells,
      double[] state,
      int s,
      double[] points) {
    pass(v, at, lower, upper, tableAt, cells, state, s, points);
  }

  /**
   * Moves τ in those of the first columns that miss their mass. A NaN sum stops its column.
   *
   * @return 1 if any moved, else 0: a number, so that callers need no branch
   */
  public int step(double[] state, int s, double[] targets, int t, int columns) {
    int moved = 0;
    for (int c = 0; c < columns; c++) {
      double surplus = state[s + SUM + c] - targets[t + MASS + c];
      if (Math.abs(surplus) > targets[t + TOLERANCE + c]) {
        move(state, s + c, surplus);
        moved = 1;
      }
    }
    return moved;
  }

  private static void move(double[] state, int i, double surplus) {
    double trial = state[i + TRIAL];
    state[i + (surplus > 0 ? BELOW : ABOVE)] = trial;
    double step = state[i + FINE] + surplus / state[i + FREE];
    double next = trial + step;
    boolean newton =
        (next > state[i + BELOW] && next < state[i + ABOVE])
            || Math.abs(step) < Math.abs(trial) * FINE_STEP;
    state[i + TRIAL] = newton ? next : (state[i + BELOW] + state[i + ABOVE]) * 0.5;
    state[i + FINE] = newton ? step - (next - trial) : 0;
  }

  @Override
  public void rehearse(Rehearsal r) {
    double[] targets = r.scratch;
    Arrays.fill(targets, MASS, MASS + WIDTH, 9);
    Arrays.fill(targets, TOLERANCE, TOLERANCE + WIDTH, 1e-14);
    Arrays.fill(targets, SHARE, SHARE + WIDTH, 0.125);
    Arrays.fill(targets, SPARE, SPARE + WIDTH, Double.NaN);
    Arrays.fill(targets, LEAST, TARGETS, 1.125);
    targets[SPARE + 1] = 1;
    while (r.next()) {
      int cells = r.variant() % 19 * WIDTH;
      int columns = cells == 0 ? 0 : r.variant() % 5 == 0 ? 1 : WIDTH;
      int at = STATE + r.variant();
      survey(r.plain, at, cells, r.out, 0);
      start(r.out, 0, targets, 0, columns);
      unsignedPass(r.plain, at, r.plain, r.huge, 1, cells, r.out, 0, r.secondOut);
      r.keep(r.out[SUM] + r.out[FREE]);
      survey(r.either(), at, cells, r.out, 0);
      start(r.out, 0, targets, 0, columns);
      for (int pass = 0, again = 1; pass < 6 && again > 0; pass++) {
        pass(r.either(), at, r.plain, pass % 2 == 0 ? r.huge : r.odd, 1, cells, r.out, 0, r.out);
        again = step(r.out, 0, targets, 0, columns);
      }
    }
  }
}
