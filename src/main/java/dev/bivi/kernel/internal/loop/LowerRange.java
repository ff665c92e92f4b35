package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/**
 * Writes max((x − coarse) − fine, floor) to out[outAt + i]. NaN stays NaN, and a zero comes out as
 * +0.
 */
public class LowerRange extends Loop {
  private static final Twins<LowerRange> TWINS = new Twins<>(new LowerRange(), 700);

  public static void apply(
      Dispatch on,
      double[] x,
      int from,
      int to,
      double coarse,
      double fine,
      double floor,
      double[] out,
      int outAt) {
    on.pick(TWINS, to - from).run(x, from, to, coarse, fine, floor, out, outAt);
  }

  protected void run(
      double[] x,
      int from,
      int to,
      double coarse,
      double fine,
      double floor,
      double[] out,
      int outAt) {
    for (int i = from; i < to; i++) {
      out[outAt + i] = Math.max(x[i] - coarse - fine, floor) + 0.0;
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      run(r.odd, 0, r.length(), 1, 0, 0, r.out, 0);
    }
  }
}
