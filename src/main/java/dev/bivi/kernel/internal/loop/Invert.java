package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Turns sums of {@link Terms} into the factors that normalise them. */
public class Invert extends Loop {
  private static final Twins<Invert> TWINS = new Twins<>(new Invert(), 800);

  protected static final double LEAST_SAFE_SUM = 0x1p20;
  protected static final double GREATEST_SAFE_SUM = 0x1p900;

  /** Whether a sum shows that its terms lost nothing that matters, and has a normal reciprocal. */
  public static boolean isSafe(double sum) {
    return sum >= LEAST_SAFE_SUM && sum <= GREATEST_SAFE_SUM;
  }

  /** Writes mass / sums for count blocks, and returns whether every sum is safe. */
  public static boolean apply(
      Dispatch on, double[] mass, int massAt, double[] sums, double[] out, int count) {
    return on.pick(TWINS, count).run(mass, massAt, sums, out, 0, count);
  }

  protected boolean run(double[] mass, int massAt, double[] sums, double[] out, int from, int to) {
    boolean safe = true;
    for (int b = from; b < to; b++) {
      safe &= isSafe(sums[b]);
      out[b] = mass[massAt + b] / sums[b];
    }
    return safe;
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      double[] sums = r.variant() % 2 == 0 ? r.huge : r.either();
      r.keep(run(r.plain, 1, sums, r.out, r.variant(), r.variant() + r.length()) ? 1 : 0);
    }
  }
}
