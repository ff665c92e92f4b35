package dev.bivi.kernel;

import static dev.bivi.kernel.Samples.INF;
import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SpecialValuesTest {
  private static final List<Kernel> OF_ONE_INPUT =
      List.of(Kernel.SOFTMAX, Kernel.PROJECT, Kernel.PROJECT_BY_SORT);

  private static double[] of(double... values) {
    return values;
  }

  private static double[] padded(double[] values, int size, double padding) {
    double[] result = Samples.fill(size, () -> padding);
    System.arraycopy(values, 0, result, 0, values.length);
    return result;
  }

  /** Padding with −∞ takes the same case through the code for each size. */
  private static void expect(double[] expected, double[] input) {
    for (Kernel kernel : OF_ONE_INPUT) {
      for (int size : new int[] {input.length, 9, 70, 200, 3000}) {
        assertArrayEquals(
            padded(expected, size, Double.isNaN(expected[0]) ? NaN : 0),
            kernel.apply(Blocks.ofSizes(size), padded(input, size, -INF)),
            kernel + " of " + Arrays.toString(input) + " in " + size);
      }
    }
  }

  private static void expectProx(double[] expected, double[] x, double[] g, double step) {
    for (int size : new int[] {x.length, 40}) {
      double[] out = new double[size];
      SimplexKernels.of(Blocks.ofSizes(size), Kernel.FASTEST)
          .klProx(padded(x, size, 0), padded(g, size, 0), step, out);
      Exact.assertClose(padded(expected, size, Double.isNaN(expected[0]) ? NaN : 0), out, 1e-12, 0);
    }
  }

  @Example
  void hugeValuesGiveAPointOfTheSimplex() {
    expect(of(1, 0), of(1e17, 0));
    expect(of(0.5, 0.5), of(1e17, 1e17));
    expect(of(0, 1), of(-1e308, 1e308));
    expect(of(0.5, 0.5), of(-1e308, -1e308));
  }

  @Example
  void infinitiesExcludeOrShare() {
    expect(of(0, 1), of(-INF, -1e300));
    expect(of(0.5, 0, 0.5, 0), of(INF, 1e308, INF, -INF));
  }

  @Example
  void nanOrNoMassSpoilsTheBlock() {
    expect(of(NaN, NaN, NaN), of(1, NaN, 2));
    expect(of(NaN, NaN), of(NaN, 2));
    expect(of(NaN, NaN), of(INF, NaN));
    expect(of(NaN, NaN), of(-INF, -INF));
  }

  @Example
  void proxKeepsZerosAndFindsTinyMass() {
    expectProx(of(0, 1), of(0, 1e-320), of(-1e308, 1e308), 1);
    expectProx(of(0, 1), of(0, 1), of(-INF, 5), 1);
    expectProx(of(0, 1), of(1, 1e-300), of(INF, 1e300), 1);
    expectProx(of(0, 1), of(1, 1), of(INF, 3), 0);
    expectProx(of(0.25, 0.75), of(Double.MIN_VALUE, 3 * Double.MIN_VALUE), of(1e17, 1e17), 1);
    expectProx(of(0.5, 0.5), of(1e308, 1e308), of(0, 0), 1);
    expectProx(of(0.25, 0, 0.75), of(1, 1, 3), of(-INF, -1e308, -INF), 1);
    expectProx(
        of(1 / (1 + Math.exp(-2)), 1 / (1 + Math.exp(2))), of(1, 1), of(-1e308, 1e308), 1e-308);
  }

  @Example
  void proxWithoutAnAnswerIsNan() {
    expectProx(of(NaN, NaN), of(0, 0), of(1, 2), 1);
    expectProx(of(NaN, NaN), of(0, 1), of(1, INF), 1);
    expectProx(of(NaN, NaN), of(0, 1), of(NaN, 1), 1);
    expectProx(of(NaN, NaN), of(-1e-9, 1), of(1, 1), 1);
    expectProx(of(NaN, NaN), of(1, 1), of(1, 1), NaN);
  }

  @Example
  void extrapolationKeepsZerosAndConfinesNan() {
    double[] x = of(0, 0, 1, NaN, 1, 4, 1, 1e-300, 0, 1);
    double[] previous = of(0, 1, 1, 1, 0, 1, -1, 1, 1e-320, 1);
    SimplexKernels.of(Blocks.uniform(5, 2), Kernel.FASTEST).extrapolate(x, previous, 0.5, x);
    Exact.assertClose(of(0, 0, NaN, NaN, INF, 8, NaN, NaN, 0, 1), x, 1e-15, 0);
  }

  @Property(tries = 200, seed = "1")
  void anyFiniteValuesGiveAPointOfTheSimplex(@ForAll Kernel kernel, @ForAll long seed) {
    Samples samples = new Samples(seed);
    Blocks blocks = samples.blocks();
    double[] g =
        Arrays.stream(samples.spoil(samples.finite(blocks.length())))
            .map(e -> Double.isFinite(e) ? e : 0)
            .toArray();
    double[] out = (kernel == Kernel.EXTRAPOLATE ? Kernel.KL_PROX : kernel).apply(blocks, g);
    assertTrue(Arrays.stream(out).allMatch(e -> e >= 0 && e <= 1));
    for (int b = 0; b < blocks.count(); b++) {
      assertEquals(1, Arrays.stream(Exact.block(blocks, b, out)).sum(), 1e-12);
    }
  }
}
