package dev.bivi.traffic;

import java.util.Arrays;

/**
 * Numbers the distinct stretches of road in many paths, in the order that they are met. Detours
 * share most of theirs, so a sum over a stretch serves many paths.
 */
final class Stretches {
  /** Each stretch's first link in {@link #links}; then their number. */
  int[] starts = new int[16];

  int[] links = new int[16];
  int count;

  /** By open addressing, a stretch's hash and its number plus 1. */
  private final long[] table;

  /** Makes room for so many stretches. */
  Stretches(int most) {
    table = new long[4 * Integer.highestOneBit(most + 1)];
  }

  static int hash(int[] path, int from, int to) {
    int hash = 0;
    for (int k = from; k < to; k++) {
      hash = 31 * hash + path[k];
    }
    return hash;
  }

  /** Returns the number of path[from, to), which has this {@link #hash}. */
  int numberOf(int[] path, int from, int to, int hash) {
    // Fibonacci hashing (Knuth, 6.4).
    int slot = (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      int known = (int) table[slot] - 1;
      if (table[slot] >> 32 == hash
          && Arrays.equals(links, starts[known], starts[known + 1], path, from, to)) {
        return known;
      }
    }
    int end = Math.addExact(starts[count], to - from);
    links = end > links.length ? Arrays.copyOf(links, Math.max(end, end + end / 2)) : links;
    starts = count + 1 == starts.length ? Arrays.copyOf(starts, 2 * starts.length) : starts;
    System.arraycopy(path, from, links, starts[count], to - from);
    starts[++count] = end;
    table[slot] = (long) hash << 32 | count;
    return count - 1;
  }
}
