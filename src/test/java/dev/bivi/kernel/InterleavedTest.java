package dev.bivi.kernel;

import static dev.bivi.kernel.Exact.assertClose;
import static dev.bivi.kernel.Samples.INF;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.Arrays;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class InterleavedTest {
  private static final double UNTOUCHED = -7;

  private enum Call {
    SOFTMAX,
    LOG_SUM_EXP,
    KL_PROX,
    KL_STEP,
    EXTRAPOLATE,
    EXTRAPOLATED_PROX,
    PROJECT,
    PROJECT_BY_SORT,
    GAPS;

    /** Returns the output, the logarithms and the numbers for each block. */
    double[][] run(
        SimplexKernels k, Case c, double[] x, double[] g, double[] out, int from, int to) {
      double[] logs = Arrays.stream(x).map(Math::log).toArray();
      double[] perBlock = Samples.fill(c.count, () -> UNTOUCHED);
      switch (this) {
        case SOFTMAX -> k.softmax(g, c.rate, out, perBlock, from, to);
        case LOG_SUM_EXP -> k.logSumExp(g, c.rate, perBlock, from, to);
        case KL_PROX -> k.klProx(x, g, c.rate, out, from, to);
        case KL_STEP -> k.klStep(logs, 0.9, g, c.rate, out, from, to);
        case EXTRAPOLATE -> k.extrapolate(x, c.previous(x), c.rate, out, from, to);
        case EXTRAPOLATED_PROX ->
            k.extrapolatedProx(x, c.previous(x), 0.3, g, c.rate, out, from, to);
        case PROJECT -> k.project(g, out, from, to);
        case PROJECT_BY_SORT -> k.projectBySort(g, out, from, to);
        default -> k.gaps(x, g, perBlock, from, to);
      }
      return new double[][] {out, logs, perBlock};
    }

    double[][] run(SimplexKernels k, Case c, double[] x, double[] g) {
      return run(k, c, x, g, Samples.fill(x.length, () -> UNTOUCHED), 0, c.count);
    }
  }

  /** A shape with its choices. Masses and factors may be null. */
  private record Case(
      int count, int size, int offset, double[] masses, double[] factors, double rate) {
    static Case of(Samples s) {
      int size = 1 + s.below((int) s.oneOf(4, 12, 140, 2500));
      int count = 1 + s.below(Math.max(3, (int) s.oneOf(60, 3000, 12_000) / size));
      double odd = s.oneOf(2, 0, 1e-200);
      return new Case(
          count,
          size,
          (int) s.oneOf(0, 5),
          s.below(2) == 0 ? null : Samples.fill(count, () -> s.oneOf(1, 0.3, 250, odd)),
          s.below(2) == 0 ? null : Samples.fill(count, () -> s.oneOf(1, 0.5, 0.25, 0)),
          s.oneOf(1, 1, -1, 0.75, -0.01, 0));
    }

    SimplexKernels choose(SimplexKernels plain) {
      SimplexKernels k = offset == 0 ? plain : plain.atOffset(offset);
      k = masses == null ? k : k.withMasses(masses);
      return factors == null ? k : k.withStepFactors(factors);
    }

    SimplexKernels columns(Backend backend) {
      return choose(SimplexKernels.interleaved(count, size, backend));
    }

    int length() {
      return offset + count * size;
    }

    double[] previous(double[] x) {
      return Arrays.stream(x).map(Math::sqrt).toArray();
    }

    double[] toBlocks(double[] matrix) {
      double[] blocks = matrix.clone();
      for (int i = 0; i < count * size; i++) {
        blocks[offset + i % count * size + i / count] = matrix[offset + i];
      }
      return blocks;
    }
  }

  @Property(tries = 120, seed = "1")
  void everyKernelMatchesContiguousBlocks(@ForAll long seed) {
    Samples s = new Samples(seed);
    Case c = Case.of(s);
    double[] x = s.spoil(s.positive(c.length()));
    double[] g = s.spoil(s.finite(c.length()));
    SimplexKernels blocks =
        c.choose(SimplexKernels.of(Blocks.uniform(c.count, c.size), Backend.SCALAR));
    SimplexKernels columns = c.columns(Backend.SCALAR);
    for (Call call : Call.values()) {
      double[][] expected = call.run(blocks, c, c.toBlocks(x), c.toBlocks(g));
      double[][] actual = call.run(columns, c, x, g);
      assertClose(expected[0], c.toBlocks(actual[0]), 1e-12, 1e-297);
      assertClose(expected[1], c.toBlocks(actual[1]), 1e-14, 1e-12);
      assertClose(expected[2], actual[2], 1e-14, 1e-12);
    }
  }

  @Property(tries = 40, seed = "2")
  void bitsDependOnNeitherBackEndNorRangeNorOutput(@ForAll long seed) {
    Samples s = new Samples(seed);
    Case c = Case.of(s);
    double[] x = s.spoil(s.positive(c.length()));
    double[] g = s.spoil(s.finite(c.length()));
    SimplexKernels fastest = c.columns(Kernel.FASTEST);
    for (Call call : Call.values()) {
      double[][] whole = call.run(c.columns(Backend.SCALAR), c, x, g);
      int from = s.below(2) * s.below(c.count);
      int to = c.count - s.below(2) * s.below(c.count - from + 1);
      double[][] arrays = {x.clone(), g.clone(), Samples.fill(x.length, () -> UNTOUCHED)};
      double[] out = arrays[s.below(3)];
      double[][] expected = call.run(fastest, c, arrays[0], arrays[1], out.clone(), 0, 0);
      boolean writes = call != Call.LOG_SUM_EXP && call != Call.GAPS;
      for (int b = from; b < to; b++) {
        for (int i = c.offset + b; i < x.length; i += c.count) {
          expected[0][i] = writes ? whole[0][i] : out[i];
          expected[1][i] = whole[1][i];
        }
        expected[2][b] = whole[2][b];
      }
      assertArrayEquals(
          expected, call.run(fastest, c, arrays[0], arrays[1], out, from, to), call.name());
    }
  }

  @Property(tries = 40, seed = "3")
  void klKernelsMatchHighPrecision(@ForAll long seed) {
    Samples s = new Samples(seed);
    Case shape = Case.of(s);
    Case c = new Case(shape.count, shape.size, 0, null, null, s.oneOf(1, -0.7));
    double[] x = s.positive(c.length());
    double[] g = s.finite(c.length());
    SimplexKernels columns = c.columns(Kernel.FASTEST);
    double[] prox = c.toBlocks(Call.KL_PROX.run(columns, c, x, g)[0]);
    double[][] softmax = Call.SOFTMAX.run(columns, c, x, g);
    Blocks blocks = Blocks.uniform(c.count, c.size);
    int b = s.below(c.count);
    double[] weights = Exact.block(blocks, b, c.toBlocks(x));
    double[] values = Exact.block(blocks, b, c.toBlocks(g));
    assertClose(Exact.klProx(weights, values, c.rate), Exact.block(blocks, b, prox), 1e-12, 1e-300);
    double[] shares = Exact.klProx(Samples.fill(c.size, () -> 1), values, -c.rate);
    assertClose(shares, Exact.block(blocks, b, c.toBlocks(softmax[0])), 1e-12, 1e-300);
    BigDecimal ratio = BigDecimal.ZERO;
    for (double value : values) {
      BigDecimal exponent = Exact.big(value).multiply(Exact.big(c.rate));
      ratio = ratio.add(Exact.exp(exponent.subtract(Exact.big(softmax[2][b]))));
    }
    assertEquals(1, ratio.doubleValue(), 1e-12, "the sum over exp of its logarithm");
  }

  @Property(tries = 25, seed = "4")
  void boundsFollowTheirColumns(@ForAll long seed) {
    Samples s = new Samples(seed);
    Case c = new Case(1 + s.below(200), 2 + s.below(40), 0, null, null, 0.5);
    double[] lower = s.uniform(c.length(), 0, 0.9 / c.size);
    double[] upper = s.uniform(c.length(), 1.1 / c.size, 3.0 / c.size);
    double[] x = s.positive(c.length());
    double[] g = s.finite(c.length());
    SimplexKernels blocks =
        SimplexKernels.of(Blocks.uniform(c.count, c.size), Backend.SCALAR)
            .withBounds(c.toBlocks(lower), c.toBlocks(upper));
    SimplexKernels columns = c.columns(Backend.SCALAR).withBounds(lower, upper);
    for (Call call : Call.values()) {
      double[][] actual = call.run(columns, c, x, g);
      double[][] expected = call.run(blocks, c, c.toBlocks(x), c.toBlocks(g));
      assertArrayEquals(
          expected, new double[][] {c.toBlocks(actual[0]), c.toBlocks(actual[1]), actual[2]});
    }
  }

  @Example
  void aNegativeBoundIsRefusedBeforeAnythingIsWritten() {
    double[] lower = new double[6000];
    lower[5999] = -1;
    SimplexKernels kernels =
        SimplexKernels.interleaved(3000, 2).withBounds(lower, Samples.fill(6000, () -> 1));
    double[] out = new double[6000];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernels.softmax(out, out))
        .withMessageContaining("block 2999");
    assertArrayEquals(new double[6000], out);
  }

  @Example
  void aTallColumnKeepsItsAccuracy() {
    int size = 400_000;
    double[] out = Samples.fill(2 * size, () -> 0.1);
    SimplexKernels.interleaved(2, size, Backend.SCALAR).softmax(out, out);
    assertClose(Samples.fill(2 * size, () -> 1.0 / size), out, 1e-12, 0);
  }

  @Example
  void aSpecialColumnLeavesItsNeighboursAlone() {
    double nan = Double.NaN;
    double[] logits = {1e17, INF, nan, -INF, -5000, -1e308, 0, 3, 0, 2, -5000, 1e308};
    SimplexKernels.interleaved(6, 2, Kernel.FASTEST).softmax(logits, logits);
    assertClose(new double[] {1, 1, nan, 0, 0.5, 0, 0, 0, nan, 1, 0.5, 1}, logits, 1e-15, 0);
  }
}
