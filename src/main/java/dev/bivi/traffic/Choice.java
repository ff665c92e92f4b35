package dev.bivi.traffic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The alternatives of a pair, as the links on which its paths differ. Pairs that share a detour
 * have equal choices, and can then be solved as one, even across classes that pay the same for it.
 */
final class Choice {
  final int[][] alternatives;
  final Pair pair;
  final VehicleClass vehicles;

  /** What the class pays for each alternative beyond the shared costs. */
  final double[] surcharges;

  /** The demand of all pairs that have joined. */
  double demand;

  private final int hash;
  private @Nullable Choice nextTwin;

  /** Reorders the pair's paths to match. {@code uses} is zero for every link, before and after. */
  Choice(VehicleClass vehicles, Pair pair, int[] uses, int[] buffer) {
    this.vehicles = vehicles;
    this.pair = pair;
    int count = pair.count;
    for (int k = 0; k < count; k++) {
      count(pair.paths[k], uses, 1);
    }
    alternatives = new int[count][];
    for (int k = 0; k < count; k++) {
      alternatives[k] = differing(pair.paths[k], uses, count, buffer);
      for (int j = k; j > 0 && precedes(alternatives[j], alternatives[j - 1]); j--) {
        swap(j, j - 1);
      }
    }
    int mixed = count;
    surcharges = new double[count];
    for (int k = 0; k < count; k++) {
      count(pair.paths[k], uses, -1);
      surcharges[k] = vehicles.surchargeOn(alternatives[k]);
      mixed = mixed * 0x01000193 + Arrays.hashCode(alternatives[k]);
    }
    hash = mixed;
  }

  private static void count(int[] path, int[] uses, int change) {
    for (int link : path) {
      uses[link] += change;
    }
  }

  private static int[] differing(int[] path, int[] uses, int all, int[] buffer) {
    int kept = 0;
    for (int link : path) {
      buffer[kept] = link;
      kept += (uses[link] - all) >>> 31;
    }
    return Arrays.copyOf(buffer, kept);
  }

  private static boolean precedes(int[] a, int[] b) {
    for (int k = 0; k < a.length && k < b.length; k++) {
      if (a[k] != b[k]) {
        return a[k] < b[k];
      }
    }
    return a.length < b.length;
  }

  private void swap(int j, int k) {
    int[] links = alternatives[j];
    alternatives[j] = alternatives[k];
    alternatives[k] = links;
    links = pair.paths[j];
    pair.paths[j] = pair.paths[k];
    pair.paths[k] = links;
    double flow = pair.flows[j];
    pair.flows[j] = pair.flows[k];
    pair.flows[k] = flow;
  }

  /** Makes this choice a block of its own pair alone. */
  void separate() {
    nextTwin = null;
    demand = pair.demand;
  }

  void join(Choice twin) {
    twin.nextTwin = nextTwin;
    nextTwin = twin;
    demand += twin.pair.demand;
  }

  /** Writes the flow of each alternative, summed over the pairs. */
  void gather(double[] x, int at) {
    for (Choice member = this; member != null; member = member.nextTwin) {
      for (int k = 0; k < alternatives.length; k++) {
        x[at + k] += member.pair.flows[k];
      }
    }
  }

  /** Splits every pair in the given proportions. */
  void scatter(double[] x, int at) {
    for (Choice member = this; member != null; member = member.nextTwin) {
      for (int k = 0; k < alternatives.length; k++) {
        member.pair.flows[k] = x[at + k] * (member.pair.demand / demand);
      }
    }
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Choice choice) || choice.alternatives.length != alternatives.length) {
      return false;
    }
    for (int k = 0; k < alternatives.length; k++) {
      if (surcharges[k] != choice.surcharges[k]
          || !Arrays.equals(alternatives[k], choice.alternatives[k])) {
        return false;
      }
    }
    return true;
  }
}
