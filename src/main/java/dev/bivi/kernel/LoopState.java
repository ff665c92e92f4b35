package dev.bivi.kernel;

import dev.bivi.kernel.internal.dispatch.Twins;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How one inner loop runs under {@link Backend#AUTO}. All kernels and solvers in a JVM share it.
 */
public enum LoopState {
  /** As scalar code, since it has not yet done enough work or is still being compiled. */
  WAITING,
  /** As SIMD code. */
  SIMD,
  /** As scalar code for good, since this JVM did not compile it to vector instructions. */
  REFUSED;

  /**
   * {@return the loops that have run under {@code AUTO} so far, by name} The names are for people
   * to read, and may change in any release. It is empty without the module jdk.incubator.vector.
   */
  public static SortedMap<String, LoopState> ofLoopsInUse() {
    SortedMap<String, LoopState> states = new TreeMap<>();
    for (Twins<?> loop : Twins.inUse()) {
      states.put(loop.name(), loop.isCompiled() ? SIMD : loop.isRefused() ? REFUSED : WAITING);
    }
    return Collections.unmodifiableSortedMap(states);
  }
}
