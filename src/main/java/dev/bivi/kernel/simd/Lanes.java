package dev.bivi.kernel.simd;

import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;

import java.util.Arrays;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/** Constant masks and shuffles. C2 boxes those that it has to fetch from an array. */
final class Lanes {
  // The lanes whose number has this bit.
  static final VectorMask<Double> BIT_1 = mask(0b10101010);
  static final VectorMask<Double> BIT_2 = mask(0b11001100);
  static final VectorMask<Double> BIT_4 = mask(0b11110000);

  static final VectorMask<Double> LAST_OF_4 = mask(0b10001000);

  // The lanes from this one on.
  static final VectorMask<Double> FROM_1 = mask(-1 << 1);
  static final VectorMask<Double> FROM_2 = mask(-1 << 2);
  static final VectorMask<Double> FROM_3 = mask(-1 << 3);
  static final VectorMask<Double> FROM_4 = mask(-1 << 4);
  static final VectorMask<Double> FROM_5 = mask(-1 << 5);
  static final VectorMask<Double> FROM_6 = mask(-1 << 6);
  static final VectorMask<Double> FROM_7 = mask(-1 << 7);

  // Swaps the lanes whose numbers differ in this bit.
  static final VectorShuffle<Double> FLIP_1 = flip(1);
  static final VectorShuffle<Double> FLIP_2 = flip(2);
  static final VectorShuffle<Double> FLIP_4 = flip(4);

  /** A load from n before this index of {@link #KEPT} has all bits set in its first n lanes. */
  static final int KEPT_END = 16;

  static final double[] KEPT = new double[3 * KEPT_END];

  static {
    Arrays.fill(KEPT, 0, KEPT_END, Double.longBitsToDouble(-1));
  }

  private Lanes() {}

  private static VectorMask<Double> mask(int bits) {
    boolean[] set = new boolean[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      set[lane] = (bits >> lane & 1) != 0;
    }
    return VectorMask.fromValues(DOUBLES, set);
  }

  private static VectorShuffle<Double> flip(int bit) {
    int[] sources = new int[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      sources[lane] = (lane ^ bit) % LANES;
    }
    return VectorShuffle.fromValues(DOUBLES, sources);
  }
}
