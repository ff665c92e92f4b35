package dev.bivi.kernel.simd;

import java.util.function.IntSupplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The one vector shape in use. C2 emits vector instructions only if it is a constant, and on JDK 17
 * a second shape spoils the Vector API's type profiles, so that loops compiled later box.
 */
final class Species implements IntSupplier {
  /** Sums run in eight virtual lanes, so wider vectors go unused. */
  static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);

  // The vectors' own classes, which tell C2 what it cannot see in a long method.
  static final Class<? extends DoubleVector> EXACT =
      DOUBLES.vectorType().asSubclass(DoubleVector.class);
  static final Class<? extends LongVector> EXACT_LONGS =
      LONGS.vectorType().asSubclass(LongVector.class);

  static final int LANES = DOUBLES.length();

  /**
   * Whether to run the loops that compare and blend. On x86, JDK 17 and 25 box a mask of two lanes,
   * which is ten times slower than the scalar twin. The property lets tests reach them all the
   * same.
   */
  static final boolean BLENDS =
      LANES > 2
          || System.getProperty("os.arch", "").equals("aarch64")
          || Boolean.getBoolean("bivi.simd.boxedMasks");

  /**
   * {@link #LANES}, but no constant. C2 gives a loop with a constant step a prologue and an
   * epilogue, which a few turns do not repay.
   */
  static int shortLoopStep = LANES;

  private Species() {}

  /** Tells the probe, which loads this class by name, the number of lanes. */
  @Override
  public int getAsInt() {
    return LANES;
  }

  /** Like {@link #vectorsEnd}, for a loop that needs {@link #BLENDS}. */
  static int blendsEnd(int from, int to) {
    return BLENDS ? vectorsEnd(from, to) : from;
  }

  /** The end of the whole vectors in [from, to). */
  static int vectorsEnd(int from, int to) {
    return to - ((to - from) & (LANES - 1));
  }
}
