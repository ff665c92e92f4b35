package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.kernel.internal.loop.Multiply;
import org.jspecify.annotations.Nullable;

/** The kernels on contiguous blocks with no bounds, for the solver too. Immutable. */
public final class SimplexOps implements BlockOps {
  /** Below this rate, a difference of values that overflows could still matter. */
  private static final double TINY_RATE = 1e-300;

  private final Layout layout;
  private final Tiling tiling;
  private final int count;
  private final Masses masses;

  /** One thread's buffers, good for any layout whose blocks are no larger. */
  public static final class Scratch extends Workspace {
    /** Allocates about three times the largest block, and at least 170 kB. */
    public Scratch(int largestBlock) {
      super(largestBlock);
    }
  }

  /** Plans the steps for blocks at an offset, with masses or null for 1. */
  public SimplexOps(Blocks blocks, double @Nullable [] mass, int offset) {
    this(new Layout(blocks, offset, mass, null, null));
  }

  public SimplexOps(Layout layout) {
    this.layout = layout;
    tiling = new Tiling(layout.blocks(), layout.offset());
    count = layout.blocks().count();
    masses = new Masses(layout.masses());
  }

  @Override
  public int largestBlock() {
    return tiling.largestBlock();
  }

  /** Writes x = mass softmax(z), and rewrites z, another array, as max(z − logsumexp z, floor). */
  public void normalizeLogs(Dispatch on, Scratch s, double[] z, double floor, double[] x) {
    for (s.cursor.start(tiling, 0, count); s.cursor.advance(tiling); ) {
      KlSteps.normalizeLogs(on, s, z, floor, masses, x);
    }
  }

  @Override
  public void klStep(
      Dispatch on,
      Scratch s,
      double[] logX,
      double decay,
      double[] g,
      double step,
      double[] x,
      int from,
      int to) {
    Tiling.Cursor c = s.cursor;
    for (c.start(tiling, from, to); c.advance(tiling); ) {
      double[] force = weigh(on, s, g, s.exponents, false);
      KlSteps.stepLogs(on, logX, c.at, decay, force, force == g ? c.at : 0, step, c.tile.length());
      KlSteps.normalizeLogs(on, s, logX, Double.NEGATIVE_INFINITY, masses, x);
    }
  }

  @Override
  public void softmax(
      Dispatch on,
      Scratch s,
      double[] values,
      double rate,
      double @Nullable [] out,
      double @Nullable [] logSums,
      int from,
      int to) {
    Tiling.Cursor c = s.cursor;
    boolean tiny = Math.abs(rate) < TINY_RATE;
    for (c.start(tiling, from, to); c.advance(tiling); ) {
      double[] logits = weigh(on, s, values, s.exponents, tiny || values == out);
      for (int i = 0; tiny && i < c.tile.length(); i++) {
        logits[i] *= rate == 0 ? Double.MIN_VALUE : rate;
      }
      KlSteps.softmax(
          on,
          s,
          logits,
          logits == values ? c.at : 0,
          tiny ? 1 : rate,
          masses,
          out,
          logSums != null);
      if (logSums != null) {
        layout.store(s.sums, c.firstBlock, c.tile.count, logSums);
      }
    }
  }

  @Override
  public void klProx(
      Dispatch on, Scratch s, double[] x, double[] g, double step, double[] out, int from, int to) {
    Tiling.Cursor c = s.cursor;
    for (c.start(tiling, from, to); c.advance(tiling); ) {
      double[] force = weigh(on, s, g, s.exponents, g == out);
      KlSteps.prox(on, s, x, force, force == g ? c.at : 0, step, masses, out);
    }
  }

  @Override
  public void extrapolate(
      Dispatch on,
      Scratch s,
      double[] x,
      double[] previous,
      double alpha,
      double[] out,
      int from,
      int to) {
    for (s.cursor.start(tiling, from, to); s.cursor.advance(tiling); ) {
      Extrapolation.apply(on, s, x, previous, alpha, out);
    }
  }

