package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Multiplies x[at + i] by y[i], in place. */
public class Multiply extends Loop {
  private static final Twins<Multiply> TWINS = new Twins<>(new Multiply(), 300);

  public static void apply(Dispatch on, double[] x, int at, double[] y, int from, int to) {
    on.pick(TWINS, to - from).run(x, at, y, from, to);
  }

  protected void run(double[] x, int at, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      x[at + i] *= y[i];
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      System.arraycopy(r.odd, 0, r.out, 0, r.length() + 1);
      run(r.out, 1, r.plain, 0, r.length());
    }
  }
}
