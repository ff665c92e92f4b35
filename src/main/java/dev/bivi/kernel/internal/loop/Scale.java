package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Multiplies x by one factor, in place. */
public class Scale extends Loop {
  private static final Twins<Scale> TWINS = new Twins<>(new Scale(), 200);

  public static void apply(Dispatch on, double[] x, double factor, int from, int to) {
    on.pick(TWINS, to - from).run(x, factor, from, to);
  }

  protected void run(double[] x, double factor, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] *= factor;
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      System.arraycopy(r.odd, 0, r.out, 0, r.length() + 1);
      run(r.out, 3, 0, r.length());
    }
  }
}
