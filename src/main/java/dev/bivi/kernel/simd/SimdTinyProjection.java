package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.loop.TinyProjection;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** {@link TinyProjection} with one column in each lane. */
final class SimdTinyProjection extends TinyProjection {
  @Override
  public boolean pairs(
      double[] panel, int at, int columns, double[] masses, int massAt, double[] points) {
    if (!BLENDS || columns == 0) {
      return super.pairs(panel, at, columns, masses, massAt, points);
    }
    DoubleVector peak = zero(DOUBLES);
    for (int column = 0; column < columns; column += LANES) {
      int i = at + cell(column, 2);
      DoubleVector a = fromArray(DOUBLES, panel, i);
      DoubleVector b = fromArray(DOUBLES, panel, i + WIDTH);
      VectorMask<Double> swap = a.compare(LT, b);
      DoubleVector top = a.blend(b, swap);
      DoubleVector one = fromArray(DOUBLES, masses, massAt + column).neg();
      DoubleVector ofTwo = one.add(b.blend(a, swap).sub(top)).mul(0.5);
      DoubleVector threshold = ofTwo.blend(one, ofTwo.compare(LE, one));
      a = a.sub(top).sub(threshold);
      b = b.sub(top).sub(threshold);
      a.blend(0.0, a.compare(LE, 0.0)).intoArray(points, i);
      b.blend(0.0, b.compare(LE, 0.0)).intoArray(points, i + WIDTH);
      peak = peak.blend(top, top.compare(GT, peak));
    }
    return peak.compare(EQ, Double.POSITIVE_INFINITY).anyTrue();
  }

  @Override
  public boolean fours(
      double[] panel, int at, int columns, double[] masses, int massAt, double[] points) {
    if (!BLENDS || columns == 0) {
      return super.fours(panel, at, columns, masses, massAt, points);
    }
    DoubleVector zero = zero(DOUBLES);
    DoubleVector peak = zero;
    for (int column = 0; column < columns; column += LANES) {
      int i = at + cell(column, 4);
      DoubleVector a = fromArray(DOUBLES, panel, i);
      DoubleVector b = fromArray(DOUBLES, panel, i + WIDTH);
      DoubleVector c = fromArray(DOUBLES, panel, i + 2 * WIDTH);
      DoubleVector d = fromArray(DOUBLES, panel, i + 3 * WIDTH);
      VectorMask<Double> swap = a.compare(LT, b);
      DoubleVector high = a.blend(b, swap);
      DoubleVector low = b.blend(a, swap);
      swap = c.compare(LT, d);
      DoubleVector otherHigh = c.blend(d, swap);
      DoubleVector otherLow = d.blend(c, swap);
      swap = high.compare(LT, otherHigh);
      DoubleVector top = high.blend(otherHigh, swap);
      DoubleVector lesserHigh = otherHigh.blend(high, swap).sub(top);
      swap = low.compare(LT, otherLow);
      DoubleVector greaterLow = low.blend(otherLow, swap).sub(top);
      DoubleVector least = otherLow.blend(low, swap).sub(top);
      DoubleVector one = fromArray(DOUBLES, masses, massAt + column).neg();
      DoubleVector second = lesserHigh.blend(greaterLow, lesserHigh.compare(LT, greaterLow));
      DoubleVector ofTwo = one.add(second).mul(0.5);
      DoubleVector three = one.add(lesserHigh).add(greaterLow);
      DoubleVector ofThree = three.mul(1.0 / 3);
      // Any NaN reaches this sum, and the blends below keep it.
      DoubleVector ofFour = three.add(least).mul(0.25);
      DoubleVector ofFew = ofTwo.blend(one, ofTwo.compare(LE, one));
      DoubleVector ofMany = ofFour.blend(ofThree, ofFour.compare(LE, ofThree));
      DoubleVector threshold = ofMany.blend(ofFew, ofMany.compare(LE, ofFew));
      a = a.sub(top).sub(threshold);
      b = b.sub(top).sub(threshold);
      c = c.sub(top).sub(threshold);
      d = d.sub(top).sub(threshold);
      a.blend(zero, a.compare(LE, zero)).intoArray(points, i);
      b.blend(zero, b.compare(LE, zero)).intoArray(points, i + WIDTH);
      c.blend(zero, c.compare(LE, zero)).intoArray(points, i + 2 * WIDTH);
      d.blend(zero, d.compare(LE, zero)).intoArray(points, i + 3 * WIDTH);
      peak = peak.blend(top, top.compare(GT, peak));
    }
    return peak.compare(EQ, Double.POSITIVE_INFINITY).anyTrue();
  }
}
