package dev.bivi.method.runtime;

/** The output function of SplitMix64 (Steele, Lea and Flood, 2014). */
public final class SplitMix {
  private SplitMix() {}

  /** Returns bits that look random and depend on the arguments alone. */
  public static long of(long count, int stream) {
    long bits = count * 0x9E3779B97F4A7C15L + stream * 0xD1B54A32D192ED03L;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
