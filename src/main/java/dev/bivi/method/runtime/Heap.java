package dev.bivi.method.runtime;

/** What fits the heap. It goes by the heap's limit, never by what happens to be free. */
public final class Heap {
  private Heap() {}

  /** Returns the doubles in half the heap, as a collector cannot give all of it to large arrays. */
  public static long doubles() {
    return Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2 / Double.BYTES);
  }

  public static boolean fits(double doubles) {
    return doubles <= doubles();
  }
}
