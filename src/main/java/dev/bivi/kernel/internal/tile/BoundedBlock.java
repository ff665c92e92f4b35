package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Log;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves one block under bounds and limits on groups. It holds one thread's buffers.
 *
 * <p>Under bounds the answer is the clipped point of a path on which all entries rise together: v −
 * τ, or c w under KL. {@link Filling} finds it fast, and {@link Pegging} whatever the values.
 *
 * <p>Limits become bounds, from the smallest groups up: a group solved alone for its max gives
 * upper bounds, and for its min lower ones (Vidal, Gribel and Jaillet, "Separable convex
 * optimization with nested lower and upper constraints", 2019).
 */
final class BoundedBlock {
  /** Below this, an entry may have lost digits. */
  private static final double UNDERFLOW = 1e-290;

  /** With {@link #slopes}, the block: entry i stands at decay base + rate slope. */
  final double[] bases;

  final double[] slopes;

  /** The answer. */
  final double[] point;

  /** Whether the path is KL's. */
  boolean kl;

  double decay;
  double rate;

  /** Entry i keeps the bounds at {@code first + i}. */
  double[] lower = {};

  double[] upper = {};
  int first;

  /** The entries to solve for, or null for all; their number; and their sum. */
  int @Nullable [] members;

  int size;
  double mass;

  /** After a KL solve, an entry and its value before clipping, which is NaN if there is none. */
  int anchor;

  double atAnchor;

  private final double[] tightLower;
  private final double[] tightUpper;
  private final Pegging pegging;
  private final Filling filling;
  private final Knapsack knapsack;

  /** Borrows two arrays as long as the largest block, for the bounds that limits give. */
  BoundedBlock(int largestBlock, double[] tightLower, double[] tightUpper) {
    this.tightLower = tightLower;
    this.tightUpper = tightUpper;
    bases = new double[largestBlock];
    slopes = new double[largestBlock];
    point = new double[largestBlock];
    pegging = new Pegging(this, largestBlock);
    filling = new Filling(this, pegging.trial, pegging.floors, pegging.ceilings);
    knapsack = new Knapsack(pegging.open);
  }

  /** Projects the block that starts at an index of v into {@link #point}. */
  void project(Bounds bounds, int block, @Nullable GroupTree tree, double[] v, int at) {
    int length = bounds.blocks.size(block);
    Arrays.fill(bases, 0, length, 0);
    System.arraycopy(v, at, slopes, 0, length);
    kl = false;
    decay = 1;
    rate = 1;
    solveAll(Dispatch.scalar(), bounds, block, tree, null);
  }

  /** Writes the KL projection of exp(decay bases + rate slopes) into {@link #point}. */
  void scale(Dispatch on, Bounds bounds, int block, double newDecay, double newRate) {
    kl = true;
    decay = newDecay;
    rate = newRate;
    filling.weigh(on, bounds.blocks.size(block));
    solveAll(on, bounds, block, bounds.tree(block), null);
  }

  /** Returns the largest ⟨g, x − z⟩ over the block's points z, for an x that has the mass. */
  double gap(Bounds bounds, int block, double[] x, double[] g, int at) {
    GroupTree tree = bounds.tree(block);
    double gap = knapsack.gap(bounds, block, x, g, at);
    if (tree == null || Double.isNaN(gap)) {
      return gap;
    }
    System.arraycopy(g, at, slopes, 0, tree.owners.length);
    solveAll(Dispatch.scalar(), bounds, block, tree, knapsack);
    return knapsack.gapTo(point, size, x, g, at);
  }

  /** With a knapsack, the point is the cheapest for the slopes. */
  private void solveAll(
      Dispatch on, Bounds bounds, int block, @Nullable GroupTree tree, @Nullable Knapsack linear) {
    lower = bounds.lower;
    upper = bounds.upper;
    first = bounds.blocks.start(block);
    boolean sound = tree == null || tighten(on, tree, linear);
    members = null;
    size = bounds.blocks.size(block);
    if (!sound || solve(on, bounds.mass(block), linear) != Pegging.Ending.FULL) {
      Arrays.fill(point, 0, size, Double.NaN);
    }
  }

  private boolean tighten(Dispatch on, GroupTree tree, @Nullable Knapsack linear) {
    System.arraycopy(lower, first, tightLower, 0, tree.owners.length);
    System.arraycopy(upper, first, tightUpper, 0, tree.owners.length);
    lower = tightLower;
    upper = tightUpper;
    first = 0;
    boolean sound = true;
    for (int node = tree.groups.length - 1; sound && node > 0; node--) {
      GroupTree.Group group = tree.groups[node];
      members = group.members();
      size = group.members().length;
      if (sum(upper) > group.max()) {
        // Entries without weight may keep a group short of its max, which does no harm.
        sound = solve(on, group.max(), linear) != Pegging.Ending.NOT_A_NUMBER;
        keepAs(upper);
      }
      if (sound && sum(lower) < group.min()) {
        sound = solve(on, group.min(), linear) == Pegging.Ending.FULL;
        keepAs(lower);
      }
    }
    return sound;
  }

  private Pegging.Ending solve(Dispatch on, double total, @Nullable Knapsack linear) {
    mass = total;
    if (linear != null) {
      linear.fill(this);
      return Pegging.Ending.FULL;
    }
    return filling.solve() ? Pegging.Ending.FULL : pegging.solve(on);
  }

  int member(int k) {
    return members == null ? k : members[k];
  }

  private double sum(double[] bounds) {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += bounds[member(k)];
    }
    return sum;
  }

  private void keepAs(double[] bounds) {
    for (int k = 0; k < size; k++) {
      bounds[member(k)] = point[member(k)];
    }
  }

  /** After {@link #scale}, writes ln(point / mass), even where the point has underflowed. */
  void logShares(Dispatch on, Bounds bounds, int block, double[] out, int at) {
    double logMass = Log.ln(mass);
    double tiny = UNDERFLOW * Math.max(1, mass);
    int start = bounds.blocks.start(block);
    System.arraycopy(point, 0, out, at, size);
    Log.apply(on, out, out, at, at + size);
    for (int i = 0; i < size; i++) {
      if (point[i] < tiny && bounds.lower[start + i] == 0 && pegging.tier(i) >= 0) {
        double unclipped =
            bounds.tree(block) != null
                ? Log.ln(Math.max(point[i], Double.MIN_NORMAL))
                : Log.ln(atAnchor) + pegging.rise(i, anchor);
        double ceiling = Log.ln(bounds.upper[start + i]);
        // An entry far above the anchor gives −∞ + ∞ where the anchor has no mass.
        double log = unclipped < ceiling ? unclipped : ceiling;
        out[at + i] = bounds.tree(block) == null && Double.isNaN(atAnchor) ? out[at + i] : log;
      }
      out[at + i] -= logMass;
    }
  }
}
