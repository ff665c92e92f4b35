package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.kernel.internal.tile.SimplexOps.Scratch;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The kernels on contiguous blocks under bounds, and limits on groups. Immutable. */
public final class BoundedOps implements BlockOps {
  private final Layout layout;
  private final Blocks blocks;
  private final Bounds bounds;
  private final BoundedPanels panels;

  /** For what ignores the bounds. */
  private final SimplexOps plain;

  /** The first block with a negative lower bound, or −1. */
  private final int signedBlock;

  /** Plans the steps for a layout that has bounds and has passed {@link #check}. */
  public BoundedOps(Layout layout) {
    this.layout = layout;
    blocks = layout.blocks();
    double[] lower = Objects.requireNonNull(layout.lower());
    bounds =
        new Bounds(
            blocks, layout.masses(), lower, Objects.requireNonNull(layout.upper()), layout.trees());
    plain = new SimplexOps(layout);
    panels = new BoundedPanels(bounds, plain.largestBlock());
    int signed = -1;
    for (int b = blocks.count() - 1; b >= 0; b--) {
      for (int i = blocks.start(b); i < blocks.start(b + 1); i++) {
        signed = lower[i] < 0 ? b : signed;
      }
    }
    signedBlock = signed;
  }

  /**
   * Refuses bounds and limits that admit no point, and returns the layout, which may have none.
   *
   * @throws IllegalArgumentException naming the block
   */
  public static Layout check(Layout layout) {
    double[] lower = layout.lower();
    double[] upper = layout.upper();
    double[] masses = layout.masses();
    Blocks blocks = layout.blocks();
    @Nullable GroupTree[] trees = layout.trees();
    int stride = layout.interleaved() ? blocks.count() : 1;
    for (int b = 0; lower != null && upper != null && b < blocks.count(); b++) {
      int first = layout.interleaved() ? b : blocks.start(b);
      double mass = masses == null ? 1 : masses[b];
      Bounds.check(callerBlock(layout, b), mass, lower, upper, first, blocks.size(b), stride);
      GroupTree tree = trees == null ? null : trees[b];
      if (tree != null) {
        GroupLimits.check(tree, callerBlock(layout, b), mass, lower, upper, first, stride);
      }
    }
    return layout;
  }

  private static int callerBlock(Layout layout, int block) {
    int[] numbers = layout.callerBlocks();
    return numbers == null ? block : numbers[block];
  }

  @Override
  public void equip(Scratch s) {
    s.bounded();
  }

  @Override
  public int largestBlock() {
    return plain.largestBlock();
  }

  @Override
  public void project(
      Dispatch on, Scratch s, double[] v, boolean bySort, double[] out, int from, int to) {
    BoundedBlock one = s.bounded().block;
    int plainFrom = from;
    for (int b = from; layout.trees() != null && b < to; b++) {
      if (bounds.tree(b) != null) {
        panels.project(on, s.bounded(), v, out, layout.offset(), plainFrom, b);
        one.project(bounds, b, bounds.tree(b), v, at(b));
        System.arraycopy(one.point, 0, out, at(b), blocks.size(b));
        plainFrom = b + 1;
      }
    }
    panels.project(on, s.bounded(), v, out, layout.offset(), plainFrom, to);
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
    if (out != null) {
      requireNonnegative();
    }
    boolean sumsFirst = logSums != null && (logSums != values || out == null);
    if (sumsFirst) {
      plain.softmax(on, s, values, rate, null, logSums, from, to);
    }
    BoundedBlock one = s.bounded().block;
    for (int b = from; out != null && b < to; b++) {
      Arrays.fill(one.bases, 0, blocks.size(b), 0);
      scale(on, one, b, 1, values, rate);
      if (logSums != null && !sumsFirst) {
        plain.softmax(on, s, values, rate, null, logSums, b, b + 1);
      }
      System.arraycopy(one.point, 0, out, at(b), blocks.size(b));
    }
  }

