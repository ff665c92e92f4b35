package dev.bivi.kernel.internal;

import static dev.bivi.kernel.internal.Fma.fma;

/** The scalar back end. Each family of loops loads at its first use. */
public class ScalarPrimitives implements Primitives {
  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = fma(x[i], a, y[i] * b);
    }
  }

  @Override
  public void inertia(double[] x, double[] previous, double alpha, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = fma(x[i] - previous[i], alpha, x[i]);
    }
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
    for (int i = from; i < to; i++) {
      out[i] = fma(rate[i] * -step, g[i], base[i] * keep);
    }
  }

  @Override
  public void multiply(double[] x, double[] y, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = x[i] * y[i];
    }
  }

  @Override
  public void clamp(double[] v, double[] lower, double[] upper, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double raised = v[i] < lower[i] ? lower[i] : v[i];
      out[i] = raised > upper[i] ? upper[i] : raised;
    }
  }

  @Override
  public void atLeast(double[] v, double floor, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = v[i] < floor ? floor : v[i];
    }
  }

  @Override
  public Exponentials exponentials() {
    return Exponentials.SCALAR;
  }

  @Override
  public Reductions reductions() {
    return Reductions.SCALAR;
  }

  @Override
  public DenseRows denseRows() {
    return DenseRows.SCALAR;
  }

  @Override
  public BlockLoops blockLoops() {
    return BlockLoops.SCALAR;
  }

  @Override
  public Thresholds thresholds() {
    return Thresholds.SCALAR;
  }

  @Override
  public Powers powers() {
    return Powers.SCALAR;
  }
}
