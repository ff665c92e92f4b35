package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.BlockLoops;
import jdk.incubator.vector.DoubleVector;

/**
 * Writes each block in whole vectors. What spills past its end, the following blocks overwrite;
 * only the last few blocks of a tile must stop exactly.
 */
final class SimdBlockLoops extends BlockLoops {
  /** Blocks are written this many elements at a time, so small ragged ones all branch alike. */
  private static final int SWEEP = 8;

  /** Above this mean size, a counted loop for each block repays its set-up. */
  private static final int LARGEST_SWEPT = 256;

  @Override
  public boolean invert(double[] mass, int massAt, double[] sums, double[] out, int from, int to) {
    int end = vectorsEnd(from, to);
    boolean safe = true;
    for (int b = from; b < end; b += LANES) {
      DoubleVector sum = fromArray(DOUBLES, sums, b);
      safe &= sum.compare(GE, LEAST_SAFE_SUM).and(sum.compare(LE, GREATEST_SAFE_SUM)).allTrue();
      fromArray(DOUBLES, mass, massAt + b).div(sum).intoArray(out, b);
    }
    return super.invert(mass, massAt, sums, out, end, to) && safe;
  }

  /** The number of leading blocks that may spill. */
  private static int spilling(int[] starts, int count) {
    int b = starts[count] > LARGEST_SWEPT * count ? 0 : count;
    while (b > 0 && starts[b] > starts[count] - SWEEP) {
      b--;
    }
    return b;
  }

  @Override
  public void scale(
      double[] x, int[] starts, int count, double[] factors, double[] out, int outAt) {
    int spilling = spilling(starts, count);
    sweepScale(x, starts, spilling, factors, out, outAt);
    for (int b = spilling; b < count; b++) {
      scaleRange(x, starts[b], starts[b + 1], factors[b], out, outAt);
    }
  }

  private static void sweepScale(
      double[] x, int[] starts, int count, double[] factors, double[] out, int outAt) {
    for (int b = 0, i = 0; b < count; ) {
      DoubleVector factor = broadcast(DOUBLES, factors[b]);
      for (int lane = 0; lane < SWEEP; lane += LANES) {
        fromArray(DOUBLES, x, i + lane).mul(factor).intoArray(out, outAt + i + lane);
      }
      i += SWEEP;
      if (i >= starts[b + 1]) {
        i = starts[++b];
      }
    }
  }

  @Override
  protected void scaleRange(double[] x, int from, int to, double factor, double[] out, int outAt) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      fromArray(DOUBLES, x, i).mul(factor).intoArray(out, outAt + i);
    }
    super.scaleRange(x, end, to, factor, out, outAt);
  }

  @Override
  public void lower(
      double[] x,
      int[] starts,
      int count,
      double[] coarse,
      double[] fine,
      double floor,
      double[] out,
      int outAt) {
    int spilling = spilling(starts, count);
    sweepLower(x, starts, spilling, coarse, fine, floor, out, outAt);
    for (int b = spilling; b < count; b++) {
      lowerRange(x, starts[b], starts[b + 1], coarse[b], fine[b], floor, out, outAt);
    }
  }

  private static void sweepLower(
      double[] x,
      int[] starts,
      int count,
      double[] coarse,
      double[] fine,
      double floor,
      double[] out,
      int outAt) {
    for (int b = 0, i = 0; b < count; ) {
      for (int lane = 0; lane < SWEEP; lane += LANES) {
        DoubleVector d = fromArray(DOUBLES, x, i + lane).sub(coarse[b]).sub(fine[b]);
        d.blend(floor, d.compare(LT, floor)).add(0.0).intoArray(out, outAt + i + lane);
      }
      i += SWEEP;
      if (i >= starts[b + 1]) {
        i = starts[++b];
      }
    }
  }

  @Override
  public void lowerRange(
      double[] x,
      int from,
      int to,
      double coarse,
      double fine,
      double floor,
      double[] out,
      int outAt) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector d = fromArray(DOUBLES, x, i).sub(coarse).sub(fine);
      d.blend(floor, d.compare(LT, floor)).add(0.0).intoArray(out, outAt + i);
    }
    super.lowerRange(x, end, to, coarse, fine, floor, out, outAt);
  }
}
