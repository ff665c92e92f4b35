package dev.bivi.generator.loops;

/** Stands for the library's class of this name, so that the descriptions compile before it does. */
final class Fma {
  static final boolean IN_HARDWARE = true;

  private Fma() {}

  static double fma(double a, double b, double c) {
    return Math.fma(a, b, c);
  }
}
