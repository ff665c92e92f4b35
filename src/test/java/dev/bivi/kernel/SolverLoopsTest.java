package dev.bivi.kernel;

import static dev.bivi.kernel.Exact.assertClose;
import static dev.bivi.kernel.Exact.block;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Clamp;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.loop.DenseRows;
import dev.bivi.kernel.internal.loop.Descend;
import dev.bivi.kernel.internal.loop.DifferenceDot;
import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.kernel.internal.loop.EntropyDistance;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.loop.Inertia;
import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.kernel.internal.loop.MoveMean;
import dev.bivi.kernel.internal.loop.Multiply;
import dev.bivi.kernel.internal.loop.Subtract;
import dev.bivi.kernel.internal.loop.Sum;
import dev.bivi.kernel.internal.tile.SimplexOps;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * What the solver uses beside the public kernels: against the formulas, and SIMD against scalar.
 */
class SolverLoopsTest {
  private static final Dispatch FASTEST = Dispatch.of(Kernel.FASTEST);

  private record Range(int from, int to) {
    static Range of(Samples samples) {
      int from = samples.below(9);
      return new Range(from, from + samples.below((int) samples.oneOf(40, 1200)));
    }

    void expectMap(
        IntToDoubleFunction formula,
        double relative,
        double absolute,
        BiConsumer<Dispatch, double[]> loop) {
      double[] expected = new double[to + 9];
      Arrays.setAll(expected, i -> i >= from && i < to ? formula.applyAsDouble(i) : 0);
      double[] scalar = new double[to + 9];
      double[] fastest = new double[to + 9];
      loop.accept(Dispatch.scalar(), scalar);
      loop.accept(FASTEST, fastest);
      assertArrayEquals(scalar, fastest);
      assertClose(expected, fastest, relative, absolute);
    }

    void expectSum(IntToDoubleFunction term, ToDoubleFunction<Dispatch> loop) {
      assertEquals(loop.applyAsDouble(Dispatch.scalar()), loop.applyAsDouble(FASTEST));
      assertEquals(
          IntStream.range(from, to).mapToDouble(term).sum(),
          loop.applyAsDouble(FASTEST),
          2e-15 * to);
    }
  }

  @Property(tries = 200, seed = "1")
  void arithmeticFollowsItsFormulas(@ForAll long seed) {
    Samples samples = new Samples(seed);
    Range r = Range.of(samples);
    double[] a = samples.uniform(r.to, 0, 1);
    double[] b = samples.uniform(r.to, 0, 1);
    double[] c = samples.uniform(r.to, -1, 1);
    double[] w = samples.uniform(r.to, 0, 1);
    r.expectMap(
        i -> 0.3 * a[i] - 0.7 * b[i],
        0,
        1e-15,
        (p, o) -> Combine.apply(p, 0.3, a, -0.7, b, o, r.from, r.to));
    r.expectMap(
        i -> a[i] + 0.3 * (a[i] - b[i]),
        0,
        1e-15,
        (p, o) -> Inertia.apply(p, a, b, 0.3, o, r.from, r.to));
    r.expectMap(
        i -> a[i] - 0.3 * w[i] * c[i],
        0,
        1e-15,
        (p, o) -> Descend.apply(p, a, 0.3, w, c, o, r.from, r.to));
    r.expectMap(
        i -> a[i] - 0.3 * c[i],
        0,
        1e-15,
        (p, o) -> Descend.apply(p, a, 0.3, null, c, o, r.from, r.to));
    r.expectMap(
        i -> Math.max(a[i] - b[i], 0.1),
        0,
        0,
        (p, o) -> Subtract.apply(p, a, b, 0, 0.1, o, r.from, r.to));
    r.expectSum(
        i -> Math.pow(a[i] - b[i], 2), p -> MoveMean.apply(p, a.clone(), 0.3, b, r.from, r.to));
    r.expectMap(
        i -> a[i] * c[i],
        0,
        0,
        (p, o) -> {
          System.arraycopy(a, r.from, o, r.from, r.to - r.from);
          Multiply.apply(p, o, 0, c, r.from, r.to);
        });
    r.expectSum(i -> c[i], p -> Sum.of(p, c, r.from, r.to));
    r.expectSum(i -> a[i] * c[i], p -> Dot.of(p, a, c, r.from, r.to));
    r.expectSum(
        i -> (a[i] - b[i]) * (c[i] - w[i]),
        p -> DifferenceDot.of(p, null, a, b, c, w, r.from, r.to));
    r.expectSum(
        i -> w[i] * (a[i] - b[i]) * (c[i] - a[i]),
        p -> DifferenceDot.of(p, w, a, b, c, a, r.from, r.to));
    r.expectSum(
        i -> w[i] * Math.pow(a[i] - b[i], 2) / (2 * Math.max(a[i], b[i])),
        p -> EntropyDistance.of(p, w, a, b, r.from, r.to));
  }

  @Property(tries = 100, seed = "7")
  void stepsTellOfAnOverflowAnywhere(@ForAll long seed) {
    Samples samples = new Samples(seed);
    int length = 1 + samples.below(40);
    double[] x = samples.uniform(length, -1, 1);
    double[] huge = x.clone();
    huge[samples.below(length)] = Double.MAX_VALUE;
    double[] out = new double[length];
    for (Dispatch on : List.of(Dispatch.scalar(), FASTEST)) {
      assertTrue(Inertia.apply(on, x, x, 2, out, 0, length));
      assertFalse(Inertia.apply(on, x, huge, 2, out, 0, length));
      assertTrue(Descend.apply(on, x, 2, null, x, out, 0, length));
      assertFalse(Descend.apply(on, x, 2, null, huge, out, 0, length));
    }
  }

