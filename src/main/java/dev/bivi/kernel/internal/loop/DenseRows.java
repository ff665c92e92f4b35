package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** A dense product as a weighted sum of rows, four to a pass so that the sum is stored less. */
public class DenseRows extends Loop {
  private static final Twins<DenseRows> TWINS = new Twins<>(new DenseRows(), 150);

  /** Has the SIMD loop compiled at once if so many multiply-adds would repay it. */
  public static void expect(Dispatch on, long work) {
    DenseRows unused = on.pick(TWINS, work);
  }

  /**
   * Adds weights[t] rows[indices[t]][i] to out[outAt + i], for each t below count in turn and i in
   * [from, to). The bits do not depend on how callers split either range.
   */
  public static void accumulate(
      Dispatch on,
      double[][] rows,
      int[] indices,
      double[] weights,
      int count,
      int from,
      int to,
      double[] out,
      int outAt) {
    DenseRows twin = on.pick(TWINS, (long) count * (to - from));
    int t = 0;
    for (; t + 4 <= count; t += 4) {
      twin.addFour(rows, indices, weights, t, from, to, out, outAt);
    }
    for (; t < count; t++) {
      twin.addOne(rows[indices[t]], weights[t], from, to, out, outAt);
    }
  }

  /** Adds the four weighted rows listed from position t on. */
  protected void addFour(
      double[][] rows,
      int[] indices,
      double[] weights,
      int t,
      int from,
      int to,
      double[] out,
      int outAt) {
    double[] a = rows[indices[t]];
    double[] b = rows[indices[t + 1]];
    double[] c = rows[indices[t + 2]];
    double[] d = rows[indices[t + 3]];
    double wa = weights[t];
    double wb = weights[t + 1];
    double wc = weights[t + 2];
    double wd = weights[t + 3];
    for (int i = from; i < to; i++) {
      out[outAt + i] = fma(d[i], wd, fma(c[i], wc, fma(b[i], wb, fma(a[i], wa, out[outAt + i]))));
    }
  }

  /** Adds one weighted row. */
  protected void addOne(double[] row, double weight, int from, int to, double[] out, int outAt) {
    for (int i = from; i < to; i++) {
      out[outAt + i] = fma(row[i], weight, out[outAt + i]);
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      addFour(r.matrix, r.indices, r.plain, 0, 0, r.length(), r.out, 0);
      addOne(r.plain, 2, 0, r.length(), r.out, 0);
    }
  }
}
