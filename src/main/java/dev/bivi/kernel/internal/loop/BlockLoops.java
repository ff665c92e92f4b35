package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/**
 * Loops that apply one number to each block of a tile. Block b is [starts[b], starts[b + 1]) of a
 * scratch array x, which is padded, and goes to the same place after outAt in another array.
 */
public class BlockLoops extends Loop {
  private static final Twins<BlockLoops> TWINS = new Twins<>(new BlockLoops(), 1500);

  /** Up to this size, a vector sum spends longer on its lanes than it saves. */
  public static final int LARGEST_SHORT = 31;

  // Between these, a sum of biased exponentials lost nothing and has a normal reciprocal.
  protected static final double LEAST_SAFE_SUM = 0x1p20;
  protected static final double GREATEST_SAFE_SUM = 0x1p900;

  public static boolean isSafe(double sum) {
    return sum >= LEAST_SAFE_SUM && sum <= GREATEST_SAFE_SUM;
  }

  /** Writes mass / sums, and returns whether every sum is safe. */
  public boolean invert(double[] mass, int massAt, double[] sums, double[] out, int from, int to) {
    boolean safe = true;
    for (int b = from; b < to; b++) {
      safe &= isSafe(sums[b]);
      out[b] = mass[massAt + b] / sums[b];
    }
    return safe;
  }

  /**
   * A short cut for blocks of two or four, several to a vector: divides x by its blocks' sums, with
   * the bits of the long way. Returns false, perhaps with out half written, if it does not apply or
   * a sum is not safe.
   */
  public boolean normalizePacked(double[] x, int length, int size, double[] out, int outAt) {
    return false;
  }

  /** The same short cut for other equal blocks that {@link #shortSum} can add up. */
  public boolean normalizeShort(double[] x, int length, int size, double[] out, int outAt) {
    return false;
  }

  /** Straight-line code for each bit of the size: setting up a loop costs C2 more than the sum. */
  public static double shortSum(double[] x, int from, int size) {
    int i = from;
    double sum = 0;
    if ((size & 16) != 0) {
      sum = eight(x, i) + eight(x, i + 8);
      i += 16;
    }
    if ((size & 8) != 0) {
      sum += eight(x, i);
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

  private static double eight(double[] x, int i) {
    return four(x, i) + four(x, i + 4);
  }

  private static double four(double[] x, int i) {
    return (x[i] + x[i + 3]) + (x[i + 1] + x[i + 2]);
  }

  /** Writes x times its block's factor. */
  public void scale(
      double[] x, int[] starts, int count, double[] factors, double[] out, int outAt) {
    for (int b = 0; b < count; b++) {
      scaleRange(x, starts[b], starts[b + 1], factors[b], out, outAt);
    }
  }

  /** Writes x times the factor. */
  protected void scaleRange(double[] x, int from, int to, double factor, double[] out, int outAt) {
    for (int i = from; i < to; i++) {
      out[outAt + i] = x[i] * factor;
    }
  }

  /** Writes max((x − coarse) − fine, floor), with each block's own two amounts. NaN stays NaN. */
  public void lower(
      double[] x,
      int[] starts,
      int count,
      double[] coarse,
      double[] fine,
      double floor,
      double[] out,
      int outAt) {
    for (int b = 0; b < count; b++) {
      lowerRange(x, starts[b], starts[b + 1], coarse[b], fine[b], floor, out, outAt);
    }
  }

  /** Writes max((x − coarse) − fine, floor) to out[outAt + i]; a zero comes out as +0. */
  public void lowerRange(
      double[] x,
      int from,
      int to,
      double coarse,
      double fine,
      double floor,
      double[] out,
      int outAt) {
    for (int i = from; i < to; i++) {
      out[outAt + i] = Math.max(x[i] - coarse - fine, floor) + 0.0;
    }
  }

  /** Returns the twin to run on so many elements. */
  public static BlockLoops on(Dispatch on, long elements) {
    return on.pick(TWINS, elements);
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      int[] tile = r.tile();
      invert(r.plain, 0, r.either(), r.out, 0, r.length());
      scale(r.plain, tile, tile.length - 1, r.plain, r.out, 0);
      lower(r.odd, tile, tile.length - 1, r.odd, r.odd, 0, r.out, 0);
    }
  }
}
