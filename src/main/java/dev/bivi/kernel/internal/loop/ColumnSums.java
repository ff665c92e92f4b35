package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Adds a row to the sums of its columns: x[at + i] to sums[i]. */
public class ColumnSums extends Loop {
  private static final Twins<ColumnSums> TWINS = new Twins<>(new ColumnSums(), 400);

  public static void apply(Dispatch on, double[] x, int at, double[] sums, int from, int to) {
    on.pick(TWINS, to - from).run(x, at, sums, from, to);
  }

  protected void run(double[] x, int at, double[] sums, int from, int to) {
    for (int i = from; i < to; i++) {
      sums[i] += x[at + i];
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      System.arraycopy(r.plain, 0, r.out, 0, r.length());
      run(r.odd, 1, r.out, 0, r.length());
    }
  }
}
