package dev.bivi.kernel.internal;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.bivi.kernel.Backend;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rehearsals run on a thread that nobody watches, so a wrong index must show here. */
class RehearsalsTest {
  @Test
  void everyRehearsalStaysWithinItsArrays() {
    System.setProperty("bivi.simd.boxedMasks", "true");
    Rehearsals rehearsals =
        new Rehearsals(Backends.of(Backends.simdAvailable() ? Backend.SIMD : Backend.SCALAR));
    for (Loop loop : Loop.values()) {
      assertDoesNotThrow(
          () -> IntStream.range(0, Rehearsals.VARIANTS).forEach(rehearsals.of(loop)), loop.name());
    }
  }
}
