package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.MAX;

import dev.bivi.kernel.internal.Reductions;
import jdk.incubator.vector.DoubleVector;

/** Sums in virtual lanes. They join lane by lane, because reduceLanes promises no order. */
final class SimdReductions extends Reductions {
  @Override
  protected double sumRows(double total, double[] x, int from, int to) {
    for (int first = 0; first < STRIDE && from < to; first += LANES) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + first; i < to; i += STRIDE) {
        sum = sum.add(fromArray(DOUBLES, x, i));
      }
      for (int lane = 0; lane < LANES; lane++) {
        total += sum.lane(lane);
      }
    }
    return total;
  }

  @Override
  protected double dotRows(double total, double[] x, double[] y, int from, int to) {
    for (int first = 0; first < STRIDE && from < to; first += LANES) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + first; i < to; i += STRIDE) {
        sum = fromArray(DOUBLES, x, i).fma(fromArray(DOUBLES, y, i), sum);
      }
      for (int lane = 0; lane < LANES; lane++) {
        total += sum.lane(lane);
      }
    }
    return total;
  }

  @Override
  protected double differenceRows(
      double total, double[] a, double[] b, double[] c, double[] d, int from, int to) {
    for (int first = 0; first < STRIDE && from < to; first += LANES) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + first; i < to; i += STRIDE) {
        sum =
            fromArray(DOUBLES, a, i)
                .sub(fromArray(DOUBLES, b, i))
                .fma(fromArray(DOUBLES, c, i).sub(fromArray(DOUBLES, d, i)), sum);
      }
      for (int lane = 0; lane < LANES; lane++) {
        total += sum.lane(lane);
      }
    }
    return total;
  }

  @Override
  protected double weightedRows(
      double total, double[] w, double[] a, double[] b, double[] c, double[] d, int from, int to) {
    for (int first = 0; first < STRIDE && from < to; first += LANES) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + first; i < to; i += STRIDE) {
        DoubleVector weighted =
            fromArray(DOUBLES, a, i).sub(fromArray(DOUBLES, b, i)).mul(fromArray(DOUBLES, w, i));
        sum = weighted.fma(fromArray(DOUBLES, c, i).sub(fromArray(DOUBLES, d, i)), sum);
      }
      for (int lane = 0; lane < LANES; lane++) {
        total += sum.lane(lane);
      }
    }
    return total;
  }

  @Override
  protected double entropyRows(double total, double[] w, double[] a, double[] b, int from, int to) {
    if (!BLENDS) {
      return super.entropyRows(total, w, a, b, from, to);
    }
    for (int first = 0; first < STRIDE && from < to; first += LANES) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int i = from + first; i < to; i += STRIDE) {
        DoubleVector left = fromArray(DOUBLES, a, i);
        DoubleVector right = fromArray(DOUBLES, b, i);
        DoubleVector larger = left.blend(right, right.compare(GT, left));
        DoubleVector difference = left.sub(right);
        DoubleVector relative = difference.div(larger.add(larger).add(TINY));
        sum = difference.mul(fromArray(DOUBLES, w, i)).fma(relative, sum);
      }
      for (int lane = 0; lane < LANES; lane++) {
        total += sum.lane(lane);
      }
    }
    return total;
  }

  @Override
  public double largest(double sign, double[] x, int from, int to) {
    if (!BLENDS || to - from < 2 * LANES) {
      return super.largest(sign, x, from, to);
    }
    // Two chains, one from each end, hide the latency. They may overlap, so there is no tail.
    DoubleVector front = broadcast(DOUBLES, Double.NEGATIVE_INFINITY);
    DoubleVector back = broadcast(DOUBLES, Double.NEGATIVE_INFINITY);
    int half = (to - from + 1) >> 1;
    for (int i = 0; i < half; i += LANES) {
      DoubleVector first = fromArray(DOUBLES, x, from + i).mul(sign);
      DoubleVector last = fromArray(DOUBLES, x, to - LANES - i).mul(sign);
      front = front.blend(first, first.compare(GT, front));
      back = back.blend(last, last.compare(GT, back));
    }
    return front.blend(back, back.compare(GT, front)).reduceLanes(MAX) + 0.0;
  }
}
