package dev.bivi.method.runtime;

import dev.bivi.kernel.Backend;
import dev.bivi.kernel.internal.dispatch.Dispatch;

/** The kernels and threads that a solver computes with. */
public final class Machine implements AutoCloseable {
  /** Multiply-adds an iteration from which a solve is likely to outlast the warm-up of SIMD. */
  private static final long WORK_FOR_SIMD = 1_000_000;

  private static final long LONG_RUN_NANOS = 1_000_000_000;
  private static final long WORK_PER_THREAD = 500_000;

  private final Workers workers;
  private final Dispatch ops;
  private boolean seemsSmall;
  private long spentNanos;

  /** Chooses kernels and threads for iterations of about {@code work} multiply-adds. */
  public Machine(Backend backend, int threads, long work) {
    this(
        backend,
        (int) Math.max(1, Math.min(threads, work / WORK_PER_THREAD)),
        work < WORK_FOR_SIMD);
  }

  /** Uses just so many threads; {@code small} says that the kernels have little to do. */
  public Machine(Backend backend, int threads, boolean small) {
    ops = Dispatch.of(backend);
    seemsSmall = backend == Backend.AUTO && small;
    if (backend == Backend.AUTO && !small) {
      Dispatch.expectLargeWork();
    }
    workers = new Workers(threads);
  }

  /** The loops. Under {@code AUTO}, their name and lanes say what has run so far. */
  public Dispatch ops() {
    return ops;
  }

  public Workers workers() {
    return workers;
  }

  /** Books time spent iterating. A solve that has run long counts as large from then on. */
  public void spend(long nanos) {
    spentNanos += nanos;
    if (seemsSmall && spentNanos > LONG_RUN_NANOS) {
      seemsSmall = false;
      Dispatch.expectLargeWork();
    }
  }

  @Override
  public void close() {
    workers.close();
  }
}
