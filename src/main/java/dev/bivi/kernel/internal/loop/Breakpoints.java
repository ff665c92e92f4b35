package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.loop.BoundedProjection.ABOVE;
import static dev.bivi.kernel.internal.loop.BoundedProjection.BELOW;
import static dev.bivi.kernel.internal.loop.BoundedProjection.FINE;
import static dev.bivi.kernel.internal.loop.BoundedProjection.SPARE;
import static dev.bivi.kernel.internal.loop.BoundedProjection.TRIAL;
import static dev.bivi.kernel.internal.loop.BoundedProjection.WIDTH;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/**
 * Starts {@link BoundedProjection} for tiny blocks at the answer but for rounding, so that one pass
 * mostly ends the search.
 *
 * <p>Let A(k) sum the k largest v − lower, less the spare mass, and B(j) the j largest v − upper.
 * With j entries on their upper bounds, τ is the largest (A(k) − B(j)) / (k − j) over k above j.
 * The answer is the least of those, over the j whose entries cannot hold all the mass.
 */
public class Breakpoints extends Loop {
  /** The size of the largest tiny block. A group has at least so many rows. */
  public static final int ROWS = 4;

  protected static final double THIRD = 1.0 / 3;

  private static final Twins<Breakpoints> TWINS = new Twins<>(new Breakpoints(), 8000);

  /** Returns the twin to run on so many elements. */
  public static Breakpoints on(Dispatch on, long elements) {
    return on.pick(TWINS, elements);
  }

  /** Writes the trial and bracket of each tiny block in a group's columns, all of them or none. */
  public void start(
      double[] v,
      int at,
      double[] lower,
      double[] upper,
      int tableAt,
      double[] state,
      int s,
      double[] targets,
      int t,
      int columns) {
    for (int c = 0; c < columns; c++) {
      double spare = targets[t + SPARE + c];
      if (!Double.isNaN(spare)) {
        // The state is free until the first pass, so it holds the sorted breakpoints meanwhile.
        int i = s + c;
        sort(v, at + c, upper, tableAt + c, state, i);
        double b1 = state[i];
        double b2 = b1 + state[i + WIDTH];
        double b3 = b2 + state[i + 2 * WIDTH];
        sort(v, at + c, lower, tableAt + c, state, i);
        double a1 = state[i] - spare;
        double a2 = a1 + state[i + WIDTH];
        double a3 = a2 + state[i + 2 * WIDTH];
        double a4 = a3 + state[i + 3 * WIDTH];
        double trial = Math.max(Math.max(a1, a2 * 0.5), Math.max(a3 * THIRD, a4 * 0.25));
        double one = Math.max(Math.max(a2 - b1, (a3 - b1) * 0.5), (a4 - b1) * THIRD);
        double two = Math.max(a3 - b2, (a4 - b2) * 0.5);
        trial = a1 < b1 && one < trial ? one : trial;
        trial = a2 < b2 && two < trial ? two : trial;
        state[i + TRIAL] = a3 < b3 && a4 - b3 < trial ? a4 - b3 : trial;
        state[i + FINE] = 0;
        state[i + BELOW] = Double.NEGATIVE_INFINITY;
        state[i + ABOVE] = Double.POSITIVE_INFINITY;
      }
    }
  }

  /** Writes a column of v − bounds in falling order. */
  private static void sort(double[] v, int at, double[] bounds, int tableAt, double[] out, int to) {
    for (int i = 0; i < ROWS * WIDTH; i += WIDTH) {
      out[to + i] = v[at + i] - bounds[tableAt + i];
    }
    order(out, to, to + WIDTH);
    order(out, to + 2 * WIDTH, to + 3 * WIDTH);
    order(out, to, to + 2 * WIDTH);
    order(out, to + WIDTH, to + 3 * WIDTH);
    order(out, to + WIDTH, to + 2 * WIDTH);
  }

  private static void order(double[] x, int i, int j) {
    double first = x[i];
    double second = x[j];
    x[i] = second > first ? second : first;
    x[j] = second > first ? first : second;
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      int n = r.variant();
      double[] upper = n % 2 == 0 ? r.huge : r.odd;
      start(r.either(), n, r.plain, upper, 2 * n, r.out, 0, r.either(), 3 * n, n == 0 ? 0 : WIDTH);
    }
  }
}