  @Override
  public void klProx(
      Dispatch on, Scratch s, double[] x, double[] g, double step, double[] out, int from, int to) {
    requireNonnegative();
    BoundedBlock one = s.bounded().block;
    for (int b = from; b < to; b++) {
      takeLogs(on, x, b, one.bases);
      scale(on, one, b, 1, g, -step);
      System.arraycopy(one.point, 0, out, at(b), blocks.size(b));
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
    requireNonnegative();
    BoundedBlock one = s.bounded().block;
    for (int b = from; b < to; b++) {
      if (bounds.mass(b) == 0) {
        plain.klStep(on, s, logX, decay, g, step, x, b, b + 1);
        continue;
      }
      System.arraycopy(logX, at(b), one.bases, 0, blocks.size(b));
      scale(on, one, b, decay, g, -step);
      System.arraycopy(one.point, 0, x, at(b), blocks.size(b));
      one.logShares(on, bounds, b, logX, at(b));
    }
  }

  /** Writes the KL projection of exp(logs) to x, and the logarithms of its shares to logs. */
  public void normalizeLogs(Dispatch on, Scratch s, double[] logs, double[] x) {
    requireNonnegative();
    BoundedBlock one = s.bounded().block;
    for (int b = 0; b < blocks.count(); b++) {
      Arrays.fill(one.bases, 0, blocks.size(b), 0);
      scale(on, one, b, 1, logs, 1);
      System.arraycopy(one.point, 0, x, at(b), blocks.size(b));
      one.logShares(on, bounds, b, logs, at(b));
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
    plain.extrapolate(on, s, x, previous, alpha, out, from, to);
  }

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
    requireNonnegative();
    BoundedBlock one = s.bounded().block;
    for (int b = from; b < to; b++) {
      takeLogs(on, x, b, one.bases);
      double rate = -step * factor(b);
      for (int j = 0, i = at(b); j < blocks.size(b); j++, i++) {
        double growth = logGrowth(x[i], previous[i], alpha);
        // An infinite growth goes with g, so that the entries that have one still differ by x.
        boolean rules = Double.isInfinite(growth) && Double.isFinite(g[i]);
        one.bases[j] += Double.isInfinite(growth) && (rules || growth > 0) ? 0 : growth;
        one.slopes[j] = rules ? growth * Math.copySign(1, rate) : g[i];
      }
      one.scale(on, bounds, b, 1, rate);
      System.arraycopy(one.point, 0, out, at(b), blocks.size(b));
    }
  }

  /** Returns alpha ln(x / previous). */
  private static double logGrowth(double x, double previous, double alpha) {
    if (!(previous >= 0) || Double.isNaN(alpha)) {
      return Double.NaN;
    }
    if (x == 0 || alpha == 0) {
      return 0;
    }
    double ratio = x / previous;
    boolean normal = ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE;
    return alpha * (normal ? Log.ln(ratio) : Log.ln(x) - Log.ln(previous));
  }

  @Override
  public void gaps(
      Dispatch on, Scratch s, double[] x, double[] g, double[] gaps, int from, int to) {
    for (int b = from; b < to; b++) {
      gaps[callerBlock(layout, b)] = gap(s, x, g, b);
    }
  }

  /** Returns the largest ⟨g, x − z⟩ over a block's points z, for an x that has the mass. */
  public double gap(Scratch s, double[] x, double[] g, int block) {
    return s.bounded().block.gap(bounds, block, x, g, at(block));
  }

  void requireNonnegative() {
    if (signedBlock >= 0) {
      throw new IllegalArgumentException(
          "a KL step needs lower bounds of at least 0, but block "
              + callerBlock(layout, signedBlock)
              + " has a negative one");
    }
  }

  /** A negative or infinite x gives NaN. */
  private void takeLogs(Dispatch on, double[] x, int block, double[] logs) {
    for (int j = 0, i = at(block); j < blocks.size(block); j++, i++) {
      logs[j] = x[i] == Double.POSITIVE_INFINITY ? Double.NaN : x[i];
    }
    Log.apply(on, logs, logs, 0, blocks.size(block));
  }

  private void scale(
      Dispatch on, BoundedBlock one, int block, double decay, double[] values, double rate) {
    System.arraycopy(values, at(block), one.slopes, 0, blocks.size(block));
    one.scale(on, bounds, block, decay, rate * factor(block));
  }

  private double factor(int block) {
    double[] factors = layout.stepFactors();
    return factors == null ? 1 : factors[callerBlock(layout, block)];
  }

  private int at(int block) {
    return layout.offset() + blocks.start(block);
  }
}
