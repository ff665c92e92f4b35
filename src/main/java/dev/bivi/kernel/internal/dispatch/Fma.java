package dev.bivi.kernel.internal.dispatch;

/** Multiply-add, fused where the CPU can do it. */
public final class Fma {
  /**
   * Whether {@link Math#fma} is an instruction. Its software form, a thousand times slower, returns
   * the canonical NaN where hardware keeps the payload. Reading the VM's flag would tell too, but
   * adds tens of milliseconds to start-up.
   */
  public static final boolean IN_HARDWARE =
      Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(0x7ff8000000000123L), 1, 1))
          == 0x7ff8000000000123L;

  private Fma() {}

  public static double fma(double a, double b, double c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }
}