  /** The extrapolation joins the exponent of the prox, which saves an exp and cannot overflow. */
  @Override
  public void extrapolatedProx(
      Dispatch on,
      Scratch s,
      double[] x,
      double[] previous,
      double alpha,
      double[] g,
      double step,
      double[] out,
      int from,
      int to) {
    Tiling.Cursor c = s.cursor;
    for (c.start(tiling, from, to); c.advance(tiling); ) {
      double[] force = weigh(on, s, g, s.spare, false);
      Extrapolation.logGrowth(on, s, x, previous, alpha, s.exponents);
      KlSteps.stepLogs(
          on, s.exponents, 0, alpha, force, force == g ? c.at : 0, step, c.tile.length());
      KlSteps.prox(on, s, x, s.exponents, 0, -1, masses, out);
    }
  }

  /** Returns the values, or a copy of their tile in the buffer with the step factors applied. */
  private double[] weigh(Dispatch on, Scratch s, double[] values, double[] buffer, boolean copy) {
    Tiling.Cursor c = s.cursor;
    double[] factors = layout.stepFactors();
    if (factors == null && !copy) {
      return values;
    }
    if (factors == null) {
      System.arraycopy(values, c.at, buffer, 0, c.tile.length());
    } else {
      layout.load(factors, c.firstBlock, c.tile.count, s.coarse);
      PerBlock.scale(on, s, values, c.at, s.coarse, buffer, 0);
    }
    return buffer;
  }

  /** Projects every block by the fastest method. */
  public void project(Dispatch on, Scratch s, double[] v, double[] out) {
    project(on, s, v, false, out, 0, count);
  }

  @Override
  public void project(
      Dispatch on, Scratch s, double[] v, boolean bySort, double[] out, int from, int to) {
    Tiling.Cursor c = s.cursor;
    for (c.start(tiling, from, to); c.advance(tiling); ) {
      s.projection.apply(on, s, v, masses, bySort, out);
      masses.applyZeros(on, c, out);
    }
  }

  /** Returns Σ x (g − its block's least g). NaN propagates. */
  public double gap(Dispatch on, Scratch s, double[] x, double[] g) {
    double total = 0;
    Tiling.Cursor c = s.cursor;
    for (c.start(tiling, 0, count); c.advance(tiling); ) {
      findRegrets(on, s, x, g);
      total += Dot.of(on, s.work, s.spare, 0, c.tile.length());
    }
    return total;
  }

  @Override
  public void gaps(
      Dispatch on, Scratch s, double[] x, double[] g, double[] gaps, int from, int to) {
    Tiling.Cursor c = s.cursor;
    for (c.start(tiling, from, to); c.advance(tiling); ) {
      Tile tile = c.tile;
      findRegrets(on, s, x, g);
      Multiply.apply(on, s.spare, 0, s.work, 0, tile.length());
      BlockTotals.sums(on, s, s.spare, 0, s.sums);
      for (int b = 0; b < tile.count; b++) {
        if (Double.isNaN(s.sums[b])) {
          s.sums[b] =
              gapBesideInfinities(
                  x, g, s.coarse[b], c.at + tile.starts[b], c.at + tile.starts[b + 1]);
        }
      }
      layout.store(s.sums, c.firstBlock, tile.count, gaps);
    }
  }

  /** Leaves each block's least g in coarse, the excess over it in spare, and x in work. */
  private static void findRegrets(Dispatch on, Scratch s, double[] x, double[] g) {
    Tiling.Cursor c = s.cursor;
    BlockTotals.extremes(on, s, -1, g, c.at, s.coarse);
    PerBlock.lower(on, s, g, c.at, s.coarse, 0, s.spare, 0);
    System.arraycopy(x, c.at, s.work, 0, c.tile.length());
  }

  /** An entry that is unused, or the cheapest, has no regret even where g is infinite. */
  private static double gapBesideInfinities(
      double[] x, double[] g, double least, int from, int to) {
    double gap = 0;
    for (int i = from; i < to; i++) {
      boolean none = (x[i] == 0 || g[i] == least) && !Double.isNaN(x[i]) && !Double.isNaN(g[i]);
      gap += none ? 0 : x[i] * (g[i] - least);
    }
    return gap;
  }
}
