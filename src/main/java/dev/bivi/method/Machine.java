package dev.bivi.method;

import dev.bivi.kernel.Backend;
import dev.bivi.kernel.internal.Backends;
import dev.bivi.kernel.internal.Primitives;

/**
 * The kernels and threads that a solver computes with.
 *
 * <p>Vector code crawls until the JIT has compiled it. The scalar twin gives the same bits, so a
 * small problem starts on it and pays for that warm-up only once it has run about as long.
 */
public final class Machine implements AutoCloseable {
  /** Multiply-adds an iteration from which a solve is likely to outlast the warm-up. */
  private static final long WORK_FOR_SIMD = 1_000_000;

  private static final long SCALAR_NANOS = 600_000_000;
  private static final long WORK_PER_THREAD = 500_000;

  private static volatile boolean simdIsWarm;

  private final Workers workers;
  private Primitives ops;
  private boolean undecided;
  private long scalarNanos;

  /** Chooses kernels and threads for iterations of about {@code work} multiply-adds. */
  public Machine(Backend backend, int threads, long work) {
    this(
        backend,
        (int) Math.max(1, Math.min(threads, work / WORK_PER_THREAD)),
        work < WORK_FOR_SIMD);
  }

  /** Uses just so many threads; {@code small} says that the kernels have little to do. */
  public Machine(Backend backend, int threads, boolean small) {
    undecided = backend == Backend.AUTO && small && !simdIsWarm;
    ops = undecided ? Backends.scalar() : Backends.of(backend);
    workers = new Workers(threads);
  }

  public Primitives ops() {
    return ops;
  }

  public Workers workers() {
    return workers;
  }

  /** Books time spent iterating. Call it only between passes. */
  void spend(long nanos) {
    if (undecided) {
      scalarNanos += nanos;
      if (scalarNanos > SCALAR_NANOS) {
        undecided = false;
        ops = Backends.of(Backend.AUTO);
        simdIsWarm = true;
      }
    }
  }

  @Override
  public void close() {
    workers.close();
  }
}
