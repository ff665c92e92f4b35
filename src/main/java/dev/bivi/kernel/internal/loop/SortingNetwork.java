package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Sorts the columns of a group, laid out as for {@link ShortProjection}, a row at a time. */
public class SortingNetwork extends Loop {
  private static final Twins<SortingNetwork> TWINS = new Twins<>(new SortingNetwork(), 8000);

  protected static final int WIDTH = ShortProjection.WIDTH;

  /** Returns the twin to run on so many elements. */
  public static SortingNetwork on(Dispatch on, long elements) {
    return on.pick(TWINS, elements);
  }

  /**
   * Sorts each column in descending order by Batcher's merge exchange (Knuth, algorithm 5.2.2M).
   * NaN stays in its column.
   */
  public final void sort(double[] cells, int from, int to) {
    int length = to - from;
    int half = Integer.highestOneBit(length / WIDTH - 1) * WIDTH;
    for (int bit = half; bit >= WIDTH; bit >>= 1) {
      exchange(cells, from, length - bit, bit, 0, bit);
      for (int reach = half; reach > bit; reach >>= 1) {
        exchange(cells, from, length - (reach - bit), bit, bit, reach - bit);
      }
    }
  }

  /** Orders the pair (i, i + distance) for each i below the limit with i &amp; bit == match. */
  protected void exchange(double[] cells, int at, int limit, int bit, int match, int distance) {
    for (int i = match; i < limit; i = (((i | bit) + 1) & ~bit) | match) {
      double a = cells[at + i];
      double b = cells[at + i + distance];
      cells[at + i] = Math.max(a, b);
      cells[at + i + distance] = Math.min(a, b);
    }
  }

  /**
   * Fills a sorted group's header so that one {@link ShortProjection#pass} writes the projection.
   * The threshold is the largest (prefix sum − mass) / length; NaN if the column holds one.
   */
  public void thresholds(double[] cells, int from, int to, double[] masses, int massAt) {
    for (int column = 0; column < WIDTH && from < to; column++) {
      int head = from + column;
      double top = cells[head];
      double sum = -masses[massAt + column];
      double threshold = sum;
      for (int length = 2, i = head + WIDTH; i < to; length++, i += WIDTH) {
        sum += cells[i] - top;
        threshold = Math.max(threshold, sum * (1.0 / length));
      }
      cells[head + ShortProjection.TOP] = top;
      cells[head + ShortProjection.TRIAL] = threshold;
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      int from = ShortProjection.HEADER;
      int to = from + r.variant() * WIDTH;
      System.arraycopy(r.plain, 0, r.out, 0, to);
      if (from < to) {
        sort(r.out, from, to);
      } else {
        exchange(r.out, from, 0, WIDTH, 0, WIDTH);
      }
      thresholds(r.out, from, to, r.plain, 0);
    }
  }
}
