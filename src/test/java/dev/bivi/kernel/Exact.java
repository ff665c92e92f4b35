package dev.bivi.kernel;

import static java.math.MathContext.DECIMAL128;
import static org.junit.jupiter.api.Assertions.fail;

import java.math.BigDecimal;
import java.util.Arrays;

/** The kernels' definitions on one block in 34-digit arithmetic, and comparisons with them. */
final class Exact {
  private Exact() {}

  static BigDecimal big(double x) {
    return new BigDecimal(x, DECIMAL128);
  }

  /** Good to a few ulps of a double, but over a far wider range. */
  static BigDecimal exp(BigDecimal t) {
    BigDecimal ln10 = new BigDecimal("2.302585092994045684017991454684364");
    int tens = (int) Math.rint(t.doubleValue() / ln10.doubleValue());
    double rest = t.subtract(ln10.multiply(BigDecimal.valueOf(tens))).doubleValue();
    return big(StrictMath.exp(rest)).scaleByPowerOfTen(tens);
  }

  static double[] klProx(double[] x, double[] g, double step) {
    BigDecimal[] weights = new BigDecimal[x.length];
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < x.length; i++) {
      weights[i] = big(x[i]).multiply(exp(big(g[i]).multiply(big(-step))), DECIMAL128);
      sum = sum.add(weights[i], DECIMAL128);
    }
    BigDecimal total = sum;
    return Arrays.stream(weights)
        .mapToDouble(w -> w.divide(total, DECIMAL128).doubleValue())
        .toArray();
  }

  static double[] project(double[] v, double mass) {
    double[] sorted = v.clone();
    Arrays.sort(sorted);
    BigDecimal sum = big(-mass);
    BigDecimal threshold = null;
    for (int count = 1; count <= v.length; count++) {
      BigDecimal entry = big(sorted[v.length - count]);
      if (count > 1 && entry.compareTo(threshold) <= 0) {
        break;
      }
      sum = sum.add(entry);
      threshold = sum.divide(BigDecimal.valueOf(count), DECIMAL128);
    }
    BigDecimal tau = threshold;
    return Arrays.stream(v).map(e -> Math.max(0, big(e).subtract(tau).doubleValue())).toArray();
  }

  static double[] block(Blocks blocks, int b, double[] values) {
    return Arrays.copyOfRange(values, blocks.start(b), blocks.start(b + 1));
  }

  static void assertClose(double[] expected, double[] actual, double relative, double absolute) {
    for (int i = 0; i < expected.length; i++) {
      double allowed = relative * Math.abs(expected[i]) + absolute;
      boolean same = Double.compare(expected[i], actual[i]) == 0;
      if (!same && !(Double.isFinite(allowed) && Math.abs(expected[i] - actual[i]) <= allowed)) {
        fail(
            "at "
                + i
                + " of "
                + expected.length
                + ": expected "
                + expected[i]
                + ", got "
                + actual[i]);
      }
    }
  }
}
