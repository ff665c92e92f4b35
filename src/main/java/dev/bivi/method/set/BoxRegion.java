package dev.bivi.method.set;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Clamp;
import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.loop.Subtract;
import dev.bivi.kernel.internal.tile.SimplexOps;

/** Coordinates between bounds: a box, an orthant or a free block. */
final class BoxRegion extends Region {
  /** An orthant has no mass to measure smallness against, so its logarithms may sink further. */
  private static final double DEEPER_FLOOR = 2;

  private static final double WIDE = 100;

  private final double[] lower;
  private final double[] upper;

  /** The bounds are indexed like a point, and shared by all regions. */
  BoxRegion(double[] lower, double[] upper, boolean orthant, int from, int to) {
    super(from, to, orthant);
    this.lower = lower;
    this.upper = upper;
  }

  /** Tells whether bounds lie so far apart that they say nothing of a solution's size. */
  boolean isLoose(int i) {
    double nearest = Math.max(lower[i], Math.min(0, upper[i]));
    return upper[i] - lower[i] > WIDE * Math.max(1, Math.abs(nearest));
  }

  @Override
  public int groups() {
    return to - from;
  }

  @Override
  public int start(int group) {
    return from + group;
  }

  @Override
  public double mass(int group) {
    return 1;
  }

  @Override
  public double lower(int coordinate) {
    return lower[coordinate];
  }

  @Override
  public double upper(int coordinate) {
    return upper[coordinate];
  }

  @Override
  public void interior(double spread, int draw, double[] out) {
    for (int i = from; i < to; i++) {
      double offset = spread * noise(i, -draw);
      if (!isLoose(i)) {
        out[i] = lower[i] + (upper[i] - lower[i]) * (1 + offset) / 2;
      } else if (lower[i] + 1 > 0) {
        out[i] = lower[i] + Math.max(1, 1e-3 * lower[i]) * (1 + offset);
      } else if (upper[i] - 1 < 0) {
        out[i] = upper[i] - Math.max(1, -1e-3 * upper[i]) * (1 + offset);
      } else {
        out[i] = offset;
      }
    }
  }

  @Override
  public void project(Dispatch ops, SimplexOps.Scratch scratch, double[] v, double[] out) {
    Clamp.apply(ops, v, lower, upper, out, from, to);
  }

  @Override
  public void exponentiate(
      Dispatch ops, SimplexOps.Scratch scratch, double[] logs, double floor, double[] x) {
    Subtract.apply(ops, logs, null, 0, DEEPER_FLOOR * floor, logs, from, to);
    Exp.apply(ops, logs, x, from, to);
  }

  @Override
  public double gap(Dispatch ops, SimplexOps.Scratch scratch, double[] x, double[] g) {
    double total = 0;
    for (int i = from; i < to; i++) {
      if (g[i] != 0) {
        total += g[i] * (x[i] - (g[i] > 0 ? lower[i] : upper[i]));
      }
    }
    return total;
  }

  @Override
  double squaredResidual(
      Dispatch ops,
      SimplexOps.Scratch scratch,
      double[] x,
      double factor,
      double[] g,
      double[] work) {
    // Clamping the move, not the point, keeps a small g from vanishing beside a huge x.
    for (int i = from; i < to; i++) {
      work[i] = Math.max(x[i] - upper[i], Math.min(factor * g[i], x[i] - lower[i]));
    }
    return Dot.of(ops, work, work, from, to);
  }

  @Override
  public double range(double[] g) {
    double total = 0;
    for (int i = from; i < to; i++) {
      total += Math.abs(g[i]) * (upper[i] - lower[i]);
    }
    return total;
  }

  @Override
  public void makeTangent(double[] v) {
    for (int i = from; i < to; i++) {
      v[i] = upper[i] > lower[i] ? v[i] : 0;
    }
  }

  @Override
  public void restore(double[] x) {
    for (int i = from; i < to; i++) {
      x[i] = Math.max(lower[i], Math.min(x[i], upper[i]));
    }
  }
}
