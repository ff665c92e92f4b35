package dev.bivi.kernel;

/** Which code runs a kernel. Every choice gives the same bits; only the speed differs. */
public enum Backend {
  /**
   * SIMD where it can run, else scalar. A solver runs each loop as scalar code until a background
   * thread has had its SIMD form compiled, so it never waits for the JIT.
   */
  AUTO,
  /**
   * The Vector API from the first call, slow until compiled. Asking for it where it cannot run
   * throws {@link IllegalStateException}.
   */
  SIMD,
  /** Plain Java, which runs everywhere and needs no warm-up. */
  SCALAR
}
