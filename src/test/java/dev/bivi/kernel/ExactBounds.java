package dev.bivi.kernel;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The kernels' definitions on one block under bounds, in 100-digit arithmetic. */
record ExactBounds(double[] lower, double[] upper, double mass) {
  private static final MathContext DIGITS = new MathContext(100);

  double[] project(double[] v) {
    BigDecimal[] ones = new BigDecimal[v.length];
    Arrays.fill(ones, BigDecimal.ONE);
    return solve(Arrays.stream(v).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new), ones);
  }

  double[] klProx(double[] x, double[] g, double step) {
    BigDecimal[] zeros = new BigDecimal[x.length];
    Arrays.fill(zeros, BigDecimal.ZERO);
    BigDecimal[] weights = new BigDecimal[x.length];
    Arrays.setAll(
        weights,
        i -> Exact.big(x[i]).multiply(Exact.exp(Exact.big(g[i]).multiply(Exact.big(-step)))));
    return solve(zeros, weights);
  }

  /** Fills the entries from the cheapest up. The bounds must be finite. */
  double gap(double[] x, double[] g) {
    BigDecimal left = new BigDecimal(mass);
    for (double bound : lower) {
      left = left.subtract(new BigDecimal(bound));
    }
    BigDecimal gap = BigDecimal.ZERO;
    for (int i :
        IntStream.range(0, g.length).boxed().sorted(Comparator.comparing(j -> g[j])).toList()) {
      BigDecimal taken = left.min(new BigDecimal(upper[i]).subtract(new BigDecimal(lower[i])));
      left = left.subtract(taken);
      BigDecimal move = new BigDecimal(x[i]).subtract(taken.add(new BigDecimal(lower[i])));
      gap = gap.add(move.multiply(new BigDecimal(g[i])));
    }
    return gap.doubleValue();
  }

  /** Finds clip(a + t b) with the mass. Its sum is linear between the sorted breakpoints. */
  private double[] solve(BigDecimal[] a, BigDecimal[] b) {
    List<BigDecimal> knots = new ArrayList<>(List.of(BigDecimal.ZERO));
    for (int i = 0; i < a.length; i++) {
      for (double bound : new double[] {lower[i], upper[i]}) {
        if (Double.isFinite(bound)) {
          knots.add(new BigDecimal(bound).subtract(a[i]).divide(b[i], DIGITS));
        }
      }
    }
    knots.sort(null);
    BigDecimal far = new BigDecimal("1e30");
    knots.add(0, knots.get(0).subtract(far));
    knots.add(knots.get(knots.size() - 1).add(far.divide(min(b), DIGITS)));
    int low = 0;
    int high = knots.size() - 1;
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if (surplus(a, b, knots.get(middle)).signum() > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    BigDecimal light = surplus(a, b, knots.get(low));
    BigDecimal span = light.subtract(surplus(a, b, knots.get(high)));
    BigDecimal share = span.signum() == 0 ? span : light.divide(span, DIGITS);
    BigDecimal t = knots.get(low).add(knots.get(high).subtract(knots.get(low)).multiply(share));
    return IntStream.range(0, a.length).mapToDouble(i -> entry(a, b, t, i).doubleValue()).toArray();
  }

  private static BigDecimal min(BigDecimal[] values) {
    return Arrays.stream(values).min(Comparator.naturalOrder()).orElseThrow();
  }

  private BigDecimal surplus(BigDecimal[] a, BigDecimal[] b, BigDecimal t) {
    BigDecimal sum = new BigDecimal(-mass);
    for (int i = 0; i < a.length; i++) {
      sum = sum.add(entry(a, b, t, i), DIGITS);
    }
    return sum;
  }

  private BigDecimal entry(BigDecimal[] a, BigDecimal[] b, BigDecimal t, int i) {
    BigDecimal x = a[i].add(b[i].multiply(t, DIGITS), DIGITS);
    x = Double.isFinite(lower[i]) ? x.max(new BigDecimal(lower[i])) : x;
    return Double.isFinite(upper[i]) ? x.min(new BigDecimal(upper[i])) : x;
  }
}
