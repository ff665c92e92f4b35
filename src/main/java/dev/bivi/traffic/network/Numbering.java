package dev.bivi.traffic.network;

import java.util.Arrays;

/** Counts distinct keys in the order that they are met. Their low bits must be well mixed. */
public final class Numbering {
  /** By open addressing, a key and then its number plus 1. */
  private long[] table = new long[64];

  private int count;

  public int count() {
    return count;
  }

  /** Forgets the keys, and keeps room for about as many. */
  public void clear() {
    if (32L * count < table.length) {
      table = new long[Math.max(64, 8 * Integer.highestOneBit(count))];
    }
    Arrays.fill(table, 0);
    count = 0;
  }

  /** Returns a key's number, which is the earlier {@link #count} if it is new. */
  public int numberOf(long key) {
    int slot = slotOf(key);
    if (table[slot + 1] != 0) {
      return (int) table[slot + 1] - 1;
    }
    table[slot] = key;
    table[slot + 1] = ++count;
    if (4 * count > table.length) {
      grow();
    }
    return count - 1;
  }

  private int slotOf(long key) {
    int slot = (int) key & (table.length - 2);
    while (table[slot + 1] != 0 && table[slot] != key) {
      slot = (slot + 2) & (table.length - 2);
    }
    return slot;
  }

  private void grow() {
    long[] old = table;
    table = new long[Math.multiplyExact(4, old.length)];
    for (int from = 0; from < old.length; from += 2) {
      if (old[from + 1] != 0) {
        int slot = slotOf(old[from]);
        table[slot] = old[from];
        table[slot + 1] = old[from + 1];
      }
    }
  }
}
