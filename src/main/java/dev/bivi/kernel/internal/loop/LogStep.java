package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** The KL step on logarithms, before it is normalised. */
public class LogStep extends Loop {
  private static final Twins<LogStep> TWINS = new Twins<>(new LogStep(), 300);

  /** Stands for a factor of 0, so that a ruled-out entry stays at −∞ and does not become NaN. */
  private static final double ALMOST_ZERO = 0x1p-1000;

  /** Replaces count entries of logs with decay logs − step g, each array from its own offset. */
  public static void apply(
      Dispatch on,
      double[] logs,
      int at,
      double decay,
      double[] g,
      int gAt,
      double step,
      int count) {
    on.pick(TWINS, count)
        .run(
            logs,
            at,
            decay == 0 ? ALMOST_ZERO : decay,
            g,
            gAt,
            step == 0 ? -ALMOST_ZERO : -step,
            0,
            count);
  }

  protected void run(
      double[] logs, int at, double decay, double[] g, int gAt, double rate, int from, int to) {
    for (int i = from; i < to; i++) {
      logs[at + i] = fma(g[gAt + i], rate, logs[at + i] * decay);
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      System.arraycopy(r.plain, 0, r.out, 0, r.length() + 1);
      run(r.out, 1, 0.7, r.odd, 2, -3, 0, r.length());
    }
  }
}
