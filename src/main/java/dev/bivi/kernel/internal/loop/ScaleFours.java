package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/**
 * Multiplies blocks of four by a factor each, in place. A block is one vector or two, so its factor
 * need not be spread.
 */
public class ScaleFours extends Loop {
  private static final Twins<ScaleFours> TWINS = new Twins<>(new ScaleFours(), 300);

  /** Scales count blocks from x[at] on. */
  public static void apply(Dispatch on, double[] x, int at, double[] factors, int count) {
    on.pick(TWINS, 4L * count).run(x, at, factors, 0, count);
  }

  protected void run(double[] x, int at, double[] factors, int from, int to) {
    for (int b = from; b < to; b++) {
      double factor = factors[b];
      x[at + 4 * b] *= factor;
      x[at + 4 * b + 1] *= factor;
      x[at + 4 * b + 2] *= factor;
      x[at + 4 * b + 3] *= factor;
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      System.arraycopy(r.odd, 0, r.out, 0, 4 * r.variant() + 1);
      run(r.out, 1, r.plain, 0, r.variant());
    }
  }
}
