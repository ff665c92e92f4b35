package dev.bivi.kernel;

import static dev.bivi.kernel.Exact.block;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.SimplexOps;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The projections at the edges of their methods: masses, ties, mixed tiles and long sums. */
class ProjectionTest {
  /** Both sides of each size at which the method changes. */
  private static final int[] EDGES = {1, 2, 8, 9, 16, 17, 32, 33, 128, 129, 257, 1025};

  private static double[] project(
      Backend backend, Blocks blocks, double[] masses, boolean bySort, double[] v) {
    SimplexOps ops = new SimplexOps(blocks, masses, 0);
    double[] x = v.clone();
    SimplexOps.Scratch scratch = new SimplexOps.Scratch(ops.largestBlock());
    ops.project(Dispatch.of(backend), scratch, x, bySort, x, 0, blocks.count());
    return x;
  }

  private static void assertProjects(Blocks blocks, double[] masses, double[] v) {
    for (boolean bySort : new boolean[] {false, true}) {
      double[] x = project(Kernel.FASTEST, blocks, masses, bySort, v);
      assertArrayEquals(project(Backend.SCALAR, blocks, masses, bySort, v), x);
      for (int b = 0; b < blocks.count(); b++) {
        double[] expected = Exact.project(block(blocks, b, v), masses[b]);
        assertArrayEquals(expected, block(blocks, b, x), 1e-14 * masses[b], "block " + b);
      }
    }
  }

  @Property(tries = 60, seed = "1")
  void anyMassIsMetInPlace(@ForAll long seed) {
    Samples samples = new Samples(seed);
    Blocks blocks = samples.blocks();
    double scale = samples.oneOf(1, 1, 1e-30, 1e30);
    double[] masses =
        Samples.fill(blocks.count(), () -> scale * samples.oneOf(1e-6, 0.3, 1, 2 - 0x1p-52, 7e3));
    double[] v = Arrays.stream(samples.finite(blocks.length())).map(e -> e * scale).toArray();
    assertProjects(blocks, masses, v);
  }

  /** Many blocks of 1 beside a few of each larger kind need the most padding. */
  @Property(tries = 40, seed = "2")
  void everyKindSharesATile(@ForAll long seed) {
    Samples samples = new Samples(seed);
    int rarity = (int) samples.oneOf(1, 20, 100);
    int[] sizes = new int[12 * rarity];
    Arrays.setAll(
        sizes, b -> samples.below(rarity) > 0 ? 1 : EDGES[samples.below(EDGES.length - 1)]);
    Blocks blocks = Blocks.ofSizes(sizes);
    assertProjects(blocks, Samples.fill(sizes.length, () -> 1), samples.finite(blocks.length()));
  }

  /** Each size has loops of its own, which take whole groups of blocks and leave a tail. */
  @Example
  void everyFixedSizeIsExact() {
    for (int size = 1; size <= 34; size++) {
      Samples samples = new Samples(size);
      Blocks blocks = Blocks.uniform(27, size);
      assertProjects(blocks, samples.uniform(27, 0.1, 3), samples.uniform(blocks.length(), -1, 1));
    }
  }

  /** A network that sorts every column of zeros and ones sorts all (Knuth, 5.3.4, theorem Z). */
  @Example
  void everyPatternOfTwoValuesIsSorted() {
    for (int size = 2; size <= 16; size++) {
      double[] v = new double[size << size];
      double[] expected = new double[v.length];
      for (int i = 0; i < v.length; i++) {
        int pattern = i / size;
        boolean high = (pattern >> (i % size) & 1) == 1;
        v[i] = high ? 1 : -1;
        expected[i] = pattern == 0 ? 1.0 / size : high ? 1.0 / Integer.bitCount(pattern) : 0;
      }
      for (Backend backend : new Backend[] {Backend.SCALAR, Kernel.FASTEST}) {
        double[] x = project(backend, Blocks.uniform(1 << size, size), null, false, v);
        assertArrayEquals(expected, x, 1e-15, "size " + size);
      }
    }
  }

  @Example
  void theLeastMassGivesNoNaN() {
    for (int size : EDGES) {
      double[] mass = {Double.MIN_VALUE};
      double[] x = project(Kernel.FASTEST, Blocks.ofSizes(size), mass, false, new double[size]);
      assertArrayEquals(new double[size], x, 2 * Double.MIN_VALUE);
    }
  }

  /** A trial that rounds to just below the ties must not leave their share to the other entries. */
  @Example
  void tiesJustBelowTheThresholdGetNothing() {
    for (int size : new int[] {16, 32, 33, 80, 128, 129, 20_000}) {
      for (double gap = 0x1p-56; gap < 1e-10; gap *= 1.5) {
        double[] v = new double[size];
        v[0] = 0.3 + gap;
        v[size - 1] = 0.7 + gap;
        double[] expected = new double[size];
        expected[0] = 0.3;
        expected[size - 1] = 0.7;
        assertArrayEquals(expected, Kernel.PROJECT.apply(Blocks.ofSizes(size), v), 1e-14);
        assertArrayEquals(expected, Kernel.PROJECT_BY_SORT.apply(Blocks.ofSizes(size), v), 1e-14);
      }
    }
  }

  /** Each result is far smaller than the mass, and a grid as coarse as the mass would show. */
  @Example
  void smallSharesKeepTheirDigits() {
    int size = 100_000;
    double[] v = Samples.fill(size, () -> 0.5 / size);
    Arrays.fill(v, 0, size / 2, 1.5 / size);
    double[] x = Kernel.PROJECT.apply(Blocks.ofSizes(size), v);
    assertArrayEquals(v, x, 1e-14 / size);
  }

  @Example
  void infinitiesShareTheMassInEveryKind() {
    Blocks blocks = Blocks.ofSizes(EDGES);
    double[] masses = IntStream.range(0, EDGES.length).mapToDouble(b -> b + 1).toArray();
    double[] v = new Samples(1).uniform(blocks.length(), -1, 1);
    double[] expected = new double[v.length];
    for (int b = 0; b < EDGES.length; b++) {
      for (int i : new int[] {blocks.start(b), blocks.start(b + 1) - 1}) {
        v[i] = Samples.INF;
        expected[i] += masses[b] / 2;
      }
    }
    assertArrayEquals(expected, project(Kernel.FASTEST, blocks, masses, false, v));
    assertArrayEquals(expected, project(Kernel.FASTEST, blocks, masses, true, v));
  }

  @Example
  void extremeMassesAreMet() {
    for (int size : EDGES) {
      for (double mass : new double[] {1e-310, 1e-300, 1e300}) {
        double[] v = new Samples(size).uniform(size, 0, mass);
        double[] x = project(Kernel.FASTEST, Blocks.ofSizes(size), new double[] {mass}, false, v);
        assertEquals(1, Arrays.stream(x).sum() / mass, 1e-11, size + " " + mass);
      }
    }
  }
}
