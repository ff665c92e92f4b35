package dev.bivi;

import dev.bivi.kernel.Backend;
import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.SimplexKernels;

/** The back end of the tests marked {@link OnEveryBackend}. */
public final class TestBackend {
  /** A short solve on AUTO ends on the scalar twins, so the run at two lanes asks for SIMD. */
  public static final Backend CHOSEN =
      Boolean.getBoolean("bivi.test.simd") && simdRuns() ? Backend.SIMD : Backend.AUTO;

  private TestBackend() {}

  private static boolean simdRuns() {
    try {
      return SimplexKernels.of(Blocks.uniform(1, 2), Backend.SIMD).backend() == Backend.SIMD;
    } catch (IllegalStateException unavailable) {
      return false;
    }
  }
}
