package dev.bivi.method.set;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.loop.DifferenceDot;
import dev.bivi.kernel.internal.tile.SimplexOps;
import org.jspecify.annotations.Nullable;

/** Consecutive simplices. */
class SimplexRegion extends Region {
  final Blocks blocks;
  final double @Nullable [] mass;
  private final SimplexOps simplices;

  SimplexRegion(Blocks blocks, double @Nullable [] mass, boolean signed, int from) {
    super(from, from + blocks.length(), !signed);
    this.blocks = blocks;
    this.mass = mass;
    simplices = new SimplexOps(blocks, mass, from);
  }

  @Override
  public int groups() {
    return blocks.count();
  }

  @Override
  public int start(int group) {
    return from + blocks.start(group);
  }

  @Override
  public double mass(int group) {
    return mass == null ? 1 : mass[group];
  }

  @Override
  public double lower(int coordinate) {
    return 0;
  }

  @Override
  public double upper(int coordinate) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public void interior(double spread, int draw, double[] out) {
    for (int i = from; i < to; i++) {
      out[i] = 1 + spread * noise(i, -draw);
    }
    clearAside(out);
    restore(out);
  }

  @Override
  public void project(Dispatch ops, SimplexOps.Scratch scratch, double[] v, double[] out) {
    simplices.project(ops, scratch, v, out);
  }

  @Override
  public void exponentiatePrimal(
      Dispatch ops, SimplexOps.Scratch scratch, double[] logs, double[] x) {
    simplices.softmax(ops, scratch, logs, 1, x, null, 0, groups());
  }

  @Override
  public void exponentiate(
      Dispatch ops, SimplexOps.Scratch scratch, double[] logs, double floor, double[] x) {
    simplices.normalizeLogs(ops, scratch, logs, floor, x);
  }

  @Override
  public double gap(Dispatch ops, SimplexOps.Scratch scratch, double[] x, double[] g) {
    return simplices.gap(ops, scratch, x, g);
  }

  @Override
  double squaredResidual(
      Dispatch ops,
      SimplexOps.Scratch scratch,
      double[] x,
      double factor,
      double[] g,
      double[] work) {
    Combine.apply(ops, 1, x, -factor, g, work, from, to);
    project(ops, scratch, work, work);
    return DifferenceDot.of(ops, null, x, work, x, work, from, to);
  }

  @Override
  public double range(double[] g) {
    double total = 0;
    for (int group = 0; group < groups(); group++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = start(group), end = start(group + 1); i < end; i++) {
        if (!isAside(i)) {
          least = Math.min(least, g[i]);
          most = Math.max(most, g[i]);
        }
      }
      total += mass(group) * (most - least);
    }
    return total;
  }

  /** Tells whether probes leave a coordinate where it is. */
  boolean isStill(int coordinate) {
    return isAside(coordinate);
  }

  @Override
  public void makeTangent(double[] v) {
    for (int group = 0; group < groups(); group++) {
      int first = start(group);
      int end = start(group + 1);
      double sum = 0;
      int count = 0;
      for (int i = first; i < end; i++) {
        sum += isStill(i) ? 0 : v[i];
        count += isStill(i) ? 0 : 1;
      }
      double mean = sum / count;
      for (int i = first; i < end; i++) {
        v[i] = isStill(i) ? 0 : v[i] - mean;
      }
    }
  }

  @Override
  public void restore(double[] x) {
    for (int group = 0; group < groups(); group++) {
      double sum = 0;
      for (int i = start(group), end = start(group + 1); i < end; i++) {
        x[i] = Math.max(x[i], 0);
        sum += x[i];
      }
      for (int i = start(group), end = start(group + 1); i < end; i++) {
        x[i] = x[i] / sum * mass(group);
      }
    }
  }
}
