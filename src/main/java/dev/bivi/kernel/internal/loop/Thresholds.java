package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/**
 * Loops that find the threshold τ of a projection max(v − τ, 0).
 *
 * <p>A panel is a row-major matrix whose width is a power of two and a multiple of the lanes. Each
 * column is a sequence to sort, so a comparison works on a whole row at once.
 */
public class Thresholds extends Loop {
  private static final Twins<Thresholds> TWINS = new Twins<>(new Thresholds(), 1500);

  protected static final int STRIDE = Reduction.STRIDE;

  /** The narrowest panel that these loops work on at full speed. */
  public int leastWidth() {
    return 1;
  }

  /** Sorts each column in descending order by Batcher's merge exchange. NaN stays in its column. */
  public void sortColumns(double[] panel, int at, int rows, int width) {
    int length = rows * width;
    int half = Integer.highestOneBit(rows - 1) * width;
    for (int bit = half; bit >= width; bit >>= 1) {
      exchange(panel, at, length - bit, bit, 0, bit);
      for (int reach = half; reach > bit; reach >>= 1) {
        exchange(panel, at, length - (reach - bit), bit, bit, reach - bit);
      }
    }
  }

  /** Orders the pair (i, i + distance) for each i below the limit with i &amp; bit == match. */
  protected void exchange(double[] panel, int at, int limit, int bit, int match, int distance) {
    for (int i = match; i < limit; i = (((i | bit) + 1) & ~bit) | match) {
      double a = panel[at + i];
      double b = panel[at + i + distance];
      panel[at + i] = Math.max(a, b);
      panel[at + i + distance] = Math.min(a, b);
    }
  }

  /**
   * Replaces each sorted column's mass with its threshold, measured from the column's first entry:
   * the largest (prefix sum − mass) / length. It is NaN unless the column's maximum is finite.
   */
  public void ofSortedColumns(double[] panel, int rows, int width, double[] masses) {
    for (int column = 0; column < width; column++) {
      double top = panel[column];
      double sum = (top - panel[column]) - masses[column];
      double threshold = sum;
      for (int row = 1; row < rows; row++) {
        sum += panel[row * width + column] - top;
        threshold = Math.max(threshold, sum * (1.0 / (row + 1)));
      }
      masses[column] = threshold;
    }
  }

  /**
   * A short cut for unit simplices of two or four, several to a vector: writes the projection of
   * x[at, at + length), with the bits of the long way. Returns false, perhaps with out half
   * written, if it does not apply or a block has no finite maximum.
   */
  public boolean projectPacked(double[] x, int at, int length, int size, double[] out, int outAt) {
    return false;
  }

  /**
   * Solves the first count blocks of a batch by Newton's method, which starts from the support of
   * the largest entry alone and ends when the support stops shrinking.
   */
  public void ofBlocks(double[] x, int count, int size, Batch batch) {
    for (int b = 0; b < count; b++) {
      int from = batch.starts[b];
      double top = x[from];
      double poison = 0;
      for (int i = from; i < from + size; i++) {
        top = x[i] > top ? x[i] : top;
        poison += x[i] * 0;
      }
      batch.tops[b] = top + 0.0;
      batch.thresholds[b] = newton(x, from, size, top + 0.0, batch.masses[b]) + poison;
    }
  }

  private static double newton(double[] x, int from, int size, double top, double mass) {
    double threshold = -mass;
    for (int support = size + 1; ; ) {
      double sum = 0;
      int count = size;
      for (int i = from; i < from + size; i++) {
        long rise = Double.doubleToRawLongBits(x[i] - top - threshold);
        sum += Double.longBitsToDouble(rise & ~(rise >> 63));
        count -= (int) (rise >>> 63);
      }
      threshold += (sum - mass) / count;
      if (count >= support) {
        return threshold;
      }
      support = count;
    }
  }

  /** Puts Σ max(x − threshold, 0) in excess[0], and returns how many terms are positive. */
  public final int excess(double[] x, int from, int to, double threshold, double[] excess) {
    excess[0] = 0;
    int count = 0;
    int end = Reduction.rowsEnd(from, to);
    for (int i = from; i < end; i += Reduction.CHUNK) {
      count += excessRows(x, i, Math.min(i + Reduction.CHUNK, end), threshold, excess);
    }
    return count + addExcess(x, end, to, 1, threshold, excess);
  }

  /** Adds a chunk to {@link #excess}, in the virtual lanes of {@link Reductions}. */
  protected int excessRows(double[] x, int from, int to, double threshold, double[] excess) {
    int count = 0;
    for (int lane = from; lane < from + STRIDE; lane++) {
      count += addExcess(x, lane, to, STRIDE, threshold, excess);
    }
    return count;
  }

  /** Masks by the sign bit, since a branch here would be a coin toss. */
  private static int addExcess(
      double[] x, int from, int to, int stride, double threshold, double[] excess) {
    double sum = 0;
    int count = 0;
    for (int i = from; i < to; i += stride) {
      long shortfall = Double.doubleToRawLongBits(threshold - x[i]);
      sum -= Double.longBitsToDouble(shortfall & (shortfall >> 63));
      count += (int) (shortfall >>> 63);
    }
    excess[0] += sum;
    return count;
  }

  /** Returns the twin to run on so many elements. */
  public static Thresholds on(Dispatch on, long elements) {
    return on.pick(TWINS, elements);
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      int v = r.variant();
      int bit = v % 3 == 2 ? 64 : 8;
      exchange(r.out, 0, 16 * (v % 16), bit, v % 2 * bit, bit);
      projectPacked(r.either(), 0, r.length(), 2 + v / 2 % 2 * 2, r.out, 0);
      java.util.Arrays.fill(r.out, 0, r.length(), 1);
      ofSortedColumns(r.plain, 1 + v % 8, v % 4 * 8, r.out);
      excessRows(r.plain, 0, Reduction.rowsEnd(0, r.length()), 1, r.out);
    }
  }
}
