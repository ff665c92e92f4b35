package dev.bivi.kernel;

import static dev.bivi.kernel.Exact.assertClose;
import static dev.bivi.kernel.Samples.INF;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BprCostsTest {
  private record Links(double[] t0, double[] capacity, double[] b, double[] power, double[] flow) {
    static Links of(Samples samples) {
      int n = samples.below((int) samples.oneOf(20, 3000));
      double[] powers =
          Samples.fill(
              1 + samples.below(4),
              () -> samples.oneOf(0, 1, 2, 4, 4, 7, 16, 40, 0.5, 4.4683, 16.83));
      return new Links(
          samples.uniform(n, 0, 30),
          samples.uniform(n, 500, 5000),
          Samples.fill(n, () -> samples.oneOf(0.15, 0.15, 1, 0, 1e-71)),
          Samples.fill(n, () -> samples.oneOf(powers)),
          samples.uniform(n, 0, 20_000));
    }

    /** Costs, derivatives and integrals, then the first two from one pass, all in place. */
    double[][] curves(Backend backend) {
      BprCosts costs = BprCosts.of(t0, capacity, b, power, backend);
      double[][] out = {flow.clone(), flow.clone(), flow.clone(), flow.clone(), flow.clone()};
      costs.evaluate(out[0], out[0]);
      costs.derivative(out[1], out[1]);
      costs.integral(out[2], out[2]);
      costs.evaluateWithDerivative(out[3 + flow.length % 2], out[3], out[4]);
      return out;
    }
  }

  @Property(tries = 150, seed = "1")
  void matchesTheFormulas(@ForAll long seed) {
    Links l = Links.of(new Samples(seed));
    double[][] expected = new double[3][l.flow.length];
    for (int i = 0; i < l.flow.length; i++) {
      double delay = l.b[i] * StrictMath.pow(l.flow[i] / l.capacity[i], l.power[i]);
      expected[0][i] = l.t0[i] * (1 + delay);
      expected[1][i] = l.t0[i] * delay * l.power[i] / l.flow[i];
      expected[2][i] = l.t0[i] * l.flow[i] * (1 + delay / (l.power[i] + 1));
    }
    double[][] actual = l.curves(Kernel.FASTEST);
    for (int curve = 0; curve < 5; curve++) {
      assertClose(expected[curve % 3], actual[curve], 1e-13, 0);
    }
  }

  @Property(tries = 150, seed = "2")
  void simdMatchesScalar(@ForAll long seed) {
    Samples samples = new Samples(seed);
    Links links = Links.of(samples);
    samples.spoil(links.flow);
    assertArrayEquals(links.curves(Backend.SCALAR), links.curves(Kernel.FASTEST));
  }

  private static void expect(double[] link, double... costSlopeIntegral) {
    double[][] columns = new double[5][11];
    for (int c = 0; c < 5; c++) {
      Arrays.fill(columns[c], link[c]);
    }
    double[][] curves =
        new Links(columns[0], columns[1], columns[2], columns[3], columns[4])
            .curves(Kernel.FASTEST);
    for (int curve = 0; curve < 5; curve++) {
      double expected = costSlopeIntegral[curve % 3];
      assertArrayEquals(Samples.fill(11, () -> expected), curves[curve], Arrays.toString(link));
    }
  }

  @Example
  void degenerateLinksFollowTheFormula() {
    // Free-flow time, capacity, b, power, flow.
    expect(new double[] {2, 10, 0.5, 0, 0}, 3, 0, 0);
    expect(new double[] {2, 10, 0.5, 0, 7}, 3, 0, 21);
    expect(new double[] {2, 0, 0, 4, 7}, 2, 0, 14);
    expect(new double[] {2, Double.NaN, 0, 4.5, 0}, 2, 0, 0);
    expect(new double[] {2, 10, 0.5, 4.5, 0}, 2, 0, 0);
    expect(new double[] {2, 8, 0.5, 1, 0}, 2, 0.125, 0);
    expect(new double[] {2, 10, 0.5, 0.5, 0}, 2, INF, 0);
    expect(new double[] {0, 10, 0.5, 4, 1e200}, 0, 0, 0);
    expect(new double[] {INF, 10, 0.5, 4, 0}, INF, 0, 0);
  }

  @Example
  void badInputNamesTheLink() {
    double[] ones = {1, 1};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BprCosts.of(ones, new double[] {1, 0}, ones, ones))
        .withMessageContaining("capacity[1] must be positive");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BprCosts.of(ones, ones, ones, new double[] {Double.NaN, 1}))
        .withMessageContaining("power[0]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BprCosts.of(ones, ones, new double[3], ones))
        .withMessage("b has length 3, but there are 2 links");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BprCosts.of(ones, ones, ones, ones).evaluate(ones, new double[1]))
        .withMessageContaining("out has length 1");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> BprCosts.of(ones, ones, ones, ones).evaluateWithDerivative(ones, ones, ones))
        .withMessageContaining("different arrays");
  }
}
