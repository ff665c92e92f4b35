package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.EXACT;
import static dev.bivi.kernel.simd.Species.EXACT_LONGS;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.loop.BoundedProjection;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** {@link BoundedProjection} with one column in each lane. */
final class SimdBoundedProjection extends BoundedProjection {
  @Override
  public void survey(double[] v, int at, int cells, double[] state, int s) {
    if (!BLENDS) {
      super.survey(v, at, cells, state, s);
      return;
    }
    for (int c = 0; c < WIDTH && cells > 0; c += LANES) {
      DoubleVector first = EXACT.cast(fromArray(DOUBLES, v, at + c));
      DoubleVector sum = EXACT.cast(broadcast(DOUBLES, 0.0));
      LongVector fall = EXACT_LONGS.cast(sum.reinterpretAsLongs());
      LongVector rise = fall;
      for (int i = c; i < cells; i += WIDTH) {
        DoubleVector entry = EXACT.cast(fromArray(DOUBLES, v, at + i));
        DoubleVector difference = entry.sub(first);
        fall = EXACT_LONGS.cast(fall).max(first.sub(entry).reinterpretAsLongs());
        rise = EXACT_LONGS.cast(rise).max(difference.reinterpretAsLongs());
        sum = EXACT.cast(sum).add(difference);
      }
      DoubleVector below = first.sub(EXACT_LONGS.cast(fall).reinterpretAsDoubles());
      DoubleVector above = first.add(EXACT_LONGS.cast(rise).reinterpretAsDoubles());
      DoubleVector fault = EXACT.cast(sum).mul(broadcast(DOUBLES, 0.0));
      first.intoArray(state, s + TRIAL + c);
      below.add(fault).intoArray(state, s + BELOW + c);
      above.add(fault).intoArray(state, s + ABOVE + c);
      EXACT.cast(sum).intoArray(state, s + SUM + c);
    }
  }

  @Override
  public void start(double[] state, int s, double[] targets, int t, int columns) {
    if (!BLENDS || columns < WIDTH) {
      super.start(state, s, targets, t, columns);
      return;
    }
    for (int c = 0; c < WIDTH; c += LANES) {
      DoubleVector below = fromArray(DOUBLES, state, s + BELOW + c);
      DoubleVector above = fromArray(DOUBLES, state, s + ABOVE + c);
      DoubleVector margin = above.sub(below).mul(MARGIN);
      VectorMask<Double> tiny =
          fromArray(DOUBLES, targets, t + SPARE + c).compare(GT, Double.NEGATIVE_INFINITY);
      below
          .sub(margin)
          .sub(fromArray(DOUBLES, targets, t + MOST + c))
          .blend(Double.NEGATIVE_INFINITY, tiny)
          .intoArray(state, s + BELOW + c);
      above
          .add(margin)
          .sub(fromArray(DOUBLES, targets, t + LEAST + c))
          .blend(Double.POSITIVE_INFINITY, tiny)
          .intoArray(state, s + ABOVE + c);
      fromArray(DOUBLES, state, s + SUM + c)
          .sub(fromArray(DOUBLES, targets, t + MASS + c))
          .mul(fromArray(DOUBLES, targets, t + SHARE + c))
          .add(fromArray(DOUBLES, state, s + TRIAL + c))
          .intoArray(state, s + TRIAL + c);
      zero(DOUBLES).intoArray(state, s + FINE + c);
    }
  }

  @Override
  public void pass(
      double[] v,
      int at,
      double[] lower,
      double[] upper,
      int tableAt,
      int cells,
      double[] state,
      int s,
      double[] points) {
    if (!BLENDS) {
      super.pass(v, at, lower, upper, tableAt, cells, state, s, points);
      return;
    }
    for (int c = 0; c < WIDTH && cells > 0; c += LANES) {
      DoubleVector trial = fromArray(DOUBLES, state, s + TRIAL + c);
      DoubleVector fine = fromArray(DOUBLES, state, s + FINE + c);
      DoubleVector zero = zero(DOUBLES);
      DoubleVector one = broadcast(DOUBLES, 1.0);
      DoubleVector sum = trial.mul(zero);
      DoubleVector free = zero;
      for (int i = c; i < cells; i += WIDTH) {
        DoubleVector x = fromArray(DOUBLES, v, at + i).sub(trial).sub(fine);
        DoubleVector floor = fromArray(DOUBLES, lower, tableAt + i);
        DoubleVector ceiling = fromArray(DOUBLES, upper, tableAt + i);
        VectorMask<Double> low = x.compare(LE, floor);
        VectorMask<Double> high = x.compare(GE, ceiling);
        x = x.blend(floor, low).blend(ceiling, high);
        x.intoArray(points, at + i);
        sum = sum.add(x);
        free = free.add(one.blend(zero, low.or(high)));
      }
      sum.intoArray(state, s + SUM + c);
      free.intoArray(state, s + FREE + c);
    }
  }

