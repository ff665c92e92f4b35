package dev.bivi.traffic.network;

/** A stable counting sort of numbered items, each of which has a key below a limit. */
final class Buckets {
  private Buckets() {}

  /** Returns where the items of each key begin once they are sorted, and then their number. */
  static int[] starts(int[] items, int[] keys, int limit) {
    int[] starts = new int[limit + 1];
    for (int item : items) {
      starts[keys[item] + 1]++;
    }
    for (int key = 0; key < limit; key++) {
      starts[key + 1] += starts[key];
    }
    return starts;
  }

  static int[] sort(int[] items, int[] keys, int limit) {
    int[] next = starts(items, keys, limit);
    int[] sorted = new int[items.length];
    for (int item : items) {
      sorted[next[keys[item]]++] = item;
    }
    return sorted;
  }
}
