package dev.bivi.method.set;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.BoundedOps;
import dev.bivi.kernel.internal.tile.Layout;
import dev.bivi.kernel.internal.tile.Prices;
import dev.bivi.kernel.internal.tile.SimplexOps;

/** Consecutive simplices with bounds on each coordinate. Nothing in them is ever set aside. */
public final class BoundedRegion extends ClippedRegion {
  /** A sum within this share of its terms is as exact as the kernels make it. */
  private static final double ROUNDING = 0x1p-48;

  /** Restoring a mass moves a coordinate by up to this multiple of its room on the other side. */
  private static final double MOST_GROWTH = 4;

  // Counted from the region's first coordinate.
  private final double[] lower;
  private final double[] upper;

  private final BoundedOps kernels;
  private final Prices prices;
  private final Core core;

  /** Keeps the arrays, and closes the bounds of any block that has a single point. */
  BoundedRegion(
      Blocks blocks, double[] mass, double[] lower, double[] upper, boolean signed, int from) {
    super(blocks, mass, signed, from);
    this.lower = lower;
    this.upper = upper;
    for (int b = 0; b < blocks.count(); b++) {
      closeIfFull(blocks.start(b), blocks.size(b), mass[b], lower, upper);
      closeIfFull(blocks.start(b), blocks.size(b), mass[b], upper, lower);
    }
    kernels = new BoundedOps(new Layout(blocks, from, mass, lower, upper));
    prices = new Prices(blocks, mass, lower, upper);
    core = new Core(blocks, mass, lower, upper, from);
  }

  private static void closeIfFull(int first, int size, double mass, double[] side, double[] other) {
    double sum = 0;
    double terms = 0;
    for (int j = first; j < first + size; j++) {
      sum += side[j];
      terms += Math.abs(side[j]);
    }
    if (Double.isFinite(terms) && Math.abs(sum - mass) <= ROUNDING * terms) {
      System.arraycopy(side, first, other, first, size);
    }
  }

  @Override
  void equip(SimplexOps.Scratch scratch) {
    kernels.equip(scratch);
  }

  @Override
  public double lower(int coordinate) {
    return lower[coordinate - from];
  }

  @Override
  public double upper(int coordinate) {
    return upper[coordinate - from];
  }

  @Override
  public void interior(double spread, int draw, double[] out) {
    core.interior(spread, draw, out);
  }

  @Override
  public double leeway(int coordinate, double[] x) {
    return core.leeway(coordinate, x);
  }

  @Override
  public double range(double[] g) {
    return core.range(g);
  }

  @Override
  boolean isStill(int coordinate) {
    return core.still.get(coordinate - from);
  }

  @Override
  public double centre(int group, int coordinate) {
    return core.centre[coordinate - from];
  }

  /** Moves x this share of the way to the centre, which makes room for a shift of mass. */
  public void moveInward(double share, double[] x) {
    for (int i = from; i < to; i++) {
      x[i] += share * (core.centre[i - from] - x[i]);
    }
  }

  @Override
  BoundedOps kernels() {
    return kernels;
  }

  @Override
  public double gap(Dispatch ops, SimplexOps.Scratch scratch, double[] x, double[] g) {
    double total = 0;
    for (int group = 0; group < groups(); group++) {
      total += prices.gap(group, x, g, start(group));
    }
    return total;
  }

  @Override
  public double price(int group, double[] g) {
    return prices.of(group, g, start(group));
  }

  @Override
  public double level(Dispatch ops, int group, double[] x, double[] g) {
    return price(group, g);
  }

  @Override
  public double extent(int group, double[] x) {
    double extent = 0;
    for (int i = start(group), end = start(group + 1); i < end; i++) {
      extent += Math.abs(x[i]);
    }
    return extent;
  }

  @Override
  public double regret(int group, double[] x, double[] g, double price) {
    double extent = extent(group, x);
    double regret = 0;
    for (int i = start(group), end = start(group + 1); i < end; i++) {
      double room = g[i] > price ? x[i] - lower(i) : upper(i) - x[i];
      regret += room > 0 ? Math.min(room, extent) * Math.abs(g[i] - price) : 0;
    }
    return regret;
  }

  /** Coordinates on their bounds stay there, if the others can make up the mass. */
  @Override
  public void restore(double[] x) {
    for (int i = from; i < to; i++) {
      x[i] = clamp(i, x[i]);
    }
    for (int group = 0; group < groups(); group++) {
      if (!makeUpMass(group, x, true)) {
        makeUpMass(group, x, false);
      }
    }
  }

  /** Returns whether no more than rounding is left. */
  private boolean makeUpMass(int group, double[] x, boolean gently) {
    int first = start(group);
    int end = start(group + 1);
    double lack = mass(group);
    for (int i = first; i < end; i++) {
      lack -= x[i];
    }
    double extent = extent(group, x);
    double most = Math.max(extent, Math.abs(lack));
    double total = 0;
    for (int i = first; i < end; i++) {
      total += Math.min(most, give(i, x[i], lack > 0, gently));
    }
    double share = total > 0 ? Math.max(-1, Math.min(1, lack / total)) : 0;
    for (int i = first; i < end; i++) {
      x[i] = clamp(i, x[i] + share * Math.min(most, give(i, x[i], lack > 0, gently)));
    }
    return Math.abs(lack) - total <= ROUNDING * extent;
  }

  private double give(int i, double x, boolean up, boolean gently) {
    double ahead = up ? upper(i) - x : x - lower(i);
    return gently ? Math.min(ahead, MOST_GROWTH * (up ? x - lower(i) : upper(i) - x)) : ahead;
  }
}
