package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.MIRRORED;
import static dev.bivi.kernel.simd.Species.SHUFFLES;
import static dev.bivi.kernel.simd.Species.SWAPPED;
import static dev.bivi.kernel.simd.Species.UNMOVED;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.OR;

import dev.bivi.kernel.internal.loop.BlockLoops;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * Writes each block in whole vectors. What spills past its end, the following blocks overwrite;
 * where a block must stop exactly, its last vector overlaps the one before.
 */
final class SimdBlockLoops extends BlockLoops {
  /** Blocks are written this many elements at a time, so small ragged ones all branch alike. */
  private static final int SWEEP = 8;

  /** Above this mean size, a counted loop for each block repays its set-up. */
  private static final int LARGEST_SWEPT = 24;

  // Positive doubles rise with their bits, so a sum out of range shows as a sign bit.
  private static final long LEAST_BITS = Double.doubleToRawLongBits(LEAST_SAFE_SUM);
  private static final long GREATEST_BITS = Double.doubleToRawLongBits(GREATEST_SAFE_SUM);

  /** {@link #SWEEP} where C2 cannot see it, or it would wrap each block's loop in two more. */
  private final int stride;

  SimdBlockLoops() {
    stride = SWEEP;
  }

  @Override
  public boolean invert(double[] mass, int massAt, double[] sums, double[] out, int from, int to) {
    if (from == to) {
      return true;
    }
    int end = vectorsEnd(from, to);
    LongVector outside = broadcast(DOUBLES, 0.0).reinterpretAsLongs();
    for (int b = from; b < end; b += LANES) {
      DoubleVector sum = fromArray(DOUBLES, sums, b);
      LongVector bits = sum.reinterpretAsLongs();
      outside =
          outside.or(bits.sub(LEAST_BITS).or(bits.add(Long.MAX_VALUE - GREATEST_BITS)).or(bits));
      fromArray(DOUBLES, mass, massAt + b).div(sum).intoArray(out, b);
    }
    boolean safe = outside.reduceLanes(OR) >= 0;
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

  private void sweepScale(
      double[] x, int[] starts, int count, double[] factors, double[] out, int outAt) {
    for (int b = 0; b < count; b++) {
      DoubleVector factor = broadcast(DOUBLES, factors[b]);
      int i = starts[b];
      int end = starts[b + 1];
      do {
        for (int lane = 0; lane < SWEEP; lane += LANES) {
          fromArray(DOUBLES, x, i + lane).mul(factor).intoArray(out, outAt + i + lane);
        }
        i += stride;
      } while (i < end);
    }
  }

  @Override
  public boolean normalizePacked(double[] x, int length, int size, double[] out, int outAt) {
    if (!SHUFFLES || length == 0 || length % LANES != 0) {
      return false;
    }
    // Pairs need no first step: there it adds each lane to itself, which the numerator undoes.
    VectorShuffle<Double> across = size == 4 ? MIRRORED : UNMOVED;
    double copies = 4.0 / size;
    long least = Double.doubleToRawLongBits(LEAST_SAFE_SUM * copies);
    long greatest = Double.doubleToRawLongBits(GREATEST_SAFE_SUM * copies);
    LongVector outside = broadcast(DOUBLES, 0.0).reinterpretAsLongs();
    for (int i = 0; i < length; i += LANES) {
      DoubleVector terms = fromArray(DOUBLES, x, i);
      DoubleVector half = terms.add(terms.rearrange(across));
      DoubleVector sum = half.add(half.rearrange(SWAPPED));
      LongVector bits = sum.reinterpretAsLongs();
      outside = outside.or(bits.sub(least).or(bits.add(Long.MAX_VALUE - greatest)).or(bits));
      terms.mul(broadcast(DOUBLES, copies).div(sum)).intoArray(out, outAt + i);
    }
    return outside.reduceLanes(OR) >= 0;
  }

  @Override
  public boolean normalizeShort(double[] x, int length, int size, double[] out, int outAt) {
    if (size < LANES) {
      return false;
    }
    int step = stride * LANES / SWEEP;
    for (int from = 0; from < length; from += size) {
      double sum = shortSum(x, from, size);
      if (!isSafe(sum)) {
        return false;
      }
      DoubleVector factor = broadcast(DOUBLES, 1 / sum);
      int last = from + size - LANES;
      fromArray(DOUBLES, x, from).mul(factor).intoArray(out, outAt + from);
      for (int i = from + LANES; i < last; i += step) {
        fromArray(DOUBLES, x, i).mul(factor).intoArray(out, outAt + i);
      }
      fromArray(DOUBLES, x, last).mul(factor).intoArray(out, outAt + last);
    }
    return true;
  }

  @Override
  protected void scaleRange(double[] x, int from, int to, double factor, double[] out, int outAt) {
    int last = to - LANES;
    if (last < from) {
      super.scaleRange(x, from, to, factor, out, outAt);
      return;
    }
    for (int i = from; i < last; i += LANES) {
      fromArray(DOUBLES, x, i).mul(factor).intoArray(out, outAt + i);
    }
    fromArray(DOUBLES, x, last).mul(factor).intoArray(out, outAt + last);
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
    int spilling = BLENDS ? spilling(starts, count) : 0;
    sweepLower(x, starts, spilling, coarse, fine, floor, out, outAt);
    for (int b = spilling; b < count; b++) {
      lowerRange(x, starts[b], starts[b + 1], coarse[b], fine[b], floor, out, outAt);
    }
  }

  private void sweepLower(
      double[] x,
      int[] starts,
      int count,
      double[] coarse,
      double[] fine,
      double floor,
      double[] out,
      int outAt) {
    for (int b = 0; b < count; b++) {
      DoubleVector first = broadcast(DOUBLES, coarse[b]);
      DoubleVector second = broadcast(DOUBLES, fine[b]);
      int i = starts[b];
      int end = starts[b + 1];
      do {
        for (int lane = 0; lane < SWEEP; lane += LANES) {
          DoubleVector d = fromArray(DOUBLES, x, i + lane).sub(first).sub(second);
          d.blend(floor, d.compare(LT, floor)).add(0.0).intoArray(out, outAt + i + lane);
        }
        i += stride;
      } while (i < end);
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
    int last = to - LANES;
    if (!BLENDS || last < from) {
      super.lowerRange(x, from, to, coarse, fine, floor, out, outAt);
      return;
    }
    // Read first, because out may be x.
    DoubleVector end = fromArray(DOUBLES, x, last).sub(coarse).sub(fine);
    for (int i = from; i < last; i += LANES) {
      DoubleVector d = fromArray(DOUBLES, x, i).sub(coarse).sub(fine);
      d.blend(floor, d.compare(LT, floor)).add(0.0).intoArray(out, outAt + i);
    }
    end.blend(floor, end.compare(LT, floor)).add(0.0).intoArray(out, outAt + last);
  }
}
