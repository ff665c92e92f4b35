package dev.bivi.kernel.internal.dispatch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Has C2 compile the SIMD twins that would repay it, on a daemon thread that ends when none is in
 * use and due.
 *
 * <p>Until it is compiled, vector code puts every vector on the heap. So a loop is rehearsed until
 * it stops allocating, and one that never stops stays with its scalar twin.
 *
 * <p>C2 boxes a vector whose class the Vector API's own methods have not yet profiled, which takes
 * them about 1,000 calls, and it never looks at that loop again. Waiting for those calls would
 * delay every loop. Instead, a loop that goes on allocating is tried again as a fresh copy.
 */
final class WarmUp implements Runnable {
  private static final long MILLISECOND_IN_PICOS = 1_000_000_000;

  /** The warm-up keeps up to three threads busy, and with few cores the caller pays for that. */
  private static final boolean FEW_CORES = Runtime.getRuntime().availableProcessors() < 4;

  /** What one loop must have lost before the Vector API is loaded for it. */
  private static final long FIRST_PRICE = (FEW_CORES ? 100 : 25) * MILLISECOND_IN_PICOS;

  /**
   * The same for each further loop, whose rehearsal and compilation take 50 to 100 ms of a core.
   */
  private static final long LATER_PRICE = (FEW_CORES ? 80 : 2) * MILLISECOND_IN_PICOS;

  /** The number of rounds in which C2 normally takes notice. Later ones leave it the core. */
  private static final int BRISK_ROUNDS = 3;

  /** Two rounds of these pass HotSpot's threshold of 5,000 calls for C2. */
  private static final int EMPTY_CALLS = 3000;

  /** The rounds that each try may last. The first try's rounds fill the profiles for the next. */
  private static final int[] PATIENCE = {48, 96, 192, 640};

  /**
   * Where allocation cannot be seen, a loop counts as compiled once it takes at most this multiple
   * of its scalar twin's best time. It must also leave the heap still, for a busy caller can slow
   * the scalar twin down to the pace of uncompiled vector code.
   */
  private static final double LEVEL = 1.5;

  /** That best time is trusted after so many rounds, as a single one may have been interrupted. */
  private static final int TIMED_ROUNDS = 8;

  /** Free memory moves by whole buffers or regions, which boxed vectors need time to fill. */
  private static final long STILL_NANOS = 50_000_000;

  private static final long PAUSE_NANOS = 5_000_000;

  /** A loop that nobody has run for this long is put aside, so the thread ends with the work. */
  private static final long IDLE_NANOS = 200_000_000;

  /** So many loops take turns, and one that waits for C2 holds up no other. */
  private static final int AT_ONCE = 4;

  /**
   * The hotter a loop, the sooner it gets here. There is room for all, so adding allocates none.
   */
  private static final Queue<Twins<?>> DUE = new ArrayDeque<>(256);

  private static volatile long price = FIRST_PRICE;

  /** Made ahead, so that the kernel call that starts it allocates nothing. Null while one runs. */
  private static @Nullable Thread spare = GuestThread.of(new WarmUp(), "simd-warm-up");

  private WarmUp() {}

  /** Initialises this class, which allocates and so must not fall to a kernel call. */
  static void prepare() {}

  /** Loads the Vector API now, for work that is known to be large. */
  static synchronized void hurry() {
    if (price == FIRST_PRICE) {
      start();
    }
  }

  /** Queues the loop if it has lost enough. */
  static void consider(Twins<?> loop) {
    if (loop.lost >= price) {
      claim(loop);
    }
  }

  private static synchronized void claim(Twins<?> loop) {
    if (!loop.claimed) {
      loop.claimed = true;
      DUE.add(loop);
      start();
    }
  }

  private static void start() {
    price = LATER_PRICE;
    Thread thread = spare;
    spare = null;
    try {
      if (thread != null) {
        thread.start();
      }
    } catch (OutOfMemoryError noMoreThreads) {
      // The scalar twins give the same results.
    }
  }

