package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.Blocks;

/** Linear functions on blocks whose lower bounds are finite. For one thread at a time. */
public final class Prices {
  private final Bounds bounds;
  private final Knapsack knapsack;

  /** Keeps the arrays, which must admit a point. */
  public Prices(Blocks blocks, double[] masses, double[] lower, double[] upper) {
    bounds = new Bounds(blocks, masses, lower, upper, null);
    int largest = 0;
    for (int b = 0; b < blocks.count(); b++) {
      largest = Math.max(largest, blocks.size(b));
    }
    knapsack = new Knapsack(new int[largest]);
  }

  /** Returns the largest ⟨g, x − z⟩ over the points z of the block, which starts at {@code at}. */
  public double gap(int block, double[] x, double[] g, int at) {
    return knapsack.gap(bounds, block, x, g, at);
  }

  /**
   * Returns the price of the mass: the cheapest point has entries of a smaller g on their upper
   * bounds, and those of a greater g on their lower ones. Of an interval it is the middle.
   */
  public double of(int block, double[] g, int at) {
    double price = knapsack.price(bounds, block, g, at);
    int first = bounds.blocks.start(block);
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    double excess = -bounds.mass(block);
    double tied = 0;
    double terms = 0;
    for (int j = 0, size = bounds.blocks.size(block); j < size; j++) {
      double value = g[at + j];
      double width = bounds.upper[first + j] - bounds.lower[first + j];
      double bound = value < price ? bounds.upper[first + j] : bounds.lower[first + j];
      excess += bound;
      terms += Math.abs(bound);
      tied += value == price ? width : 0;
      below = width > 0 && value < price && value > below ? value : below;
      above = width > 0 && value > price && value < above ? value : above;
    }
    double rounding = Bounds.ROUNDING * terms;
    double least = Math.abs(excess) <= rounding && Double.isFinite(below) ? below : price;
    double most = Math.abs(excess + tied) <= rounding && Double.isFinite(above) ? above : price;
    return least == most ? price : least / 2 + most / 2;
  }
}
