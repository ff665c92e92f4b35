package dev.bivi.generator.loops;

import static dev.bivi.generator.loops.Fma.fma;
import static java.lang.Double.doubleToRawLongBits;

import org.jspecify.annotations.Nullable;

/** Arithmetic, element by element. */
interface Maps {
  /** Writes a x + b y. */
  @Saves(100)
  class Combine {
    void apply(
        double a,
        double[] x,
        int xAt,
        double b,
        double[] y,
        int yAt,
        double[] out,
        int outAt,
        int i) {
      out[outAt + i] = fma(x[xAt + i], a, y[yAt + i] * b);
    }
  }

  /** Writes base + rise x. */
  class MultiplyAdd {
    void apply(double[] x, double[] base, double[] rise, double[] out, int outAt, int i) {
      out[outAt + i] = fma(x[i], rise[i], base[i]);
    }
  }

  /** Multiplies x by y, in place. */
  class Multiply {
    void apply(double[] x, int xAt, double[] y, int i) {
      x[xAt + i] *= y[i];
    }
  }

  /** Multiplies x by one factor, in place. */
  class Scale {
    void apply(double[] x, double factor, int i) {
      x[i] *= factor;
    }
  }

  /** Writes x / unit. */
  @Saves(500)
  class Divide {
    void apply(double[] x, int xAt, double[] unit, double[] out, int i) {
      out[i] = x[xAt + i] / unit[i];
    }
  }

  /**
   * Writes x less the amounts, or with none less one amount, but no less than the floor. NaN stays
   * NaN.
   */
  @Saves(700)
  class Subtract {
    void apply(
        double[] x,
        int xAt,
        double @Nullable [] amounts,
        double amount,
        double floor,
        double[] out,
        int outAt,
        int i) {
      double rest = x[xAt + i] - (amounts == null ? amount : amounts[i]);
      out[outAt + i] = floor == Double.NEGATIVE_INFINITY ? rest : rest < floor ? floor : rest;
    }
  }

  /** Moves v into its bounds, which may be infinite. NaN stays NaN. */
  @Saves(700)
  class Clamp {
    void apply(double[] v, double[] lower, double[] upper, double[] out, int i) {
      double value = v[i];
      double low = lower[i];
      double high = upper[i];
      double raised = value < low ? low : value;
      out[i] = raised > high ? high : raised;
    }
  }

  /** {@code ClipBlocks} for the columns of so many cells of a row-major matrix. */
  @Saves(7000)
  class ClipColumns {
    void apply(
        double[] v,
        int vAt,
        int cells,
        int stride,
        double[] tops,
        double[] peaks,
        double[] out,
        int outAt,
        int i) {
      double top = tops[i];
      double peak = peaks[i];
      for (int row = 0; row < cells; row += stride) {
        double rise = v[vAt + row + i] - top + peak;
        out[outAt + row + i] = Math.max(0, rise);
      }
    }
  }

  /** Raises tops to sign x where that is larger, and so passes over NaN. */
  @Saves(600)
  class RaiseTops {
    void apply(double sign, double[] x, int xAt, double[] tops, int i) {
      double entry = x[xAt + i] * sign;
      double top = tops[i];
      tops[i] = entry > top ? entry : top;
    }
  }

  /** Writes x + alpha (x − previous), and tells whether all is finite. */
  @Saves(500)
  class Inertia {
    /** A finite number times 0 has at most its sign bit. */
    static final long FAULTS = Long.MAX_VALUE;

    long apply(double[] x, double[] previous, double alpha, double[] out, int i) {
      double now = x[i];
      double value = fma(now - previous[i], alpha, now);
      out[i] = value;
      return doubleToRawLongBits(value * 0);
    }
  }

  /** Writes w − step rate g, where no rates stand for 1, and tells whether all is finite. */
  @Saves(500)
  class Descend {
    static final long FAULTS = Inertia.FAULTS;

    long apply(double[] w, double step, double @Nullable [] rate, double[] g, double[] out, int i) {
      double value = fma(rate == null ? -step : rate[i] * -step, g[i], w[i]);
      out[i] = value;
      return doubleToRawLongBits(value * 0);
    }
  }

  /**
   * Rewrites z as (z − s) / (1 + s) with s = weight rate: the KL prox of entropy, in logarithms.
   */
  class EntropyProx {
    void apply(double[] z, double weight, double[] rate, int i) {
      double s = rate[i] * weight;
      z[i] = (z[i] - s) / (s + 1);
    }
  }

  /**
   * Writes x / previous where that is a positive normal number, 1 where x is 0 and previous is at
   * least 0, and NaN elsewhere.
   */
  @Saves(1000)
  class GrowthRatio {
    void apply(double[] x, int xAt, double[] previous, int previousAt, double[] out, int i) {
      double now = x[xAt + i];
      double before = previous[previousAt + i];
      double ratio = now / before;
      out[i] =
          ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE
              ? ratio
              : now == 0 && before >= 0 ? 1 : Double.NaN;
    }
  }

  /** Writes base + rise (x / unit)^power, for a whole power. */
  @Saves(1500)
  class WholePower {
    void apply(
        double[] x,
        int xAt,
        double[] unit,
        int power,
        double[] base,
        double[] rise,
        double[] out,
        int outAt,
        int i) {
      out[outAt + i] = fma(raise(x[xAt + i] / unit[i], power), rise[i], base[i]);
    }

    static double raise(double ratio, int power) {
      double square = ratio;
      double product = (power & 1) == 0 ? 1 : ratio;
      for (int bits = power >> 1; bits > 0; bits >>= 1) {
        square *= square;
        product = (bits & 1) == 0 ? product : product * square;
      }
      return product;
    }
  }

  /**
   * With r = x / unit and a whole power from 1, writes base + rise r^power and steepness r^(power −
   * 1).
   */
  @Saves(1500)
  class PowerAndSlope {
    void apply(
        double[] x,
        int xAt,
        double[] unit,
        double[] base,
        double[] rise,
        double[] steepness,
        int power,
        double[] values,
        int valuesAt,
        double[] slopes,
        int slopesAt,
        int i) {
      double ratio = x[xAt + i] / unit[i];
      double product = WholePower.raise(ratio, power - 1);
      values[valuesAt + i] = fma(product * ratio, rise[i], base[i]);
      slopes[slopesAt + i] = product * steepness[i];
    }
  }
}
