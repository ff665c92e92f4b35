package dev.bivi.method.linear;

import static dev.bivi.kernel.internal.loop.PanelProduct.GROUP;
import static dev.bivi.kernel.internal.loop.PanelProduct.STRIP;
import static dev.bivi.kernel.internal.loop.PanelProduct.WIDTH;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.PanelProduct;
import java.util.Arrays;

/**
 * Multiplies several row vectors by one matrix, which it reads once. Vectors go in groups of four,
 * and a group skips the rows where all its vectors are zero. It has scratch memory for one thread.
 */
public final class BlockProduct {
  /** So many rows of a panel take 16 KiB, and stay in the first-level cache for all groups. */
  private static final int DEPTH = 256;

  private final Dispatch ops;
  private final int[][] starts;
  private final double[][] weights;
  private final int[] counts;

  /** Makes room for so many vectors at once. */
  public BlockProduct(Dispatch ops, int vectors) {
    this.ops = ops;
    counts = new int[padded(vectors) / GROUP];
    starts = new int[counts.length][DEPTH];
    weights = new double[counts.length][GROUP * DEPTH];
  }

  /** Returns the rows that a product of so many vectors may write. */
  public static int padded(int vectors) {
    return (vectors + GROUP - 1) / GROUP * GROUP;
  }

  /** Has the SIMD loop compiled at once if so many multiply-adds would repay it. */
  public static void expect(Dispatch ops, long work) {
    PanelProduct unused = PanelProduct.pick(ops, work);
  }

  /**
   * Writes the product of vector v, which starts at {@code x[at + v * step]}, from {@code sums[v *
   * matrix.stride()]} on, for each v below {@code vectors}.
   */
  public void multiply(
      double[] x, int at, int step, int vectors, PanelMatrix matrix, double[] sums) {
    int stride = matrix.stride();
    Arrays.fill(sums, 0, (vectors == 1 ? 1 : padded(vectors)) * stride, 0);
    for (int top = 0; top < matrix.rows(); top += DEPTH) {
      int bottom = Math.min(top + DEPTH, matrix.rows());
      long terms = 0;
      for (int v = 0; v < vectors; v += GROUP) {
        int size = Math.min(GROUP, vectors - v);
        counts[v / GROUP] = pack(x, at + v * step, step, size, top, bottom, v / GROUP);
        terms += (long) size * counts[v / GROUP];
      }
      PanelProduct loop = PanelProduct.pick(ops, terms * matrix.columns());
      for (int from = 0; terms > 0 && from < matrix.columns(); from += STRIP) {
        addStrip(loop, vectors, matrix, from, sums);
      }
    }
  }

  private void addStrip(
      PanelProduct loop, int vectors, PanelMatrix matrix, int from, double[] sums) {
    int to = Math.min(from + STRIP, matrix.columns());
    int stride = matrix.stride();
    for (int v = 0, g = 0; v < vectors; v += GROUP, g++) {
      int at = v * stride;
      if (v + 1 == vectors) {
        loop.addFirst(matrix.panels, from, to, starts[g], weights[g], counts[g], sums, at);
      } else if (counts[g] > 0) {
        loop.addGroup(matrix.panels, from, to, starts[g], weights[g], counts[g], sums, at, stride);
      }
    }
  }

  /** Lists the rows that a group needs, and counts them. A short group repeats its last vector. */
  private int pack(double[] x, int at, int step, int size, int top, int bottom, int group) {
    int[] rows = starts[group];
    double[] packed = weights[group];
    int second = at + Math.min(1, size - 1) * step;
    int third = at + Math.min(2, size - 1) * step;
    int fourth = at + (size - 1) * step;
    int kept = 0;
    for (int i = top; i < bottom; i++) {
      double a = x[at + i];
      double b = x[second + i];
      double c = x[third + i];
      double d = x[fourth + i];
      if (Math.abs(a) + Math.abs(b) + (Math.abs(c) + Math.abs(d)) != 0) {
        rows[kept] = i * WIDTH;
        packed[GROUP * kept] = a;
        packed[GROUP * kept + 1] = b;
        packed[GROUP * kept + 2] = c;
        packed[GROUP * kept + 3] = d;
        kept++;
      }
    }
    return kept;
  }
}
