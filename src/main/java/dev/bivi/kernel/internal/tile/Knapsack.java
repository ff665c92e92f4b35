package dev.bivi.kernel.internal.tile;

/**
 * A block's gap under bounds. The cheapest point fills entries from the least g up, a fractional
 * knapsack; quickselect finds the price of the last one.
 */
final class Knapsack {
  private final int[] open;

  /** The bounds of the entries whose side of the price is known, less the mass. */
  private final CompensatedSum known = new CompensatedSum();

  private final CompensatedSum empty = new CompensatedSum();
  private final CompensatedSum full = new CompensatedSum();

  /** Borrows an array as long as the largest block. */
  Knapsack(int[] open) {
    this.open = open;
  }

  /** Returns the largest ⟨g, x − z⟩ over the block's points z, for an x that has the mass. */
  double gap(Bounds bounds, int block, double[] x, double[] g, int at) {
    int first = bounds.blocks.start(block);
    int size = bounds.blocks.size(block);
    for (int i = 0; i < size; i++) {
      if (Double.isNaN(x[at + i]) || Double.isNaN(g[at + i])) {
        return Double.NaN;
      }
    }
    double price = price(bounds, block, g, at);
    full.set(0);
    // Each term is nonnegative, so a small gap loses nothing to cancellation.
    for (int i = 0; i < size; i++) {
      double bound = g[at + i] > price ? bounds.lower[first + i] : bounds.upper[first + i];
      if (g[at + i] != price && x[at + i] != bound) {
        full.add((g[at + i] - price) * (x[at + i] - bound));
      }
    }
    return full.value();
  }

  /** Returns the g of the last entry that the cheapest point fills. */
  double price(Bounds bounds, int block, double[] g, int at) {
    int first = bounds.blocks.start(block);
    int count = bounds.blocks.size(block);
    for (int i = 0; i < count; i++) {
      open[i] = i;
    }
    known.set(-bounds.mass(block));
    double price = 0;
    for (int seed = 1; count > 0; seed = Pegging.nextSeed(seed)) {
      price = g[at + open[Pegging.pick(seed, count)]];
      empty.set(known);
      full.set(known);
      for (int k = 0; k < count; k++) {
        int i = open[k];
        empty.add(g[at + i] < price ? bounds.upper[first + i] : bounds.lower[first + i]);
        full.add(g[at + i] <= price ? bounds.upper[first + i] : bounds.lower[first + i]);
      }
      // A sum of opposite infinities means an infinite gap, which any price shows.
      boolean tooHigh = empty.value() > 0;
      if (!tooHigh && !(full.value() < 0)) {
        break;
      }
      int kept = 0;
      for (int k = 0; k < count; k++) {
        int i = open[k];
        if (tooHigh ? g[at + i] < price : g[at + i] > price) {
          open[kept++] = i;
        } else {
          known.add(tooHigh ? bounds.lower[first + i] : bounds.upper[first + i]);
        }
      }
      count = kept;
    }
    return price;
  }
}
