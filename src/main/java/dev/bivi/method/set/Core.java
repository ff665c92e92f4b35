package dev.bivi.method.set;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.BoundedOps;
import dev.bivi.kernel.internal.tile.Layout;
import dev.bivi.kernel.internal.tile.Prices;
import dev.bivi.kernel.internal.tile.SimplexOps;
import java.util.BitSet;

/**
 * The part of a {@link BoundedRegion} where sizes are measured and probes are made. Each coordinate
 * stays within one mass of the point nearest the origin, so that a far bound has no say. Its own
 * arrays count from the region's first coordinate.
 */
final class Core {
  /** With less room than this share of an even split, a probe would show only rounding. */
  private static final double NARROW = 1e-6;

  final double[] centre;
  final BitSet still = new BitSet();

  /** How far the centre is from each coordinate's nearer bound. */
  private final double[] room;

  /** Each coordinate's share of its block's room. */
  private final double[] part;

  private final Blocks blocks;
  private final int from;
  private final double[] low;
  private final double[] high;
  private final double[] work;
  private final Prices prices;

  Core(Blocks blocks, double[] mass, double[] lower, double[] upper, int from) {
    this.blocks = blocks;
    this.from = from;
    centre = new double[lower.length];
    room = centre.clone();
    part = centre.clone();
    low = centre.clone();
    high = centre.clone();
    work = centre.clone();
    BoundedOps ops = new BoundedOps(new Layout(blocks, 0, mass, lower, upper));
    SimplexOps.Scratch scratch = new SimplexOps.Scratch(ops.largestBlock());
    ops.project(Dispatch.scalar(), scratch, work, false, centre, 0, blocks.count());
    for (int b = 0; b < blocks.count(); b++) {
      for (int j = blocks.start(b); j < blocks.start(b + 1); j++) {
        low[j] = Math.max(lower[j], centre[j] - mass[b]);
        high[j] = Math.min(upper[j], centre[j] + mass[b]);
      }
      placeCentre(blocks.start(b), blocks.start(b + 1), mass[b]);
    }
    prices = new Prices(blocks, mass, low, high);
  }

  /** Every coordinate goes the same share of the way from its lower bound to its upper one. */
  private void placeCentre(int first, int end, double mass) {
    double spare = mass;
    double width = 0;
    for (int j = first; j < end; j++) {
      spare -= low[j];
      width += high[j] - low[j];
    }
    double share = width > 0 ? Math.max(0, Math.min(1, spare / width)) : 0;
    for (int j = first; j < end; j++) {
      centre[j] = Math.min(high[j], low[j] + share * (high[j] - low[j]));
      room[j] = Math.min(centre[j] - low[j], high[j] - centre[j]);
      part[j] = width > 0 ? (high[j] - low[j]) / width : 0;
      still.set(j, room[j] <= NARROW * mass / (end - first));
    }
  }

  void interior(double spread, int draw, double[] out) {
    for (int b = 0; b < blocks.count(); b++) {
      double mean = 0;
      for (int j = blocks.start(b); j < blocks.start(b + 1); j++) {
        mean += part[j] * Region.noise(from + j, -draw);
      }
      double reach = spread / (1 + Math.abs(mean));
      for (int j = blocks.start(b); j < blocks.start(b + 1); j++) {
        out[from + j] = centre[j] + reach * room[j] * (Region.noise(from + j, -draw) - mean);
      }
    }
  }

  double leeway(int coordinate, double[] x) {
    int j = coordinate - from;
    return still.get(j) ? 0 : Math.min(x[coordinate] - low[j], high[j] - x[coordinate]);
  }

  double range(double[] g) {
    double total = 0;
    for (int sign = -1; sign <= 1; sign += 2) {
      for (int j = 0; j < work.length; j++) {
        work[j] = sign * g[from + j];
      }
      for (int b = 0; b < blocks.count(); b++) {
        total += prices.gap(b, centre, work, blocks.start(b));
      }
    }
    return total;
  }
}