  /**
   * Moves due loops on stage, and returns whether any is there. With none, this thread must end.
   */
  private static synchronized boolean fill(List<Turn> stage) {
    while (stage.size() < AT_ONCE && !DUE.isEmpty()) {
      stage.add(new Turn(DUE.remove()));
    }
    if (stage.isEmpty()) {
      spare = GuestThread.of(new WarmUp(), "simd-warm-up");
    }
    return !stage.isEmpty();
  }

  @Override
  public void run() {
    try {
      int lanes = SimdProbe.FIRST_LOOK.lanes;
      if (lanes > 1) {
        warm(new Rehearsal(lanes));
      }
    } catch (OutOfMemoryError | LinkageError hostIsFailingOrGone) {
      // A full heap, or a class loader that was closed, is for the program's own threads to report.
    }
  }

  private static void warm(Rehearsal rehearsal) {
    List<Turn> stage = new ArrayList<>();
    while (fill(stage)) {
      boolean brisk = false;
      for (Iterator<Turn> turns = stage.iterator(); turns.hasNext(); ) {
        Turn turn = turns.next();
        if (turn.isOverAfterRound(rehearsal)) {
          turns.remove();
          // C2 has been busy with that one, so the wait says nothing against the others.
          for (int k = 0; turn.loop.isCompiled() && k < stage.size(); k++) {
            stage.get(k).loop.rounds = Math.min(stage.get(k).loop.rounds, BRISK_ROUNDS);
          }
        }
        brisk |= turn.loop.rounds < BRISK_ROUNDS;
      }
      // A stray interrupt would otherwise turn every pause into a busy wait.
      boolean unused = Thread.interrupted();
      LockSupport.parkNanos(brisk ? 0 : PAUSE_NANOS);
    }
  }

  /** A loop in rehearsal. */
  private static final class Turn {
    final Twins<?> loop;
    private long lostBefore;
    private long lastUse = System.nanoTime();
    private long bestScalarNanos = Long.MAX_VALUE;
    private int timedRounds;

    Turn(Twins<?> loop) {
      this.loop = loop;
      lostBefore = loop.lost;
    }

    private boolean keepsPace(Rehearsal rehearsal) {
      long start = System.nanoTime();
      rehearsal.playVariants(loop.scalar);
      long middle = System.nanoTime();
      rehearsal.playVariants(loop.candidate());
      long simdNanos = System.nanoTime() - middle;
      bestScalarNanos = Math.min(bestScalarNanos, middle - start);
      // A clock that is too coarse to see the scalar twin proves nothing.
      return ++timedRounds >= TIMED_ROUNDS && simdNanos < LEVEL * bestScalarNanos;
    }

    /** Other threads move the heap too, which can only keep a loop scalar. */
    private boolean leavesHeapStill(Rehearsal rehearsal) {
      Runtime runtime = Runtime.getRuntime();
      long free = runtime.freeMemory();
      for (long start = System.nanoTime(); System.nanoTime() - start < STILL_NANOS; ) {
        rehearsal.playVariants(loop.candidate());
        if (runtime.freeMemory() != free) {
          return false;
        }
      }
      return true;
    }

    boolean isOverAfterRound(Rehearsal rehearsal) {
      Loop simd = loop.candidate();
      long before = Jvm.allocatedBytes();
      rehearsal.playVariants(simd);
      if (before < 0
          ? keepsPace(rehearsal) && leavesHeapStill(rehearsal)
          : Jvm.allocatedBytes() == before) {
        loop.markCompiled();
        return true;
      }
      // Empty calls keep the Vector API's own slow code out of C2's queue.
      rehearsal.playEmpty(simd, EMPTY_CALLS);
      if (++loop.rounds >= PATIENCE[loop.failedTries]) {
        // Reading the VM's flags takes long, so it waits until C2 seems to be missing.
        if (++loop.failedTries == PATIENCE.length
            || (loop.failedTries > 1 && !Dispatch.simdAvailable())) {
          loop.refused = true;
          return true;
        }
        loop.renewCandidate();
      }
      if (loop.lost != lostBefore) {
        lostBefore = loop.lost;
        lastUse = System.nanoTime();
      } else if (System.nanoTime() - lastUse > IDLE_NANOS) {
        loop.claimed = false;
        return true;
      }
      return false;
    }
  }
}
