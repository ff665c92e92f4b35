package dev.bivi.method;

import java.util.Arrays;

/** Splits a solve's time among its phases. When off it reads no clock. */
final class Stopwatch {
  enum Phase {
    OPERATOR,
    PROX,
    EXTRAPOLATION,
    CERTIFICATES,
    OTHER
  }

  private final boolean on;
  private final long[] nanos = new long[Phase.values().length];
  private Phase phase = Phase.OTHER;
  private long since;

  Stopwatch(boolean on) {
    this.on = on;
  }

  void reset() {
    Arrays.fill(nanos, 0);
    phase = Phase.OTHER;
    since = System.nanoTime();
  }

  /** Books the time so far and moves to another phase. Returns the phase it left. */
  Phase enter(Phase next) {
    Phase left = phase;
    if (on) {
      long now = System.nanoTime();
      nanos[left.ordinal()] += now - since;
      since = now;
      phase = next;
    }
    return left;
  }
}
