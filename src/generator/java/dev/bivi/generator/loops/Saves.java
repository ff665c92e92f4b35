package dev.bivi.generator.loops;

/** Roughly the picoseconds that SIMD saves on an element. It only times the warm-up. */
public @interface Saves {
  int USUAL = 300;

  int value();
}
