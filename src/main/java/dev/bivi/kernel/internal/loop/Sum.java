package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Sums in eight virtual lanes that join as a tree, so the order depends on the length alone. */
public class Sum extends Reduction {
  private static final Twins<Sum> TWINS = new Twins<>(new Sum(), 200);

  /** Longer sums are halved, so that a block of millions is summed as well as a small one. */
  private static final int LONGEST_RUNNING_SUM = 1 << 14;

  /** Returns Σ x. */
  public static double of(Dispatch on, double[] x, int from, int to) {
    if (to - from > LONGEST_RUNNING_SUM) {
      int middle = (from + to) >>> 1;
      return of(on, x, from, middle) + of(on, x, middle, to);
    }
    int end = rowsEnd(from, to);
    return on.pick(TWINS, to - from).ofRows(x, from, end) + ofShort(x, end, to - end);
  }

  /** Sums up to 15 numbers in straight-line code, as a loop's set-up costs more. */
  public static double ofShort(double[] x, int from, int size) {
    int i = from;
    double sum = 0;
    if ((size & 8) != 0) {
      sum += four(x, i) + four(x, i + 4);
      i += 8;
    }
    if ((size & 4) != 0) {
      sum += four(x, i);
      i += 4;
    }
    if ((size & 2) != 0) {
      sum += x[i] + x[i + 1];
      i += 2;
    }
    return (size & 1) != 0 ? sum + x[i] : sum;
  }

  private static double four(double[] x, int i) {
    return (x[i] + x[i + 3]) + (x[i + 1] + x[i + 2]);
  }

  protected double ofRows(double[] x, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    for (int i = from; i < to; i += STRIDE) {
      s0 += x[i];
      s1 += x[i + 1];
      s2 += x[i + 2];
      s3 += x[i + 3];
      s4 += x[i + 4];
      s5 += x[i + 5];
      s6 += x[i + 6];
      s7 += x[i + 7];
    }
    return ((s0 + s4) + (s2 + s6)) + ((s1 + s5) + (s3 + s7));
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      r.keep(ofRows(r.either(), 0, rowsEnd(0, r.length())));
    }
  }
}
