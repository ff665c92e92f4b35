package dev.bivi.kernel;

import static dev.bivi.kernel.Exact.assertClose;
import static dev.bivi.kernel.Exact.big;
import static dev.bivi.kernel.Exact.block;
import static dev.bivi.kernel.Samples.INF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bivi.Domain;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Masses, log-sums, steps on logarithms and gaps, under every set-up choice for contiguous blocks.
 */
class EmbeddingTest {
  private static final int OFFSET = 3;
  private static final double UNTOUCHED = -7;
  private static final double NAN = Double.NaN;

  /** Ragged blocks with empty ones among them, at an offset, with masses and step factors. */
  private record Setting(Samples samples, Blocks blocks, double[] masses, double[] factors) {
    static Setting of(long seed) {
      Samples samples = new Samples(seed);
      int[] starts = new int[2 + samples.below(12)];
      double[] masses = new double[starts.length - 1];
      for (int b = 0; b < masses.length; b++) {
        starts[b + 1] = starts[b] + samples.below((int) samples.oneOf(3, 12, 70));
        masses[b] = starts[b + 1] == starts[b] ? 0 : samples.oneOf(0, 1, 37.5, 1e-200, 1e9);
      }
      double[] factors = Samples.fill(masses.length, () -> samples.oneOf(1, 0.25, 2));
      return new Setting(samples, Blocks.ofStarts(starts), masses, factors);
    }

    double[] draw(double low, double high) {
      return samples.uniform(blocks.length(), low, high);
    }

    /** Runs a kernel on both back ends, in two ranges on one, and returns its two outputs. */
    double[][] run(Call call, double[] first, double[] second) {
      double[][] scalar = run(call, Backend.SCALAR, 0, first, second);
      double[][] fastest = run(call, Kernel.FASTEST, samples.below(blocks.count()), first, second);
      assertArrayEquals(scalar, fastest);
      return fastest;
    }

    private double[][] run(Call call, Backend backend, int split, double[] first, double[] second) {
      SimplexKernels kernels =
          SimplexKernels.of(blocks, backend)
              .atOffset(OFFSET)
              .withStepFactors(factors)
              .withMasses(masses);
      double[] a = embed(first);
      double[] b = embed(second);
      double[] perBlock = Samples.fill(blocks.count(), () -> UNTOUCHED);
      call.run(kernels, a, b, perBlock, split, blocks.count());
      call.run(kernels, a, b, perBlock, 0, split);
      return new double[][] {extract(a), extract(b), perBlock};
    }

    private static double[] embed(double[] values) {
      double[] larger = Samples.fill(values.length + 2 * OFFSET, () -> UNTOUCHED);
      System.arraycopy(values, 0, larger, OFFSET, values.length);
      return larger;
    }

    private double[] extract(double[] larger) {
      assertThat(Arrays.copyOf(larger, OFFSET)).containsOnly(UNTOUCHED);
      assertThat(Arrays.copyOfRange(larger, larger.length - OFFSET, larger.length))
          .containsOnly(UNTOUCHED);
      return Arrays.copyOfRange(larger, OFFSET, larger.length - OFFSET);
    }

    void expectShares(int b, double[] shares, double[] actual) {
      double[] expected = Arrays.stream(shares).map(share -> share * masses[b]).toArray();
      assertClose(
          expected,
          block(blocks, b, actual),
          1e-12,
          1e-300 * Math.max(1, masses[b]) * Math.signum(masses[b]));
    }

    int[] filled() {
      return IntStream.range(0, blocks.count()).filter(b -> blocks.size(b) > 0).toArray();
    }
  }

  private interface Call {
    void run(SimplexKernels kernels, double[] a, double[] b, double[] perBlock, int from, int to);
  }

  private static double[] ones(int length) {
    return Samples.fill(length, () -> 1);
  }

  /** The largest exponent is exact here, and the rest of the sum is that entry's share. */
  private static double logSumExp(double[] values, double rate) {
    double[] shares = Exact.klProx(ones(values.length), values, -rate);
    int top =
        IntStream.range(0, values.length)
            .reduce((i, j) -> shares[j] > shares[i] ? j : i)
            .orElseThrow();
    return big(values[top])
        .multiply(big(rate))
        .subtract(big(StrictMath.log(shares[top])))
        .doubleValue();
  }

