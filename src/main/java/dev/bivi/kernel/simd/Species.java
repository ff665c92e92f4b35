package dev.bivi.kernel.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The one vector shape in use. C2 emits vector instructions only if it is a constant. */
final class Species {
  /** Sums run in eight virtual lanes, so wider vectors go unused. */
  static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  static final int LANES = DOUBLES.length();

  private Species() {}

  /** The end of the whole vectors in [from, to). */
  static int vectorsEnd(int from, int to) {
    return to - ((to - from) & (LANES - 1));
  }
}
