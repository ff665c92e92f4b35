package dev.bivi.kernel.internal.dispatch;

/** For the scalar twins of sorting networks, where C2 makes {@link Math#max} a coin toss. */
public final class Branchless {
  private Branchless() {}

  public static long max(long a, long b) {
    return a ^ swap(a, b);
  }

  public static long min(long a, long b) {
    return b ^ swap(a, b);
  }

  /** Returns a ^ b if a is below b, else 0 (Warren, Hacker's Delight, 2-12). */
  private static long swap(long a, long b) {
    long gap = a - b;
    return (a ^ b) & ((gap ^ ((a ^ b) & (gap ^ a))) >> 63);
  }
}
