package dev.bivi.kernel;

/** Which code runs a kernel. Every choice gives the same bits; only the speed differs. */
public enum Backend {
  /** SIMD where it can run, else scalar. */
  AUTO,
  /** The Vector API. Asking for it where it cannot run throws {@link IllegalStateException}. */
  SIMD,
  /** Plain Java, which runs everywhere and needs no warm-up. */
  SCALAR
}
