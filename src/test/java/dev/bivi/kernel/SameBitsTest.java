package dev.bivi.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A block's bits depend on its own input alone: not on back end, neighbours, range or aliasing. */
class SameBitsTest {
  private record Case(Samples samples, Blocks blocks, double[] x, double[] g, double[] scalar) {
    static Case of(Kernel kernel, Samples samples, Blocks blocks) {
      int n = blocks.length();
      double[] x = samples.spoil(samples.positive(n));
      double[] g =
          samples.spoil(kernel == Kernel.EXTRAPOLATE ? samples.positive(n) : samples.finite(n));
      return new Case(samples, blocks, x, g, kernel.apply(blocks, Backend.SCALAR, x, g));
    }

    static Case of(Kernel kernel, long seed) {
      Samples samples = new Samples(seed);
      return of(kernel, samples, samples.blocks());
    }
  }

  @Property(tries = 600, seed = "1")
  void simdMatchesScalar(@ForAll Kernel kernel, @ForAll long seed) {
    Case c = Case.of(kernel, seed);
    assertArrayEquals(c.scalar, kernel.apply(c.blocks, Kernel.FASTEST, c.x, c.g));
  }

  @Example
  void everyTailLengthMatches() {
    for (Kernel kernel : Kernel.values()) {
      for (int size = 1; size <= 140; size++) {
        Case c =
            Case.of(
                kernel, new Samples(size), Blocks.uniform(size <= 16 ? 19 : 1 + size % 17, size));
        assertArrayEquals(
            c.scalar, kernel.apply(c.blocks, Kernel.FASTEST, c.x, c.g), kernel + " " + size);
      }
    }
  }

  @Property(tries = 400, seed = "6")
  void packedProjectionMatchesAlsoInPlace(@ForAll long seed, @ForAll boolean pairs) {
    Samples samples = new Samples(seed);
    Blocks blocks = Blocks.uniform(4 + 4 * samples.below(4), pairs ? 2 : 4);
    Case c = Case.of(Kernel.PROJECT, samples, blocks);
    assertArrayEquals(c.scalar, Kernel.PROJECT.apply(blocks, Kernel.FASTEST, c.x, c.g));
    SimplexKernels.of(blocks, Kernel.FASTEST).project(c.g, c.g);
    assertArrayEquals(c.scalar, c.g);
  }

  /** One entry crosses each point where its biased exponential underflows or overflows. */
  @Example
  void edgesOfTheExponentRangeMatch() {
    Blocks blocks = Blocks.uniform(1, 16);
    double[] x = Samples.fill(16, () -> 0.5);
    for (double edge : new double[] {-1423, 624, -1423 - 2048, 624 + 2048}) {
      for (double twos = edge - 3; twos <= edge + 3; twos += 0.25) {
        double[] g = Samples.fill(16, () -> -250);
        g[5] = twos * Math.log(2);
        assertArrayEquals(
            Kernel.SOFTMAX.apply(blocks, Backend.SCALAR, x, g),
            Kernel.SOFTMAX.apply(blocks, Kernel.FASTEST, x, g),
            "2^" + twos);
      }
    }
  }

  @Example
  void oneOddWeightMatches() {
    Blocks blocks = Blocks.uniform(2, 8);
    double[] g = new Samples(1).uniform(16, -1, 1);
    for (double weight : new double[] {-0.0, -1e-9, 0x1p30, 0x1p31, 1e300, Samples.INF}) {
      double[] x = Samples.fill(16, () -> 0.5);
      x[3] = weight;
      assertArrayEquals(
          Kernel.KL_PROX.apply(blocks, Backend.SCALAR, x, g),
          Kernel.KL_PROX.apply(blocks, Kernel.FASTEST, x, g),
          "weight " + weight);
    }
  }

  @Property(tries = 200, seed = "2")
  void outMayBeEitherInput(@ForAll Kernel kernel, @ForAll long seed, @ForAll boolean first) {
    Case c = Case.of(kernel, seed);
    double[] out = first ? c.x : c.g;
    kernel.run(SimplexKernels.of(c.blocks, Kernel.FASTEST), c.x, c.g, out, 0, c.blocks.count());
    assertArrayEquals(c.scalar, out);
  }

  @Property(tries = 300, seed = "3")
  void rangeTouchesOnlyItsBlocks(@ForAll Kernel kernel, @ForAll long seed) {
    Case c = Case.of(kernel, seed);
    int from = c.samples.below(c.blocks.count() + 1);
    int to = from + c.samples.below(c.blocks.count() - from + 1);
    double[] out = Samples.fill(c.blocks.length(), () -> -7);
    kernel.run(SimplexKernels.of(c.blocks, Kernel.FASTEST), c.x, c.g, out, from, to);
    Arrays.fill(c.scalar, 0, c.blocks.start(from), -7);
    Arrays.fill(c.scalar, c.blocks.start(to), c.blocks.length(), -7);
    assertArrayEquals(c.scalar, out);
  }

  @Property(tries = 200, seed = "4")
  void blockIgnoresItsNeighbours(@ForAll Kernel kernel, @ForAll long seed) {
    Case c = Case.of(kernel, seed);
    int b = c.samples.below(c.blocks.count());
    double[] x = Exact.block(c.blocks, b, c.x);
    double[] g = Exact.block(c.blocks, b, c.g);
    assertArrayEquals(
        Exact.block(c.blocks, b, c.scalar),
        kernel.apply(Blocks.ofSizes(x.length), Kernel.FASTEST, x, g));
  }

  /** Long rows of equal blocks get tiles of their own, between ragged ones. */
  @Property(tries = 60, seed = "7")
  void rowsOfEqualBlocksMatchEachBlockAlone(@ForAll Kernel kernel, @ForAll long seed) {
    Samples samples = new Samples(seed);
    int[] sizes =
        IntStream.generate(() -> 1 + samples.below(18))
            .limit(8)
            .flatMap(size -> IntStream.generate(() -> size).limit(1 + samples.below(70)))
            .toArray();
    Case c = Case.of(kernel, samples, Blocks.ofSizes(sizes));
    double[] out = kernel.apply(c.blocks, Kernel.FASTEST, c.x, c.g);
    for (int b = 0; b < sizes.length; b++) {
      double[] x = Exact.block(c.blocks, b, c.x);
      double[] g = Exact.block(c.blocks, b, c.g);
      assertArrayEquals(
          kernel.apply(Blocks.ofSizes(x.length), Backend.SCALAR, x, g),
          Exact.block(c.blocks, b, out));
    }
  }

  @Property(tries = 100, seed = "5")
  void earlierCallsLeaveNoTrace(@ForAll Kernel before, @ForAll Kernel kernel, @ForAll long seed) {
    Case c = Case.of(kernel, seed);
    SimplexKernels kernels = SimplexKernels.of(c.blocks, Kernel.FASTEST);
    double[] out = Samples.fill(c.blocks.length(), () -> Double.NaN);
    before.run(kernels, out, out, out, 0, c.blocks.count());
    kernel.run(kernels, c.x, c.g, out, 0, c.blocks.count());
    assertArrayEquals(c.scalar, out);
  }
}
