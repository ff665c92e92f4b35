package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Dot;
import org.jspecify.annotations.Nullable;

/**
 * Blockwise steps on simplices of any mass. Immutable: each call borrows the {@link Scratch} of its
 * thread, touches only these blocks and allocates nothing. An output may be an input.
 */
public final class SimplexOps {
  private final Tiling tiling;
  private final int count;
  private final Masses masses;

  /** One thread's buffers, good for any layout whose blocks are no larger. */
  public static final class Scratch extends Workspace {
    /** Allocates about three times the largest block, and at least 140 kB. */
    public Scratch(int largestBlock) {
      super(largestBlock);
    }
  }

  /**
   * Plans the steps for blocks that lie at [offset, offset + length) of every array.
   *
   * @param mass each block's positive mass, or null for 1
   */
  public SimplexOps(Blocks blocks, double @Nullable [] mass, int offset) {
    this.tiling = new Tiling(blocks, offset);
    this.count = blocks.count();
    this.masses = new Masses(mass);
  }

  /** The size that a {@link Scratch} must be made for. */
  public int largestBlock() {
    return tiling.largestBlock();
  }

  /**
   * The fused log-domain step: writes x = mass softmax(z), and rewrites z as max(z − logsumexp z,
   * floor). The two must be different arrays.
   */
  public void normalizeLogs(Dispatch p, Scratch s, double[] z, double floor, double[] x) {
    Tiling.Cursor c = s.cursor;
    for (c.start(tiling, 0, count); c.advance(tiling); ) {
      KlSteps.normalizeLogs(p, s, z, floor, masses, x);
    }
  }

  /** Writes mass softmax(logits) for a range of blocks. */
  public void softmax(Dispatch p, Scratch s, double[] logits, double[] out, int from, int to) {
    for (s.cursor.start(tiling, from, to); s.cursor.advance(tiling); ) {
      KlSteps.softmax(p, s, logits, masses, out);
    }
  }

  /** Writes x exp(−step g) scaled to its block's mass, for a range of blocks. */
  public void klProx(
      Dispatch p, Scratch s, double[] x, double[] g, double step, double[] out, int from, int to) {
    for (s.cursor.start(tiling, from, to); s.cursor.advance(tiling); ) {
      KlSteps.prox(p, s, x, g, step, masses, out);
    }
  }

  /** Writes x (x / previous)^alpha for a range of blocks. */
  public void extrapolate(
      Dispatch p,
      Scratch s,
      double[] x,
      double[] previous,
      double alpha,
      double[] out,
      int from,
      int to) {
    for (s.cursor.start(tiling, from, to); s.cursor.advance(tiling); ) {
      Extrapolation.apply(p, s, x, previous, alpha, out);
    }
  }

  /** Projects onto the simplices by the fastest method. */
  public void project(Dispatch p, Scratch s, double[] v, double[] out) {
    project(p, s, v, false, out, 0, count);
  }

  /** Projects a range of blocks, by sorting if asked. */
  public void project(
      Dispatch p, Scratch s, double[] v, boolean bySort, double[] out, int from, int to) {
    Tiling.Cursor c = s.cursor;
    for (c.start(tiling, from, to); c.advance(tiling); ) {
      s.projection.apply(p, c.tile, v, c.at, masses.values, masses.at(c), bySort, out);
    }
  }

  /** Projects onto the simplices by sorting. */
  public void projectBySort(Dispatch p, Scratch s, double[] v, double[] out) {
    project(p, s, v, true, out, 0, count);
  }

  /** Returns Σ x (g − its block's least g). NaN propagates. */
  public double gap(Dispatch p, Scratch s, double[] x, double[] g) {
    double total = 0;
    Tiling.Cursor c = s.cursor;
    for (c.start(tiling, 0, count); c.advance(tiling); ) {
      Tile tile = c.tile;
      BlockTotals.extremes(p, tile, -1, g, c.at, s.coarse);
      PerBlock.lower(p, s, g, c.at, s.coarse, 0, s.spare, 0);
      System.arraycopy(x, c.at, s.work, 0, tile.length());
      total += Dot.of(p, s.work, s.spare, 0, tile.length());
    }
    return total;
  }
}
