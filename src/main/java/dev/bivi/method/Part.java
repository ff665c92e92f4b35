package dev.bivi.method;

import dev.bivi.kernel.Blocks;
import org.jspecify.annotations.Nullable;

/** One factor of the feasible set. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays never change.
public sealed interface Part {
  int length();

  /** Simplices of the given masses, or of mass 1. */
  record Simplices(Blocks blocks, double @Nullable [] mass) implements Part {
    @Override
    public int length() {
      return blocks.length();
    }
  }

  /** Coordinates between bounds, which may be infinite. */
  record Box(double[] lower, double[] upper) implements Part {
    @Override
    public int length() {
      return lower.length;
    }

    boolean isOrthant() {
      for (int i = 0; i < lower.length; i++) {
        if (lower[i] != 0 || upper[i] != Double.POSITIVE_INFINITY) {
          return false;
        }
      }
      return true;
    }
  }
}
