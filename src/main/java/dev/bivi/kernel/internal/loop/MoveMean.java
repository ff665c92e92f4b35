package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Moves a mean by a share of the way to y, and returns Σ (y − mean)² from before the move. */
public class MoveMean extends Reduction {
  private static final Twins<MoveMean> TWINS = new Twins<>(new MoveMean(), 500);

  public static double apply(
      Dispatch on, double[] mean, double share, double[] y, int from, int to) {
    MoveMean twin = on.pick(TWINS, to - from);
    double total = 0;
    int end = rowsEnd(from, to);
    for (int i = from; i < end; i += CHUNK) {
      total = twin.addRows(total, mean, share, y, mean, i, Math.min(i + CHUNK, end));
    }
    return addOneByOne(total, mean, share, y, mean, end, to, 1);
  }

  /** Moves a chunk, and adds it to the total. */
  protected double addRows(
      double total, double[] mean, double share, double[] y, double[] out, int from, int to) {
    for (int lane = from; lane < from + STRIDE; lane++) {
      total += addOneByOne(0, mean, share, y, out, lane, to, STRIDE);
    }
    return total;
  }

  private static double addOneByOne(
      double sum,
      double[] mean,
      double share,
      double[] y,
      double[] out,
      int from,
      int to,
      int stride) {
    for (int i = from; i < to; i += stride) {
      double way = y[i] - mean[i];
      out[i] = fma(way, share, mean[i]);
      sum = fma(way, way, sum);
    }
    return sum;
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      r.keep(addRows(0, r.plain, 0.3, r.either(), r.out, 0, rowsEnd(0, r.length())));
    }
  }
}
