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

  /** For each alternative's stretches, their ends and hashes by turns. */
  private final int[][] cuts;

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
    cuts = new int[count][];
    for (int k = 0; k < count; k++) {
      cuts[k] = cut(pair.paths[k], alternatives[k], uses, count, buffer);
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

  /** A stretch ends where another of the pair's paths joins or leaves. */
  private static int[] cut(int[] path, int[] alternative, int[] uses, int all, int[] buffer) {
    int size = 0;
    for (int k = 0, from = 0, to = 0; k < path.length; k++) {
      to += uses[path[k]] < all ? 1 : 0;
      if (to > from && (k + 1 == path.length || uses[path[k + 1]] != uses[path[k]])) {
        buffer[size++] = to;
        buffer[size++] = Stretches.hash(alternative, from, to);
        from = to;
      }
    }
    return Arrays.copyOf(buffer, size);
  }

  int stretches(int alternative) {
    return cuts[alternative].length / 2;
  }

  /** Writes the numbers of all its stretches from an index on, and returns their end. */
  int number(Stretches known, int[] out, int at) {
    int end = at;
    for (int k = 0; k < cuts.length; k++) {
      for (int j = 0, from = 0; j < cuts[k].length; from = cuts[k][j], j += 2) {
        out[end++] = known.numberOf(alternatives[k], from, cuts[k][j], cuts[k][j + 1]);
      }
    }
    return end;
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