  @Property(tries = 300, seed = "2")
  void functionsTakeAnyValue(@ForAll long seed) {
    Samples samples = new Samples(seed);
    Range r = Range.of(samples);
    double[] t = samples.spoil(samples.finite(r.to));
    double[] x = samples.spoil(samples.positive(r.to));
    double[] low = Samples.fill(r.to, () -> samples.oneOf(-Samples.INF, -1, 0));
    double[] high = Samples.fill(r.to, () -> samples.oneOf(Samples.INF, 0.5));
    r.expectMap(
        i -> StrictMath.exp(t[i]), 1e-15, 1e-307, (p, o) -> Exp.apply(p, t, o, r.from, r.to));
    r.expectMap(i -> StrictMath.log(x[i]), 1e-15, 0, (p, o) -> Log.apply(p, x, o, r.from, r.to));
    r.expectMap(i -> StrictMath.log(t[i]), 1e-15, 0, (p, o) -> Log.apply(p, t, o, r.from, r.to));
    r.expectMap(
        i -> Math.max(t[i], 0.01),
        0,
        0,
        (p, o) -> Subtract.apply(p, t, null, 0, 0.01, o, r.from, r.to));
    r.expectMap(
        i -> Math.min(Math.max(t[i], low[i]), high[i]),
        0,
        0,
        (p, o) -> Clamp.apply(p, t, low, high, o, r.from, r.to));
  }

  @Property(tries = 200, seed = "3")
  void rowsAccumulate(@ForAll long seed) {
    Samples samples = new Samples(seed);
    Range r = Range.of(samples);
    double[][] rows = new double[12][];
    Arrays.setAll(rows, i -> samples.uniform(r.to, -1, 1));
    int[] indices = IntStream.range(0, 25).map(t -> samples.below(12)).toArray();
    double[] weights = samples.uniform(25, -1, 1);
    int count = samples.below(25);
    new Range(r.from + 3, r.to + 3)
        .expectMap(
            i ->
                2
                    * IntStream.range(0, count)
                        .mapToDouble(t -> weights[t] * rows[indices[t]][i - 3])
                        .sum(),
            0,
            1e-13,
            (p, o) -> {
              DenseRows.accumulate(p, rows, indices, weights, count, r.from, r.to, o, 3);
              DenseRows.accumulate(p, rows, indices, weights, count, r.from, r.to, o, 3);
            });
  }

  @Property(tries = 100, seed = "4")
  void simplexStepsHonourMassAndOffset(@ForAll long seed) {
    Samples samples = new Samples(seed);
    Blocks blocks = samples.blocks();
    Range r = new Range(5, 5 + blocks.length());
    double scale = samples.oneOf(1, 1, 1000, 1e-200);
    double[] mass = samples.uniform(blocks.count(), 0.1 * scale, scale);
    double floor = samples.oneOf(-Samples.INF, -40);
    double[] z = samples.finite(r.to);
    double[] x = new double[r.to];
    double[] logs = new double[r.to];
    double[] nearest = new double[r.to];
    double[] excess = new double[r.to];
    for (int b = 0; b < blocks.count(); b++) {
      double[] own = block(blocks, b, Arrays.copyOfRange(z, 5, r.to));
      double top = Arrays.stream(own).max().orElseThrow();
      double least = Arrays.stream(own).min().orElseThrow();
      double logSum = Math.log(Arrays.stream(own).map(e -> Math.exp(e - top)).sum());
      double[] projected = Exact.project(Arrays.stream(own).map(e -> e - top).toArray(), mass[b]);
      for (int k = 0, i = 5 + blocks.start(b); k < own.length; k++, i++) {
        logs[i] = own[k] - top - logSum;
        x[i] = mass[b] * Math.exp(logs[i]);
        nearest[i] = projected[k];
        excess[i] = own[k] - least;
      }
    }
    SimplexOps ops = new SimplexOps(blocks, mass, 5);
    SimplexOps.Scratch s = new SimplexOps.Scratch(ops.largestBlock());
    r.expectMap(i -> x[i], 1e-12, 1e-297, (p, o) -> ops.normalizeLogs(p, s, z.clone(), floor, o));
    r.expectMap(
        i -> Math.max(logs[i], floor),
        1e-15,
        2e-13,
        (p, o) -> {
          System.arraycopy(z, 5, o, 5, blocks.length());
          ops.normalizeLogs(p, s, o, floor, new double[r.to]);
        });
    r.expectMap(i -> nearest[i], 0, 1e-14 * scale, (p, o) -> ops.project(p, s, z, o));
    r.expectMap(
        i -> nearest[i],
        0,
        1e-14 * scale,
        (p, o) -> ops.project(p, s, z, true, o, 0, blocks.count()));
    double gap = IntStream.range(5, r.to).mapToDouble(i -> x[i] * excess[i]).sum();
    assertEquals(gap, ops.gap(FASTEST, s, x, z), 1e-13 * gap);
    assertEquals(ops.gap(Dispatch.scalar(), s, x, z), ops.gap(FASTEST, s, x, z));
    z[5 + samples.below(blocks.length())] = Double.NaN;
    assertEquals(Double.NaN, ops.gap(FASTEST, s, x, z));
  }
}
