package dev.bivi.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Settings that the kernel benchmarks share. A score is the time of one call on all elements. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 2, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
public abstract class KernelBenchmark {
  /** The number of elements in a call, or as near as whole blocks come from below. */
  static final int ELEMENTS = 16_000;

  /** One input used again and again would train the branch predictor, and flatter sorting. */
  static final int INPUTS = 4;

  private int turn;

  /** The index of the input to use next. */
  final int next() {
    turn = (turn + 1) % INPUTS;
    return turn;
  }
}
