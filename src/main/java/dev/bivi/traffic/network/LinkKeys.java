package dev.bivi.traffic.network;

import dev.bivi.method.runtime.SplitMix;

/** Numbers that look random, one a link. Their sum tells one set of links from another. */
public final class LinkKeys {
  private LinkKeys() {}

  /** Returns the keys of the links as such. */
  public static long[] of(int links) {
    long[] keys = new long[links];
    for (int link = 0; link < links; link++) {
      keys[link] = SplitMix.of(link + 1L, 0);
    }
    return keys;
  }

  /** Returns keys that two classes share only on the links where they pay the same. */
  public static long[] of(VehicleClass vehicles, long[] plain) {
    double[] surcharge = vehicles.surcharge();
    if (surcharge == null) {
      return plain;
    }
    long[] keys = plain.clone();
    for (int link = 0; link < keys.length; link++) {
      if (surcharge[link] != 0) {
        keys[link] = SplitMix.of(plain[link] + Double.doubleToLongBits(surcharge[link]), 0);
      }
    }
    return keys;
  }
}
