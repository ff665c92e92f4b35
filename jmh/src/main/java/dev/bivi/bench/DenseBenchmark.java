package dev.bivi.bench;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.DenseRows;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A square matrix times a vector with no zeros, on one thread. */
@SuppressWarnings("NullAway.Init")
public class DenseBenchmark extends KernelBenchmark {
  @Param({"32", "256", "2000"})
  public int order;

  private final Dispatch loops = Dispatch.of(Warm.BACKEND);
  private double[][] rows;
  private int[] everyRow;
  private double[] x;
  private double[] out;

  @Setup
  public void draw() {
    SplittableRandom random = new SplittableRandom(1);
    rows = new double[order][];
    Arrays.setAll(rows, row -> random.doubles(order).toArray());
    everyRow = IntStream.range(0, order).toArray();
    x = random.doubles(order).toArray();
    out = new double[order];
  }

  @Benchmark
  public void multiply() {
    multiplyOn(loops);
  }

  @Benchmark
  public void scalarTwin() {
    multiplyOn(Dispatch.scalar());
  }

  @Benchmark
  public void plain() {
    PlainJava.multiply(rows, x, out);
  }

  private void multiplyOn(Dispatch backend) {
    Arrays.fill(out, 0);
    DenseRows.accumulate(backend, rows, everyRow, x, order, 0, order, out, 0);
  }
}
