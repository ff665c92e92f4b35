package dev.bivi.kernel;

import static dev.bivi.kernel.Exact.assertClose;
import static dev.bivi.kernel.Exact.big;
import static dev.bivi.kernel.Exact.block;
import static java.math.MathContext.DECIMAL128;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The simplex kernels against their definitions. */
class AccuracyTest {
  private static final List<Kernel> PROJECTIONS = List.of(Kernel.PROJECT, Kernel.PROJECT_BY_SORT);

  /** The file's results come from 60-digit arithmetic. */
  @Example
  void matchesTheReferenceFile() throws IOException {
    int cases = 0;
    Map<String, double[]> fields = new HashMap<>();
    try (InputStream in = getClass().getResourceAsStream("/reference/kernels.json");
        JsonParser json = new JsonFactory().createParser(in)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.FIELD_NAME) {
          fields.put(json.currentName(), numbers(json));
        } else if (token == JsonToken.END_OBJECT) {
          assertMatches(fields);
          cases++;
        }
      }
    }
    assertTrue(cases > 0);
  }

  private static double[] numbers(JsonParser json) throws IOException {
    if (json.nextToken().isNumeric()) {
      return new double[] {json.getDoubleValue()};
    }
    DoubleStream.Builder numbers = DoubleStream.builder();
    while (json.nextToken().isNumeric()) {
      numbers.add(json.getDoubleValue());
    }
    return numbers.build().toArray();
  }

  private static void assertMatches(Map<String, double[]> reference) {
    double[] x = reference.get("x");
    double[] g = reference.get("g");
    SimplexKernels kernels = SimplexKernels.of(Blocks.ofSizes(x.length), Kernel.FASTEST);
    double[] out = new double[x.length];
    kernels.softmax(g, out);
    assertClose(reference.get("softmaxOfG"), out, 1e-12, 1e-300);
    kernels.klProx(x, g, reference.get("step")[0], out);
    assertClose(reference.get("klProx"), out, 1e-12, 1e-300);
    kernels.extrapolate(x, reference.get("previous"), reference.get("alpha")[0], out);
    assertClose(reference.get("extrapolate"), out, 1e-12, 1e-300);
    kernels.project(g, out);
    assertClose(reference.get("projectionOfG"), out, 0, 1e-14);
    kernels.projectBySort(g, out);
    assertClose(reference.get("projectionOfG"), out, 0, 1e-14);
  }

  @Property(tries = 120, seed = "1")
  void softmaxAndProxAreAccurate(@ForAll long seed) {
    Samples samples = new Samples(seed);
    Blocks blocks = samples.blocks();
    double scale = samples.oneOf(1, 1, 1e-15, 1e12, 1e300);
    double[] x = Arrays.stream(samples.positive(blocks.length())).map(e -> e * scale).toArray();
    double[] g = samples.finite(blocks.length());
    double step = samples.oneOf(1.1, 0.005, -0.7, 0);
    double[] prox = new double[x.length];
    SimplexKernels.of(blocks, Kernel.FASTEST).klProx(x, g, step, prox);
    double[] softmax = Kernel.SOFTMAX.apply(blocks, g);
    for (int b = 0; b < blocks.count(); b += 1 + blocks.count() / 20) {
      double[] logits = block(blocks, b, g);
      assertClose(
          Exact.klProx(block(blocks, b, x), logits, step), block(blocks, b, prox), 1e-12, 1e-300);
      double[] ones = Samples.fill(logits.length, () -> 1);
      assertClose(Exact.klProx(ones, logits, -1), block(blocks, b, softmax), 1e-12, 1e-300);
    }
  }

  @Property(tries = 100, seed = "2")
  void extrapolationIsAccurate(@ForAll long seed) {
    Samples samples = new Samples(seed);
    double alpha = samples.oneOf(0, 0.5, -0.5, 1, 1.5, 1000, 1e6);
    double[] x = samples.positive(50);
    double[] previous = samples.positive(50);
    double scale = samples.oneOf(1, 1e-12, 1e15, 1e200);
    double[] expected = new double[50];
    for (int i = 0; i < 50; i++) {
      x[i] *= scale;
      previous[i] = alpha < 2 ? previous[i] : x[i] * (1 + (i - 25) * 20 / alpha);
      BigDecimal root = big(x[i]).divide(big(previous[i]), DECIMAL128).sqrt(DECIMAL128);
      expected[i] = big(x[i]).multiply(root.pow((int) (2 * alpha), DECIMAL128)).doubleValue();
    }
    SimplexKernels.of(Blocks.uniform(5, 10), Kernel.FASTEST).extrapolate(x, previous, alpha, x);
    assertClose(expected, x, 1e-12, 1e-300);
  }

  @Property(tries = 150, seed = "3")
  void projectionsAreAccurate(@ForAll long seed) {
    Samples samples = new Samples(seed);
    Blocks blocks = samples.blocks();
    double[] v = samples.finite(blocks.length());
    double[] fast = Kernel.PROJECT.apply(blocks, v);
    double[] sorted = Kernel.PROJECT_BY_SORT.apply(blocks, v);
    for (int b = 0; b < blocks.count(); b++) {
      double[] expected = Exact.project(block(blocks, b, v), 1);
      assertClose(expected, block(blocks, b, fast), 0, 1e-14);
      assertClose(expected, block(blocks, b, sorted), 0, 1e-14);
    }
  }

  /** One large entry over many equal ones is the worst case for a running sum. */
  @Example
  void longSumsCostNoAccuracy() {
    for (int size : new int[] {31, 128, 129, 2049, 300_001}) {
      double[] v = Samples.fill(size, () -> 0.1);
      v[size / 2] = 1.05;
      double small = (1 - (1.05 - 0.1)) / size;
      double[] expected = Samples.fill(size, () -> small);
      expected[size / 2] = small + (1.05 - 0.1);
      for (Kernel kernel : PROJECTIONS) {
        assertClose(expected, kernel.apply(Blocks.ofSizes(size), v), 0, 1e-14);
      }
      double sum = (size - 1) + Math.exp(0.95);
      Arrays.setAll(expected, i -> Math.exp(v[i] - 0.1) / sum);
      assertClose(expected, Kernel.SOFTMAX.apply(Blocks.ofSizes(size), v), 1e-12, 0);
    }
  }

  /** Supports from nearly all entries to a few, in full and partial batches and in merged runs. */
  @Example
  void pointsNearTheSimplexAreProjectedAccurately() {
    for (int size : new int[] {17, 100, 128, 129, 2051}) {
      Blocks blocks = Blocks.uniform(size < 1000 ? 11 : 1, size);
      for (double noise : new double[] {1e-13, 1.2, 2, 50}) {
        double[] v = new Samples(size).uniform(blocks.length(), -noise / size, noise / size);
        // A fifth of the entries tie at 0, where the threshold is when the noise is slight.
        Arrays.setAll(v, i -> i % 5 == 0 ? 0 : v[i] + 1.25 / size);
        double[] fast = Kernel.PROJECT.apply(blocks, v);
        double[] sorted = Kernel.PROJECT_BY_SORT.apply(blocks, v);
        for (int b = 0; b < blocks.count(); b++) {
          double[] expected = Exact.project(block(blocks, b, v), 1);
          assertClose(expected, block(blocks, b, fast), 0, 1e-14);
          assertClose(expected, block(blocks, b, sorted), 0, 1e-14);
        }
      }
    }
  }

  /** A sum of a million equal terms rounds the same way at every step. */
  @Example
  void millionsOfEqualLogitsShareEqually() {
    int size = 3_000_000;
    for (double logit : new double[] {0.1, 0.7, 2.3}) {
      double[] out = Kernel.SOFTMAX.apply(Blocks.ofSizes(size), Samples.fill(size, () -> logit));
      assertEquals(1, out[0] * size, 1e-12);
    }
  }

  @Property(tries = 200, seed = "4")
  void shiftingABlockChangesNothing(@ForAll long seed) {
    Samples samples = new Samples(seed);
    Blocks blocks = samples.blocks();
    // On this grid the shifts are exact.
    double[] g = Samples.fill(blocks.length(), () -> samples.below(4096) / 1024.0);
    double[] shifted = g.clone();
    for (int b = 0; b < blocks.count(); b++) {
      double shift = samples.oneOf(0, 3, -250, 350, -900, 1e6, -1e12);
      for (int i = blocks.start(b); i < blocks.start(b + 1); i++) {
        shifted[i] += shift;
      }
    }
    for (Kernel kernel : List.of(Kernel.SOFTMAX, Kernel.KL_PROX)) {
      assertClose(kernel.apply(blocks, g), kernel.apply(blocks, shifted), 1e-12, 0);
    }
    for (Kernel kernel : PROJECTIONS) {
      assertClose(kernel.apply(blocks, g), kernel.apply(blocks, shifted), 0, 1e-14);
    }
  }

  @Property(tries = 100, seed = "5")
  void resultsMeetTheOptimalityConditions(@ForAll long seed) {
    Samples samples = new Samples(seed);
    Blocks blocks = samples.blocks();
    double[] v = samples.uniform(blocks.length(), -samples.oneOf(0.01, 3), 0.01);
    double[] prox = Kernel.KL_PROX.apply(blocks, v);
    assertStationary(blocks, prox, i -> 0.75 * v[i] + Math.log(prox[i] / 0.3));
    for (Kernel kernel : PROJECTIONS) {
      double[] point = kernel.apply(blocks, v);
      assertStationary(blocks, point, i -> point[i] - v[i]);
    }
  }

  /** The point is feasible, and its support lies where the objective's gradient is least. */
  private static void assertStationary(Blocks blocks, double[] point, IntToDoubleFunction slope) {
    double[] gradient = new double[point.length];
    Arrays.setAll(gradient, slope);
    for (int b = 0; b < blocks.count(); b++) {
      assertEquals(1, Arrays.stream(block(blocks, b, point)).sum(), 1e-13);
      double least = Arrays.stream(block(blocks, b, gradient)).min().orElseThrow();
      for (int i = blocks.start(b); i < blocks.start(b + 1); i++) {
        assertTrue(point[i] == 0 || (point[i] > 0 && gradient[i] - least <= 1e-13));
      }
    }
  }
}
