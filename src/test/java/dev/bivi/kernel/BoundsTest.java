package dev.bivi.kernel;

import static dev.bivi.kernel.Exact.assertClose;
import static dev.bivi.kernel.Exact.block;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BoundsTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final double NAN = Double.NaN;
  private static final Blocks RAGGED =
      Blocks.ofSizes(1, 2, 3, 4, 4, 4, 5, 10, 7, 129, 3, 40, 2, 4, 3, 6, 9, 8, 128, 4, 1100, 2);

  /** Random masses and bounds that admit a point. */
  private record Sample(double[] lower, double[] upper, double[] masses) {
    static Sample of(Random random, boolean signed, boolean finite) {
      double[] lower = new double[RAGGED.length()];
      double[] upper = new double[lower.length];
      double[] masses = new double[RAGGED.count()];
      for (int b = 0; b < masses.length; b++) {
        int size = RAGGED.size(b);
        masses[b] = signed && random.nextInt(4) == 0 ? 0 : random.nextDouble(0.1, 1);
        double share = masses[b] / size;
        double room = (random.nextBoolean() ? 3.0 : 0.3) / size;
        for (int i = RAGGED.start(b); i < RAGGED.start(b + 1); i++) {
          lower[i] = Math.max(signed ? -INF : 0, share - room * random.nextDouble());
          upper[i] = !finite && random.nextInt(5) == 0 ? INF : share + room * random.nextDouble();
        }
        if (signed && !finite && random.nextInt(3) == 0) {
          lower[RAGGED.start(b)] = -INF;
        }
      }
      return new Sample(lower, upper, masses);
    }

    SimplexKernels on(Backend backend) {
      return SimplexKernels.of(RAGGED, backend).withMasses(masses).withBounds(lower, upper);
    }

    ExactBounds exact(int b) {
      return new ExactBounds(block(RAGGED, b, lower), block(RAGGED, b, upper), masses[b]);
    }
  }

  private static double[] normal(Random random, double centre, double spread) {
    double[] v = new double[RAGGED.length()];
    Arrays.setAll(v, i -> centre + spread * random.nextGaussian());
    return v;
  }

  private static double[] of(double... values) {
    return values;
  }

  private static SimplexKernels box(int size, double lower, double upper) {
    double[] least = new double[size];
    double[] most = new double[size];
    Arrays.fill(least, lower);
    Arrays.fill(most, upper);
    return SimplexKernels.of(Blocks.ofSizes(size), Kernel.FASTEST).withBounds(least, most);
  }

  private static void assertProjects(SimplexKernels kernels, double[] v, double... expected) {
    kernels.project(v, v);
    assertClose(expected, v, 0, 1e-15);
  }

  @Test
  void projectionsMatchHighPrecisionOnBothTwins() {
    Random random = new Random(1);
    for (double centre : of(0, 1e6, -1e15)) {
      for (double spread : of(0, 1e-3, 1, 100, 1e17)) {
        Sample sample = Sample.of(random, random.nextBoolean(), spread > 1);
        double[] v = normal(random, centre, spread);
        double[] out = new double[v.length];
        sample.on(Kernel.FASTEST).project(v, out);
        for (int b = 0; b < RAGGED.count(); b++) {
          double[] expected = sample.exact(b).project(block(RAGGED, b, v));
          double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
          assertClose(expected, block(RAGGED, b, out), 0, 1e-14 * Math.max(1, size));
        }
        sample.on(Backend.SCALAR).projectBySort(v, v);
        assertArrayEquals(out, v);
      }
    }
  }

  @Test
  void anEntryOfMinusInfinityTakesItsLowerBoundAndLeavesTheRestAccurate() {
    Random random = new Random(2);
    for (double spread : of(1e-3, 1, 1e17)) {
      Sample sample = Sample.of(random, true, true);
      double[] v = normal(random, 5, spread);
      double[] masked = v.clone();
      for (int b = 0; b < RAGGED.count(); b++) {
        int i = RAGGED.start(b);
        sample.lower[i] = sample.masses[b] / RAGGED.size(b);
        v[i] = -1e25;
        masked[i] = -INF;
      }
      sample.on(Kernel.FASTEST).project(masked, masked);
      for (int b = 0; b < RAGGED.count(); b++) {
        double[] expected = sample.exact(b).project(block(RAGGED, b, v));
        assertClose(expected, block(RAGGED, b, masked), 0, 1e-14);
      }
    }
  }

  @Test
  void klStepsMatchHighPrecisionOnBothTwins() {
    Random random = new Random(3);
    for (double spread : of(0.1, 3, 300)) {
      Sample sample = Sample.of(random, false, false);
      SimplexKernels kernels = sample.on(Kernel.FASTEST);
      double[] x = random.doubles(RAGGED.length()).toArray();
      double[] g = normal(random, 0, spread);
      double[] logX = Arrays.stream(x).map(Math::log).toArray();
      double[] prox = new double[x.length];
      double[] stepped = new double[x.length];
      kernels.klProx(x, g, 0.7, prox);
      kernels.klStep(logX, 1, g, 0.7, stepped);
      for (int b = 0; b < RAGGED.count(); b++) {
        double[] expected = sample.exact(b).klProx(block(RAGGED, b, x), block(RAGGED, b, g), 0.7);
        double mass = sample.masses[b];
        double[] shown =
            Arrays.stream(block(RAGGED, b, logX)).map(z -> mass * Math.exp(z)).toArray();
        assertClose(expected, block(RAGGED, b, prox), 1e-12, 1e-300);
        assertClose(expected, block(RAGGED, b, stepped), 1e-12, 1e-300);
        assertClose(expected, shown, 1e-12, 1e-300);
      }
      sample.on(Backend.SCALAR).klProx(x, g, 0.7, g);
      assertArrayEquals(prox, g);
    }
  }

  @Test
  void gapsMatchAGreedyFill() {
    Random random = new Random(4);
    for (int trial = 0; trial < 6; trial++) {
      Sample sample = Sample.of(random, true, true);
      SimplexKernels kernels = sample.on(Kernel.FASTEST);
      double[] x = normal(random, 0, 0.01);
      kernels.project(x, x);
      double[] g = normal(random, 0, 2);
      double[] costs = trial % 2 == 0 ? g : Arrays.stream(g).map(Math::rint).toArray();
      double[] gaps = new double[RAGGED.count()];
      kernels.gaps(x, costs, gaps);
      for (int b = 0; b < gaps.length; b++) {
        double expected = sample.exact(b).gap(block(RAGGED, b, x), block(RAGGED, b, costs));
        assertEquals(expected, gaps[b], 1e-13);
      }
    }
    double[] gap = new double[1];
    box(2, -INF, INF).gaps(of(0.5, 0.5), of(1, 2), gap);
    assertEquals(INF, gap[0]);
    box(3, 0, 0.75).gaps(of(0.5, 0.5, 0), of(1, 3, INF), gap);
    assertEquals(0.5, gap[0]);
  }

  @Test
  void aRangeAtAnOffsetHasTheSameBitsAndTouchesNothingElse() {
    Random random = new Random(5);
    SimplexKernels kernels = Sample.of(random, false, false).on(Kernel.FASTEST);
    double[] v = normal(random, 0, 0.2);
    double[] whole = new double[v.length];
    kernels.project(v, whole);
    SimplexKernels shifted = kernels.atOffset(3);
    for (int from = 0; from <= RAGGED.count(); from++) {
      int to = random.nextInt(from, RAGGED.count() + 1);
      int start = RAGGED.start(from);
      double[] actual = new double[v.length + 5];
      Arrays.fill(actual, 7);
      double[] expected = actual.clone();
      System.arraycopy(v, start, actual, start + 3, RAGGED.start(to) - start);
      System.arraycopy(whole, start, expected, start + 3, RAGGED.start(to) - start);
      shifted.project(actual, actual, from, to);
      assertArrayEquals(expected, actual);
    }
  }

  @Test
  void projectionsTakeSpecialValues() {
    SimplexKernels kernels = box(3, 0.1, 0.6);
    assertProjects(kernels, of(1e17, 0.25, 0.125), 0.6, 0.2625, 0.1375);
    assertProjects(kernels, of(1e308, -1e308, -1e308), 0.6, 0.2, 0.2);
    assertProjects(kernels, of(1e308, 1e308, -1e308), 0.45, 0.45, 0.1);
    assertProjects(kernels, of(INF, INF, 5), 0.45, 0.45, 0.1);
    assertProjects(kernels, of(INF, 5, 5), 0.6, 0.2, 0.2);
    assertProjects(kernels, of(INF, -INF, 5), 0.6, 0.1, 0.3);
    assertProjects(kernels, of(1, -INF, -INF), NAN, NAN, NAN);
    assertProjects(kernels, of(1, NAN, 1), NAN, NAN, NAN);
    assertProjects(box(2, 0, INF), of(-1e308, 1e308), 0, 1);
    assertProjects(box(2, -1e20, 1e20), of(3, 1), 1.5, -0.5);
    assertProjects(box(2, -Double.MAX_VALUE, Double.MAX_VALUE), of(3, 1), 1.5, -0.5);
    assertProjects(box(2, -INF, INF), of(INF, 1), NAN, NAN);
    assertProjects(box(2, 0, 1).withMasses(of(0)), of(3, 1), 0, 0);
  }

  @Test
  void klStepsTakeSpecialValues() {
    SimplexKernels kernels = box(3, 0, 0.5);
    double[] out = new double[3];
    double[] logSum = new double[1];
    double tail = 0.5 / (1 + Math.E);
    kernels.softmax(of(0, 1000, 1000.5), -2, out, logSum);
    assertClose(of(0.5, 0.5 - tail, tail), out, 1e-14, 0);
    assertEquals(0, logSum[0], 1e-13);
    kernels.softmax(of(INF, 1e17, 1e17), out);
    assertClose(of(0.5, 0.25, 0.25), out, 1e-14, 0);
    box(3, 0.1, 1).klProx(of(0, 1, 2), of(-INF, 1e17, 1e17), 1, out);
    assertClose(of(0.1, 0.3, 0.6), out, 1e-14, 0);
    kernels.klProx(of(0, 1, 1), of(0, INF, 0), 1, out);
    assertArrayEquals(of(NAN, NAN, NAN), out);
    kernels.klProx(of(-1, 1, 1), of(0, 0, 0), 1, out);
    assertArrayEquals(of(NAN, NAN, NAN), out);
    kernels.extrapolatedProx(of(4, 1, 2), of(1, 1, 1), 1, of(0, 0, 0), 1, out);
    assertClose(of(0.5, 0.1, 0.4), out, 1e-14, 0);
    kernels.extrapolatedProx(of(1, 1, 4), of(0, 1, 4), 1, of(9, 0, 0), 1, out);
    assertClose(of(0.5, 0.1, 0.4), out, 1e-14, 0);
    double[] logX = of(0, -2, -4000);
    box(3, 0, 0.6).withStepFactors(of(2)).klStep(logX, 0.5, of(0, 1, 1), 1, out);
    assertClose(of(0.6, 0.4, 0), out, 1e-14, 0);
    assertClose(of(Math.log(0.6), Math.log(0.4), Math.log(0.4) - 1999), logX, 1e-14, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> box(3, -0.1, 1).softmax(out, out))
        .withMessageContaining("block 0 has a negative");
  }

  @Test
  void boundsThatMissTheMassByRoundingAdmitAPoint() {
    for (int size : new int[] {3, 7, 10, 49, 1000}) {
      double[] expected = new double[size];
      Arrays.fill(expected, 1.0 / size);
      double[] v = new Random(size).doubles(size).toArray();
      double[] out = new double[size];
      for (SimplexKernels kernels :
          new SimplexKernels[] {box(size, 0, 1.0 / size), box(size, 1.0 / size, 1)}) {
        kernels.project(v, out);
        assertClose(expected, out, 0, 1e-14);
        kernels.softmax(v, out);
        assertClose(expected, out, 1e-12, 0);
      }
    }
  }

  @Test
  void boundsThatAdmitNoPointAreRefusedByBlock() {
    SimplexKernels kernels = SimplexKernels.of(Blocks.ofStarts(0, 1, 1, 3));
    double[][] faults = {
      {0, 0, 0, 1, 0.5, 0.499999999999},
      {0, 0.5, 0.6, 1, 1, 1},
      {0, 0.3, 0, 1, 0.2, 1},
      {0, NAN, 0, 1, 1, 1},
      {0, -INF, INF, 1, 1, INF}
    };
    for (double[] fault : faults) {
      assertThatIllegalArgumentException()
          .isThrownBy(
              () -> kernels.withBounds(Arrays.copyOf(fault, 3), Arrays.copyOfRange(fault, 3, 6)))
          .withMessageContaining("block 2");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernels.withBounds(of(0, 0, 0), of(1, 1, 1)).withMasses(of(1, 0, 3)))
        .withMessageContaining("block 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernels.withBounds(of(0), of(1, 1, 1)))
        .withMessageContaining("lengths 1 and 3");
  }

  @Test
  void manyTinyBlocksWithTiesMatchHighPrecision() {
    Random random = new Random(6);
    Blocks blocks = Blocks.ofSizes(random.ints(1500, 1, 6).toArray());
    double[] v = random.ints(blocks.length(), -6, 7).mapToDouble(n -> n / 10.0).toArray();
    double[] lower = random.ints(v.length, -2, 2).mapToDouble(n -> n / 10.0).toArray();
    double[] upper = new double[v.length];
    Arrays.setAll(upper, i -> Math.max(0, lower[i]) + random.nextInt(4) / 10.0);
    double[] masses = new double[blocks.count()];
    for (int b = 0; b < masses.length; b++) {
      double least = Math.max(0, Arrays.stream(block(blocks, b, lower)).sum());
      double most = Arrays.stream(block(blocks, b, upper)).sum();
      masses[b] = least + (most - least) * random.nextInt(5) / 4;
    }
    double[] out = new double[v.length];
    SimplexKernels kernels = SimplexKernels.of(blocks, Kernel.FASTEST).withMasses(masses);
    kernels.withBounds(lower, upper).project(v, out);
    for (int b = 0; b < masses.length; b++) {
      ExactBounds exact =
          new ExactBounds(block(blocks, b, lower), block(blocks, b, upper), masses[b]);
      assertClose(exact.project(block(blocks, b, v)), block(blocks, b, out), 0, 1e-14);
    }
    SimplexKernels.of(blocks, Backend.SCALAR)
        .withMasses(masses)
        .withBounds(lower, upper)
        .project(v, v);
    assertArrayEquals(out, v);
  }

  @Test
  void interleavedBlocksTakeInterleavedBounds() {
    double[] out = new double[4];
    SimplexKernels.interleaved(2, 2)
        .withBounds(new double[4], of(0.75, 0.5, 1, 1))
        .project(of(9, 9, 0, 0), out);
    assertArrayEquals(of(0.75, 0.5, 0.25, 0.5), out, 1e-15);
    double[] lower = new double[4000];
    lower[1999] = -1;
    double[] x = new double[lower.length];
    Arrays.fill(x, 1);
    SimplexKernels signed = SimplexKernels.interleaved(2000, 2).withBounds(lower, x);
    double[] before = x.clone();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> signed.softmax(x, x))
        .withMessageContaining("block 1999");
    assertArrayEquals(before, x);
  }
}
