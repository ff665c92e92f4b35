package dev.bivi.kernel.simd;

import static dev.bivi.kernel.internal.loop.BoundedProjection.ABOVE;
import static dev.bivi.kernel.internal.loop.BoundedProjection.BELOW;
import static dev.bivi.kernel.internal.loop.BoundedProjection.FINE;
import static dev.bivi.kernel.internal.loop.BoundedProjection.SPARE;
import static dev.bivi.kernel.internal.loop.BoundedProjection.TRIAL;
import static dev.bivi.kernel.internal.loop.BoundedProjection.WIDTH;
import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.loop.Breakpoints;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** {@link Breakpoints} with one column in each lane. */
final class SimdBreakpoints extends Breakpoints {
  @Override
  public void start(
      double[] v,
      int at,
      double[] lower,
      double[] upper,
      int tableAt,
      double[] state,
      int s,
      double[] targets,
      int t,
      int columns) {
    if (!BLENDS) {
      super.start(v, at, lower, upper, tableAt, state, s, targets, t, columns);
      return;
    }
    for (int c = 0; c < columns; c += LANES) {
      DoubleVector b1 = zero(DOUBLES);
      DoubleVector b2 = b1;
      DoubleVector b3 = b1;
      DoubleVector x1 = b1;
      DoubleVector x2 = b1;
      DoubleVector x3 = b1;
      DoubleVector x4 = b1;
      // Sorts v − upper and then v − lower, with one copy of the network.
      for (int side = 0; side < 2; side++) {
        b1 = x1;
        b2 = b1.add(x2);
        b3 = b2.add(x3);
        double[] bounds = side == 0 ? upper : lower;
        int i = at + c;
        int j = tableAt + c;
        DoubleVector p = fromArray(DOUBLES, v, i).sub(fromArray(DOUBLES, bounds, j));
        DoubleVector q =
            fromArray(DOUBLES, v, i + WIDTH).sub(fromArray(DOUBLES, bounds, j + WIDTH));
        VectorMask<Double> swap = q.compare(GT, p);
        x1 = p.blend(q, swap);
        x2 = q.blend(p, swap);
        p = fromArray(DOUBLES, v, i + 2 * WIDTH).sub(fromArray(DOUBLES, bounds, j + 2 * WIDTH));
        q = fromArray(DOUBLES, v, i + 3 * WIDTH).sub(fromArray(DOUBLES, bounds, j + 3 * WIDTH));
        swap = q.compare(GT, p);
        x3 = p.blend(q, swap);
        x4 = q.blend(p, swap);
        swap = x3.compare(GT, x1);
        q = x3.blend(x1, swap);
        x1 = x1.blend(x3, swap);
        swap = x4.compare(GT, x2);
        p = x2.blend(x4, swap);
        x4 = x4.blend(x2, swap);
        swap = q.compare(GT, p);
        x2 = p.blend(q, swap);
        x3 = q.blend(p, swap);
      }
      DoubleVector spare = fromArray(DOUBLES, targets, t + SPARE + c);
      DoubleVector a1 = x1.sub(spare);
      DoubleVector a2 = a1.add(x2);
      DoubleVector a3 = a2.add(x3);
      DoubleVector a4 = a3.add(x4);
      DoubleVector trial = a1.max(a2.mul(0.5)).max(a3.mul(THIRD).max(a4.mul(0.25)));
      DoubleVector one = a2.sub(b1).max(a3.sub(b1).mul(0.5)).max(a4.sub(b1).mul(THIRD));
      DoubleVector two = a3.sub(b2).max(a4.sub(b2).mul(0.5));
      DoubleVector three = a4.sub(b3);
      trial = trial.blend(one, a1.compare(LT, b1).and(one.compare(LT, trial)));
      trial = trial.blend(two, a2.compare(LT, b2).and(two.compare(LT, trial)));
      trial = trial.blend(three, a3.compare(LT, b3).and(three.compare(LT, trial)));
      VectorMask<Double> tiny = spare.compare(EQ, spare);
      int i = s + c;
      fromArray(DOUBLES, state, i + TRIAL).blend(trial, tiny).intoArray(state, i + TRIAL);
      fromArray(DOUBLES, state, i + FINE).blend(0.0, tiny).intoArray(state, i + FINE);
      fromArray(DOUBLES, state, i + BELOW)
          .blend(Double.NEGATIVE_INFINITY, tiny)
          .intoArray(state, i + BELOW);
      fromArray(DOUBLES, state, i + ABOVE)
          .blend(Double.POSITIVE_INFINITY, tiny)
          .intoArray(state, i + ABOVE);
    }
  }
}
