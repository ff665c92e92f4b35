package dev.bivi.kernel.internal.loop;

import static dev.bivi.kernel.internal.dispatch.Fma.fma;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/**
 * The innermost block of a matrix product, whose sums stay in registers (Goto and van de Geijn,
 * 2008). The matrix comes in panels: each holds {@link #WIDTH} columns, row after row. Every sum
 * takes its terms in the order listed, so no way of blocking changes its bits.
 */
public class PanelProduct extends Loop {
  /** The columns of a panel. */
  public static final int WIDTH = 8;

  /** The columns of a call: two of the widest vectors. Panels and sums are padded to it. */
  public static final int STRIP = 2 * WIDTH;

  /** The vectors that are multiplied at once. */
  public static final int GROUP = 4;

  private static final Twins<PanelProduct> TWINS = new Twins<>(new PanelProduct(), 200);

  /** Returns the twin for so many multiply-adds, which count towards its warm-up. */
  public static PanelProduct pick(Dispatch on, long work) {
    return on.pick(TWINS, work);
  }

  /**
   * Adds weights[GROUP t + r] times the row that starts at starts[t] in each panel to the sums that
   * start at at + r stride, for each t below count and r below GROUP. It does so for the columns in
   * [from, to), where from starts a strip, and may go on to that strip's end.
   */
  public void addGroup(
      double[][] panels,
      int from,
      int to,
      int[] starts,
      double[] weights,
      int count,
      double[] sums,
      int at,
      int stride) {
    for (int c = from; c < to; c += WIDTH) {
      for (int r = 0; r < GROUP; r++) {
        addPanel(panels[c / WIDTH], starts, weights, r, count, sums, at + r * stride + c);
      }
    }
  }

  /** Does what {@link #addGroup} does for r = 0. */
  public void addFirst(
      double[][] panels,
      int from,
      int to,
      int[] starts,
      double[] weights,
      int count,
      double[] sums,
      int at) {
    for (int c = from; c < to; c += WIDTH) {
      addPanel(panels[c / WIDTH], starts, weights, 0, count, sums, at + c);
    }
  }

  private static void addPanel(
      double[] panel, int[] starts, double[] weights, int r, int count, double[] sums, int at) {
    double s0 = sums[at];
    double s1 = sums[at + 1];
    double s2 = sums[at + 2];
    double s3 = sums[at + 3];
    double s4 = sums[at + 4];
    double s5 = sums[at + 5];
    double s6 = sums[at + 6];
    double s7 = sums[at + 7];
    for (int t = 0; t < count; t++) {
      int row = starts[t];
      double weight = weights[GROUP * t + r];
      s0 = fma(panel[row], weight, s0);
      s1 = fma(panel[row + 1], weight, s1);
      s2 = fma(panel[row + 2], weight, s2);
      s3 = fma(panel[row + 3], weight, s3);
      s4 = fma(panel[row + 4], weight, s4);
      s5 = fma(panel[row + 5], weight, s5);
      s6 = fma(panel[row + 6], weight, s6);
      s7 = fma(panel[row + 7], weight, s7);
    }
    sums[at] = s0;
    sums[at + 1] = s1;
    sums[at + 2] = s2;
    sums[at + 3] = s3;
    sums[at + 4] = s4;
    sums[at + 5] = s5;
    sums[at + 6] = s6;
    sums[at + 7] = s7;
  }

  @Override
  public void rehearse(Rehearsal r) {
    int[] starts = r.equalBlocks(WIDTH);
    while (r.next()) {
      int to = r.variant() == 0 ? 0 : STRIP;
      int count = r.variant() % starts.length;
      System.arraycopy(r.plain, 0, r.out, 0, (GROUP + 1) * to);
      addGroup(r.matrix, 0, to, starts, r.plain, count, r.out, 0, STRIP);
      addFirst(r.matrix, 0, to, starts, r.plain, count, r.out, GROUP * STRIP);
    }
  }
}
