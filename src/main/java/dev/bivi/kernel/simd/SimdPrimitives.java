package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.blendsEnd;
import static dev.bivi.kernel.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.BlockLoops;
import dev.bivi.kernel.internal.DenseRows;
import dev.bivi.kernel.internal.Exponentials;
import dev.bivi.kernel.internal.Powers;
import dev.bivi.kernel.internal.Reductions;
import dev.bivi.kernel.internal.ScalarPrimitives;
import dev.bivi.kernel.internal.Thresholds;
import jdk.incubator.vector.DoubleVector;

/** The SIMD back end. */
public final class SimdPrimitives extends ScalarPrimitives {
  private static final Exponentials EXPONENTIALS = new SimdExponentials();
  private static final Reductions REDUCTIONS = new SimdReductions();
  private static final DenseRows DENSE_ROWS = new SimdDenseRows();
  private static final BlockLoops BLOCK_LOOPS = new SimdBlockLoops();
  private static final Thresholds THRESHOLDS = new SimdThresholds();
  private static final Powers POWERS = new SimdPowers();

  @Override
  public String name() {
    return "simd";
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      fromArray(DOUBLES, x, i)
          .fma(broadcast(DOUBLES, a), fromArray(DOUBLES, y, i).mul(b))
          .intoArray(out, i);
    }
    super.combine(a, x, b, y, out, end, to);
  }

  @Override
  public void inertia(double[] x, double[] previous, double alpha, double[] out, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector now = fromArray(DOUBLES, x, i);
      now.sub(fromArray(DOUBLES, previous, i))
          .fma(broadcast(DOUBLES, alpha), now)
          .intoArray(out, i);
    }
    super.inertia(x, previous, alpha, out, end, to);
  }

  @Override
  public void descend(
      double keep,
      double[] base,
      double step,
      double[] rate,
      double[] g,
      double[] out,
      int from,
      int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector kept = fromArray(DOUBLES, base, i).mul(keep);
      fromArray(DOUBLES, rate, i).mul(-step).fma(fromArray(DOUBLES, g, i), kept).intoArray(out, i);
    }
    super.descend(keep, base, step, rate, g, out, end, to);
  }

  @Override
  public void multiply(double[] x, double[] y, double[] out, int from, int to) {
    int end = vectorsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      fromArray(DOUBLES, x, i).mul(fromArray(DOUBLES, y, i)).intoArray(out, i);
    }
    super.multiply(x, y, out, end, to);
  }

  @Override
  public void clamp(double[] v, double[] lower, double[] upper, double[] out, int from, int to) {
    int end = blendsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector value = fromArray(DOUBLES, v, i);
      DoubleVector low = fromArray(DOUBLES, lower, i);
      DoubleVector high = fromArray(DOUBLES, upper, i);
      DoubleVector raised = value.blend(low, value.compare(LT, low));
      raised.blend(high, raised.compare(GT, high)).intoArray(out, i);
    }
    super.clamp(v, lower, upper, out, end, to);
  }

  @Override
  public void atLeast(double[] v, double floor, double[] out, int from, int to) {
    int end = blendsEnd(from, to);
    for (int i = from; i < end; i += LANES) {
      DoubleVector value = fromArray(DOUBLES, v, i);
      value.blend(floor, value.compare(LT, floor)).intoArray(out, i);
    }
    super.atLeast(v, floor, out, end, to);
  }

  @Override
  public Exponentials exponentials() {
    return EXPONENTIALS;
  }

  @Override
  public Reductions reductions() {
    return REDUCTIONS;
  }

  @Override
  public DenseRows denseRows() {
    return DENSE_ROWS;
  }

  @Override
  public BlockLoops blockLoops() {
    return BLOCK_LOOPS;
  }

  @Override
  public Thresholds thresholds() {
    return THRESHOLDS;
  }

  @Override
  public Powers powers() {
    return POWERS;
  }
}
