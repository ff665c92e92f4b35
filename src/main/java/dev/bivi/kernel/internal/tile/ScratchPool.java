package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.tile.SimplexOps.Scratch;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Lends scratch to each call, and grows to the most calls that have run at once. A thread-local
 * would keep this class's loader alive for as long as the thread.
 */
public final class ScratchPool {
  private static final int SLOTS = Math.max(64, 2 * Runtime.getRuntime().availableProcessors());

  private final AtomicReferenceArray<Scratch> idle = new AtomicReferenceArray<>(SLOTS);
  private final int largestBlock;

  private ScratchPool(int largestBlock) {
    this.largestBlock = largestBlock;
    idle.set(0, new Scratch(largestBlock));
  }

  /**
   * Returns a pool that is ready for the kernels: the shared one, if its scratch is large enough.
   */
  public static ScratchPool of(BlockOps ops, @Nullable ScratchPool shared) {
    int largest = ops.largestBlock();
    ScratchPool pool =
        shared != null && largest <= shared.largestBlock ? shared : new ScratchPool(largest);
    Scratch scratch = pool.borrow();
    ops.equip(scratch);
    pool.giveBack(scratch);
    return pool;
  }

  public Scratch borrow() {
    for (int slot = 0; slot < SLOTS; slot++) {
      Scratch scratch = idle.get(slot);
      if (scratch != null && idle.compareAndSet(slot, scratch, null)) {
        return scratch;
      }
    }
    return new Scratch(largestBlock);
  }

  /** A call that throws may keep its scratch, as the pool makes another. */
  public void giveBack(Scratch scratch) {
    for (int slot = 0; slot < SLOTS; slot++) {
      if (idle.get(slot) == null && idle.compareAndSet(slot, null, scratch)) {
        return;
      }
    }
  }
}
