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

  /** The price of the latest {@link #fill}. */
  private double filledAt;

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
    int size = bounds.blocks.size(block);
    for (int i = 0; i < size; i++) {
      open[i] = i;
    }
    known.set(-bounds.mass(block));
    return select(size, bounds.lower, bounds.upper, bounds.blocks.start(block), g, at);
  }

  /** Writes the members' cheapest point for the slopes. Their lower bounds are finite. */
  void fill(BoundedBlock block) {
    for (int k = 0; k < block.size; k++) {
      open[k] = block.member(k);
    }
    known.set(-block.mass);
    // Limits that miss the mass by rounding must not put the price on a far dearer entry.
    known.add(Bounds.ROUNDING / 4 * Math.abs(block.mass));
    filledAt = select(block.size, block.lower, block.upper, block.first, block.slopes, 0);
    known.set(block.mass);
    for (int k = 0; k < block.size; k++) {
      int i = block.member(k);
      block.point[i] = (block.slopes[i] < filledAt ? block.upper : block.lower)[block.first + i];
      known.add(-block.point[i]);
    }
    for (int k = 0; k < block.size; k++) {
      int i = block.member(k);
      if (block.slopes[i] == filledAt) {
        double raised = block.point[i] + Math.max(0, known.value());
        known.add(block.point[i]);
        block.point[i] = Math.min(raised, block.upper[block.first + i]);
        known.add(-block.point[i]);
      }
    }
  }

  /** Returns ⟨g, x − z⟩ for the z that was filled last. */
  double gapTo(double[] z, int size, double[] x, double[] g, int at) {
    full.set(0);
    for (int i = 0; i < size; i++) {
      if (g[at + i] != filledAt && x[at + i] != z[i]) {
        full.add((g[at + i] - filledAt) * (x[at + i] - z[i]));
      }
    }
    return full.value();
  }

  private double select(int size, double[] lower, double[] upper, int first, double[] g, int at) {
    int count = size;
    double price = 0;
    for (int seed = 1; count > 0; seed = Pegging.nextSeed(seed)) {
      price = g[at + open[Pegging.pick(seed, count)]];
      empty.set(known);
      full.set(known);
      for (int k = 0; k < count; k++) {
        int i = open[k];
        empty.add(g[at + i] < price ? upper[first + i] : lower[first + i]);
        full.add(g[at + i] <= price ? upper[first + i] : lower[first + i]);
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
          known.add(tooHigh ? lower[first + i] : upper[first + i]);
        }
      }
      count = kept;
    }
    return price;
  }
}
