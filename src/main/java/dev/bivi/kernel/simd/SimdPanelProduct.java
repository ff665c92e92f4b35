package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.bivi.kernel.internal.loop.PanelProduct;
import jdk.incubator.vector.DoubleVector;

/** {@link PanelProduct}, two vectors wide. A group's eight sums hide the latency of fma. */
final class SimdPanelProduct extends PanelProduct {

  @Override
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
    for (int c = from; c < to; c += 2 * LANES) {
      double[] left = panels[c / WIDTH];
      double[] right = panels[(c + LANES) / WIDTH];
      int leftAt = c & (WIDTH - 1);
      int rightAt = (c + LANES) & (WIDTH - 1);
      DoubleVector left0 = fromArray(DOUBLES, sums, at + c);
      DoubleVector right0 = fromArray(DOUBLES, sums, at + c + LANES);
      DoubleVector left1 = fromArray(DOUBLES, sums, at + c + stride);
      DoubleVector right1 = fromArray(DOUBLES, sums, at + c + stride + LANES);
      DoubleVector left2 = fromArray(DOUBLES, sums, at + c + 2 * stride);
      DoubleVector right2 = fromArray(DOUBLES, sums, at + c + 2 * stride + LANES);
      DoubleVector left3 = fromArray(DOUBLES, sums, at + c + 3 * stride);
      DoubleVector right3 = fromArray(DOUBLES, sums, at + c + 3 * stride + LANES);
      for (int t = 0; t < count; t++) {
        int row = starts[t];
        DoubleVector a = fromArray(DOUBLES, left, row + leftAt);
        DoubleVector b = fromArray(DOUBLES, right, row + rightAt);
        DoubleVector weight = broadcast(DOUBLES, weights[GROUP * t]);
        left0 = a.fma(weight, left0);
        right0 = b.fma(weight, right0);
        weight = broadcast(DOUBLES, weights[GROUP * t + 1]);
        left1 = a.fma(weight, left1);
        right1 = b.fma(weight, right1);
        weight = broadcast(DOUBLES, weights[GROUP * t + 2]);
        left2 = a.fma(weight, left2);
        right2 = b.fma(weight, right2);
        weight = broadcast(DOUBLES, weights[GROUP * t + 3]);
        left3 = a.fma(weight, left3);
        right3 = b.fma(weight, right3);
      }
      left0.intoArray(sums, at + c);
      right0.intoArray(sums, at + c + LANES);
      left1.intoArray(sums, at + c + stride);
      right1.intoArray(sums, at + c + stride + LANES);
      left2.intoArray(sums, at + c + 2 * stride);
      right2.intoArray(sums, at + c + 2 * stride + LANES);
      left3.intoArray(sums, at + c + 3 * stride);
      right3.intoArray(sums, at + c + 3 * stride + LANES);
    }
  }

  @Override
  public void addFirst(
      double[][] panels,
      int from,
      int to,
      int[] starts,
      double[] weights,
      int count,
      double[] sums,
      int at) {
    for (int c = from; c < to; c += 2 * LANES) {
      double[] left = panels[c / WIDTH];
      double[] right = panels[(c + LANES) / WIDTH];
      int leftAt = c & (WIDTH - 1);
      int rightAt = (c + LANES) & (WIDTH - 1);
      DoubleVector left0 = fromArray(DOUBLES, sums, at + c);
      DoubleVector right0 = fromArray(DOUBLES, sums, at + c + LANES);
      for (int t = 0; t < count; t++) {
        int row = starts[t];
        DoubleVector a = fromArray(DOUBLES, left, row + leftAt);
        DoubleVector b = fromArray(DOUBLES, right, row + rightAt);
        DoubleVector weight = broadcast(DOUBLES, weights[GROUP * t]);
        left0 = a.fma(weight, left0);
        right0 = b.fma(weight, right0);
      }
      left0.intoArray(sums, at + c);
      right0.intoArray(sums, at + c + LANES);
    }
  }
}
