package dev.bivi.generator.loops;

/** Loops that apply a number of each block b to its elements. */
interface BlockMaps {
  /** Writes x times its block's factor. */
  @Saves(400)
  class ScaleBlocks {
    void apply(double[] x, int xAt, double[] factors, double[] out, int outAt, int b, int i) {
      out[outAt + i] = x[xAt + i] * factors[b];
    }
  }

  /** Writes x less its block's amount, but no less than the floor. NaN stays NaN. */
  @Saves(600)
  class LowerBlocks {
    void apply(
        double[] x,
        int xAt,
        double[] amounts,
        double floor,
        double[] out,
        int outAt,
        int b,
        int i) {
      double rest = x[xAt + i] - amounts[b];
      out[outAt + i] = rest < floor ? floor : rest;
    }
  }

  /** Writes a projection: the peak less v's depth below the top, or 0. */
  @Saves(700)
  class ClipBlocks {
    void apply(
        double[] v, int vAt, double[] tops, double[] peaks, double[] out, int outAt, int b, int i) {
      double rise = v[vAt + i] - tops[b] + peaks[b];
      out[outAt + i] = Math.max(0, rise);
    }
  }
}