  @Property(tries = 60, seed = "1")
  void softmaxAndItsLogSums(@ForAll long seed) {
    Setting s = Setting.of(seed);
    double rate = s.samples.oneOf(1, -0.3, 0, 1e-305);
    double centre = s.samples.oneOf(0, 0, 450, -450);
    double[] values = s.draw(centre - 20, centre + 20);
    double[][] both =
        s.run((k, a, b, sums, from, to) -> k.softmax(a, rate, a, sums, from, to), values, values);
    double[][] alone =
        s.run((k, a, b, sums, from, to) -> k.logSumExp(a, rate, sums, from, to), values, values);
    assertArrayEquals(both[2], alone[2]);
    assertArrayEquals(values, alone[0]);
    double[] expected = Samples.fill(s.blocks.count(), () -> -INF);
    for (int b : s.filled()) {
      double[] own = block(s.blocks, b, values);
      s.expectShares(b, Exact.klProx(ones(own.length), own, -rate * s.factors[b]), both[0]);
      expected[b] = logSumExp(own, rate * s.factors[b]);
    }
    assertClose(expected, both[2], 1e-15, 1e-13);
  }

  @Property(tries = 60, seed = "2")
  void stepOnLogarithms(@ForAll long seed) {
    Setting s = Setting.of(seed);
    double decay = s.samples.oneOf(1, 0.75, 0);
    double[] logs = s.draw(-s.samples.oneOf(5, 900), 0);
    double[] g = s.draw(-3, s.samples.oneOf(3, 100));
    double[][] result =
        s.run((k, a, b, unused, from, to) -> k.klStep(a, decay, b, 0.5, b, from, to), logs, g);
    for (int b : s.filled()) {
      int at = s.blocks.start(b);
      double[] z = new double[s.blocks.size(b)];
      Arrays.setAll(z, i -> decay * logs[at + i] - 0.5 * s.factors[b] * g[at + i]);
      double logSum = logSumExp(z, 1);
      s.expectShares(b, Exact.klProx(ones(z.length), z, -1), result[1]);
      assertClose(
          Arrays.stream(z).map(e -> e - logSum).toArray(), block(s.blocks, b, result[0]), 0, 1e-12);
    }
  }

  @Property(tries = 60, seed = "3")
  void proxesAndProjection(@ForAll long seed) {
    Setting s = Setting.of(seed);
    double[] x = s.draw(0.01, 1);
    double[] g = s.draw(-5, s.samples.oneOf(5, 600));
    double[] previous = s.draw(0.01, 1);
    double[] prox = s.run((k, a, b, unused, from, to) -> k.klProx(a, b, 0.7, a, from, to), x, g)[0];
    double[] fused =
        s.run(
                (k, a, b, unused, from, to) ->
                    k.extrapolatedProx(a, Setting.embed(previous), 2, b, 0.7, b, from, to),
                x,
                g)[1];
    double[] nearest = s.run((k, a, b, unused, from, to) -> k.project(a, b, from, to), x, g)[1];
    for (int b : s.filled()) {
      double[] own = block(s.blocks, b, x);
      double[] before = block(s.blocks, b, previous);
      double[] w = new double[own.length];
      Arrays.setAll(w, i -> own[i] * Math.pow(own[i] / before[i], 2));
      s.expectShares(b, Exact.klProx(own, block(s.blocks, b, g), 0.7 * s.factors[b]), prox);
      s.expectShares(b, Exact.klProx(w, block(s.blocks, b, g), 0.7 * s.factors[b]), fused);
      double top = Arrays.stream(own).max().orElseThrow();
      double[] shifted = Arrays.stream(own).map(e -> e - top).toArray();
      double[] exact =
          s.masses[b] == 0 ? new double[own.length] : Exact.project(shifted, s.masses[b]);
      assertClose(exact, block(s.blocks, b, nearest), 0, 1e-14 * s.masses[b]);
    }
  }

  @Property(tries = 60, seed = "4")
  void gapsAreRegrets(@ForAll long seed) {
    Setting s = Setting.of(seed);
    double[] x = s.draw(0, 1);
    double[] g = s.draw(1e9, 1e9 + 1);
    double[] expected = new double[s.blocks.count()];
    for (int b : s.filled()) {
      BigDecimal least = big(Arrays.stream(block(s.blocks, b, g)).min().orElseThrow());
      expected[b] =
          IntStream.range(s.blocks.start(b), s.blocks.start(b + 1))
              .mapToObj(i -> big(x[i]).multiply(big(g[i]).subtract(least)))
              .reduce(BigDecimal.ZERO, BigDecimal::add)
              .doubleValue();
    }
    assertClose(
        expected,
        s.run((k, a, b, gaps, from, to) -> k.gaps(a, b, gaps, from, to), x, g)[2],
        1e-13,
        0);
  }

