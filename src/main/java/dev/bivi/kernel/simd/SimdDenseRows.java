package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.DenseRows;
import jdk.incubator.vector.DoubleVector;

/** {@link DenseRows}, a vector at a time. */
final class SimdDenseRows extends DenseRows {

  @Override
  protected void addFour(
      double[][] rows,
      int[] indices,
      double[] weights,
      int t,
      int from,
      int to,
      double[] out,
      int outAt) {
    if (from == to) {
      return;
    }
    double[] a = rows[indices[t]];
    double[] b = rows[indices[t + 1]];
    double[] c = rows[indices[t + 2]];
    double[] d = rows[indices[t + 3]];
    DoubleVector wa = broadcast(DOUBLES, weights[t]);
    DoubleVector wb = broadcast(DOUBLES, weights[t + 1]);
    DoubleVector wc = broadcast(DOUBLES, weights[t + 2]);
    DoubleVector wd = broadcast(DOUBLES, weights[t + 3]);
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector sum = fromArray(DOUBLES, a, i).fma(wa, fromArray(DOUBLES, out, outAt + i));
      sum = fromArray(DOUBLES, b, i).fma(wb, sum);
      sum = fromArray(DOUBLES, c, i).fma(wc, sum);
      fromArray(DOUBLES, d, i).fma(wd, sum).intoArray(out, outAt + i);
    }
    if (end < to) {
      super.addFour(rows, indices, weights, t, end, to, out, outAt);
    }
  }

  @Override
  protected void addOne(double[] row, double weight, int from, int to, double[] out, int outAt) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      fromArray(DOUBLES, row, i)
          .fma(broadcast(DOUBLES, weight), fromArray(DOUBLES, out, outAt + i))
          .intoArray(out, outAt + i);
    }
    super.addOne(row, weight, end, to, out, outAt);
  }
}
