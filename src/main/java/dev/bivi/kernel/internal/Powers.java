package dev.bivi.kernel.internal;

import static dev.bivi.kernel.internal.Fma.fma;

/** The loops around a power. Each runs over i in [from, to); an array with an offset adds it. */
public class Powers {
  static final Powers SCALAR = new Powers();

  /** Writes base + rise (x / unit)^power, by squaring. */
  public void wholePower(
      double[] x,
      int at,
      double[] unit,
      int power,
      double[] base,
      double[] rise,
      double[] out,
      int outAt,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      double square = x[at + i] / unit[i];
      double product = (power & 1) == 0 ? 1 : square;
      for (int bits = power >> 1; bits != 0; bits >>= 1) {
        square *= square;
        if ((bits & 1) != 0) {
          product *= square;
        }
      }
      out[outAt + i] = fma(product, rise[i], base[i]);
    }
  }

  /** Writes x / unit. */
  public void divide(double[] x, int at, double[] unit, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = x[at + i] / unit[i];
    }
  }

  /** Writes base + rise x. */
  public void affine(
      double[] x, double[] base, double[] rise, double[] out, int outAt, int from, int to) {
    for (int i = from; i < to; i++) {
      out[outAt + i] = fma(x[i], rise[i], base[i]);
    }
  }

  /**
   * Writes x / previous where that is a positive normal number, 1 where x is 0 and previous is at
   * least 0, and NaN elsewhere.
   */
  public void growth(double[] x, double[] previous, int at, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double ratio = x[at + i] / previous[at + i];
      if (ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE) {
        out[i] = ratio;
      } else {
        out[i] = x[at + i] == 0 && previous[at + i] >= 0 ? 1 : Double.NaN;
      }
    }
  }
}