  @Example
  void specialValues() {
    SimplexKernels kernels = SimplexKernels.of(Blocks.uniform(5, 2), Kernel.FASTEST);
    double[] out = new double[10];
    double[] perBlock = new double[5];
    double[] costs = {INF, INF, -INF, 3, NAN, 0, INF, 1e308, -1e308, 1e308};
    kernels.softmax(costs, -1, out, perBlock);
    assertClose(new double[] {NAN, NAN, 1, 0, NAN, NAN, 0, 1, 1, 0}, out, 1e-15, 0);
    assertArrayEquals(new double[] {-INF, INF, NAN, -1e308, 1e308}, perBlock);

    kernels.gaps(new double[] {0, 1, 1, 0, 0, 1, 0, 1, 1, 0}, costs, perBlock);
    assertArrayEquals(new double[] {0, 0, NAN, 0, 0}, perBlock);

    SimplexKernels idle = kernels.withMasses(new double[5]);
    idle.softmax(costs, -1, out, perBlock);
    assertArrayEquals(new double[] {0, 0, 0, 0, NAN, NAN, 0, 0, 0, 0}, out);
    idle.klProx(new double[10], costs, 1, out);
    assertArrayEquals(new double[] {0, 0, 0, 0, NAN, NAN, 0, 0, 0, 0}, out);
    idle.project(new double[] {1, 2, INF, 0, NAN, 0, -INF, 0, 1e308, -1e308}, out);
    assertArrayEquals(new double[] {0, 0, 0, 0, NAN, NAN, 0, 0, 0, 0}, out);
  }

  @Example
  void ruledOutEntriesStayOut() {
    SimplexKernels kernels = SimplexKernels.of(Blocks.uniform(1, 3), Kernel.FASTEST);
    double[] logs = {-INF, 0, -5000};
    double[] x = new double[3];
    kernels.klStep(logs, 1, new double[] {-9, 0, -5000}, 1, x);
    assertClose(new double[] {0, 0.5, 0.5}, x, 1e-14, 0);
    kernels.klStep(logs, 0, new double[] {0, INF, 0}, 0, x);
    assertClose(new double[] {-INF, -INF, 0}, logs, 0, 1e-14);
    kernels.extrapolatedProx(
        new double[] {0, 1, 3}, new double[] {0, 0, 0}, 1, new double[3], 1, x);
    assertClose(new double[] {0, 0.25, 0.75}, x, 1e-14, 0);
  }

  @Example
  void threadsMayShareAnInstance() {
    Samples samples = new Samples(1);
    Blocks blocks = Blocks.ofSizes(3, 10, 10, 40, 700, 2, 4, 4);
    SimplexKernels shared = SimplexKernels.of(blocks, Backend.SCALAR);
    double[][] inputs = new double[4][];
    Arrays.setAll(inputs, i -> samples.uniform(blocks.length(), 0, 900));
    IntStream.range(0, inputs.length)
        .parallel()
        .forEach(
            thread -> {
              double[] out = new double[blocks.length()];
              for (Kernel kernel : Kernel.values()) {
                double[] expected = kernel.apply(blocks, Backend.SCALAR, inputs[0], inputs[thread]);
                for (int call = 0; call < 300; call++) {
                  kernel.run(shared, inputs[0], inputs[thread], out, 0, blocks.count());
                  assertArrayEquals(expected, out);
                }
              }
            });
  }

  @Example
  void wrongSetUpsAreRefused() {
    Blocks blocks = Blocks.ofStarts(0, 2, 2, 3);
    SimplexKernels kernels = SimplexKernels.of(blocks);
    assertEquals(0, blocks.size(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernels.withMasses(new double[] {1, 1, 1}))
        .withMessageContainingAll("block 1", "empty");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernels.withMasses(new double[] {1, 0, NAN}))
        .withMessageContaining("block 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Blocks.ofStarts(0, 2, 1))
        .withMessageContaining("block 1");
    assertThatIllegalArgumentException().isThrownBy(() -> Domain.simplices(blocks));
    double[] x = new double[3];
    assertThatIllegalArgumentException().isThrownBy(() -> kernels.klStep(x, 1, x, 1, x));
    assertThatIllegalArgumentException().isThrownBy(() -> kernels.logSumExp(x, 1, new double[2]));
    assertThatIllegalArgumentException().isThrownBy(() -> kernels.atOffset(1).project(x, x));
  }
}