  /** With eight lanes, the least of two longs takes a third of the time of a compare and blend. */
  @Override
  public void unsignedPass(
      double[] v,
      int at,
      double[] lower,
      double[] upper,
      int tableAt,
      int cells,
      double[] state,
      int s,
      double[] points) {
    if (LANES < WIDTH || cells == 0) {
      pass(v, at, lower, upper, tableAt, cells, state, s, points);
      return;
    }
    DoubleVector trial = EXACT.cast(fromArray(DOUBLES, state, s + TRIAL));
    DoubleVector fine = fromArray(DOUBLES, state, s + FINE);
    DoubleVector sum = trial.mul(broadcast(DOUBLES, 0.0));
    // The last bit of this number is worth 1, so its bits can count.
    DoubleVector whole = EXACT.cast(broadcast(DOUBLES, 0x1p52));
    LongVector free = whole.reinterpretAsLongs();
    for (int i = 0; i < cells; i += WIDTH) {
      DoubleVector x = EXACT.cast(fromArray(DOUBLES, v, at + i)).sub(trial).sub(fine);
      LongVector floor = EXACT.cast(fromArray(DOUBLES, lower, tableAt + i)).reinterpretAsLongs();
      LongVector ceiling = EXACT.cast(fromArray(DOUBLES, upper, tableAt + i)).reinterpretAsLongs();
      LongVector bits = EXACT_LONGS.cast(x.reinterpretAsLongs()).max(floor).min(ceiling);
      LongVector inside = bits.sub(ceiling).and(EXACT_LONGS.cast(floor).sub(bits));
      free = EXACT_LONGS.cast(free).add(inside.lanewise(LSHR, 63));
      x = EXACT.cast(bits.reinterpretAsDoubles());
      x.intoArray(points, at + i);
      sum = EXACT.cast(sum).add(x);
    }
    EXACT.cast(sum).intoArray(state, s + SUM);
    EXACT.cast(EXACT_LONGS.cast(free).reinterpretAsDoubles()).sub(whole).intoArray(state, s + FREE);
  }

  @Override
  public int step(double[] state, int s, double[] targets, int t, int columns) {
    if (!BLENDS || columns < WIDTH) {
      return super.step(state, s, targets, t, columns);
    }
    int moved = 0;
    for (int c = 0; c < WIDTH; c += LANES) {
      DoubleVector zero = zero(DOUBLES);
      DoubleVector surplus =
          fromArray(DOUBLES, state, s + SUM + c).sub(fromArray(DOUBLES, targets, t + MASS + c));
      DoubleVector tolerance = fromArray(DOUBLES, targets, t + TOLERANCE + c);
      VectorMask<Double> heavy = surplus.compare(GT, tolerance);
      VectorMask<Double> light = surplus.compare(LT, zero.sub(tolerance));
      DoubleVector trial = fromArray(DOUBLES, state, s + TRIAL + c);
      DoubleVector fine = fromArray(DOUBLES, state, s + FINE + c);
      DoubleVector below = fromArray(DOUBLES, state, s + BELOW + c).blend(trial, heavy);
      DoubleVector above = fromArray(DOUBLES, state, s + ABOVE + c).blend(trial, light);
      below.intoArray(state, s + BELOW + c);
      above.intoArray(state, s + ABOVE + c);
      DoubleVector step = fine.add(surplus.div(fromArray(DOUBLES, state, s + FREE + c)));
      DoubleVector next = trial.add(step);
      VectorMask<Double> newton =
          next.compare(GT, below)
              .and(next.compare(LT, above))
              .or(step.abs().compare(LT, trial.abs().mul(FINE_STEP)));
      VectorMask<Double> moving = heavy.or(light);
      DoubleVector middle = below.add(above).mul(0.5);
      trial.blend(middle.blend(next, newton), moving).intoArray(state, s + TRIAL + c);
      fine.blend(zero.blend(step.sub(next.sub(trial)), newton), moving)
          .intoArray(state, s + FINE + c);
      moved |= moving.anyTrue() ? 1 : 0;
    }
    return moved;
  }
}
