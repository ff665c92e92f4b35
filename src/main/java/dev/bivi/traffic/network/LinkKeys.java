package dev.bivi.traffic.network;

/** Numbers that look random, one a link. Their sum tells one set of links from another. */
public final class LinkKeys {
  private LinkKeys() {}

  /** Returns the keys of the links as such. */
  public static long[] of(int links) {
    long[] keys = new long[links];
    for (int link = 0; link < links; link++) {
      keys[link] = mix(link + 1L);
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
        keys[link] = mix(plain[link] + Double.doubleToLongBits(surcharge[link]));
      }
    }
    return keys;
  }

  /** The output function of SplitMix64 (Steele, Lea and Flood, 2014). */
  private static long mix(long count) {
    long bits = count * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
