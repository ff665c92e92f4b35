package dev.bivi.method;

import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Ranks the options outside a working set. Each simplex has its say, whatever its units. */
final class Candidates {
  private final ShardedSet set;
  private final int options;
  private final BitSet inside;
  private final int most;

  /** Each option's best place among the outsiders of any simplex, from 0. */
  private final int[] ranks;

  private final double[] cheapest;

  /** Ranks no more than so many in each simplex. */
  Candidates(ShardedSet set, int options, BitSet inside, int most) {
    this.set = set;
    this.options = options;
    this.inside = inside;
    this.most = most;
    ranks = new int[options];
    Arrays.fill(ranks, most);
    cheapest = new double[2 * most];
  }

  /**
   * Takes the costs at a point, and tells whether an option that was not tried undercuts a share.
   */
  boolean price(double[] point, double[] costs, BitSet tried) {
    boolean wanted = false;
    for (Region region : set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        double dearest = Double.NEGATIVE_INFINITY;
        for (int i = first; i < first + options; i++) {
          dearest = point[i] > region.lower(i) && costs[i] > dearest ? costs[i] : dearest;
        }
        int count = sortCheapest(region, first, costs);
        for (int i = first; count > 0 && i < first + options; i++) {
          if (costs[i] <= cheapest[count - 1] && isOutside(region, first, i)) {
            int found = Arrays.binarySearch(cheapest, 0, count, costs[i]);
            ranks[i - first] = Math.min(ranks[i - first], found >= 0 ? found : -found - 1);
            wanted |= costs[i] < dearest && !tried.get(i - first);
          }
        }
      }
    }
    return wanted;
  }

  private boolean isOutside(Region region, int first, int i) {
    return !inside.get(i - first) && region.upper(i) > 0;
  }

  /** Most costs are only compared with the dearest that is kept. */
  private int sortCheapest(Region region, int first, double[] costs) {
    double limit = Double.POSITIVE_INFINITY;
    int count = 0;
    for (int i = first; i < first + options; i++) {
      if (count == cheapest.length) {
        Arrays.sort(cheapest);
        count = most;
        limit = cheapest[most - 1];
      }
      if (costs[i] < limit && isOutside(region, first, i)) {
        cheapest[count++] = costs[i];
      }
    }
    Arrays.sort(cheapest, 0, count);
    return Math.min(count, most);
  }

  /** Returns the set with the best of them, as many as each simplex ranks. */
  BitSet widened() {
    BitSet wider = (BitSet) inside.clone();
    IntStream.range(0, options)
        .filter(option -> ranks[option] < most)
        .boxed()
        .sorted(Comparator.comparingInt(option -> ranks[option]))
        .limit(most)
        .forEach(wider::set);
    return wider;
  }
}
