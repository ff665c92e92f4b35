package dev.bivi.kernel.internal;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Has C2 compile the SIMD loops that would repay it, on a daemon thread that ends when none is due.
 *
 * <p>Until it is compiled, vector code puts every vector on the heap. So a loop is rehearsed until
 * it stops allocating, and one that never stops stays with its scalar twin.
 */
final class WarmUp implements Runnable {
  private static final long MILLISECOND_IN_PICOS = 1_000_000_000;

  /** What one loop must have lost before the Vector API is loaded for it. */
  private static final long FIRST_PRICE = 25 * MILLISECOND_IN_PICOS;

  /** The same for each further loop. */
  private static final long LATER_PRICE = 5 * MILLISECOND_IN_PICOS;

  /** The number of rounds in which C2 normally takes notice. Later ones leave it the core. */
  private static final int BRISK_ROUNDS = 3;

  private static final int EMPTY_CALLS = 3000;

  private static final int MOST_ROUNDS = 1000;

  /** Where allocation cannot be seen, a loop counts as compiled after this many rounds. */
  private static final int BLIND_ROUNDS = 100;

  private static final long PAUSE_NANOS = 5_000_000;

  /** The hotter a loop, the sooner it gets here. There is room for all. */
  private static final Queue<Loop> DUE = new ArrayDeque<>(Loop.values().length);

  /** So many loops take turns, and one that waits for C2 holds up no other. */
  private static final int AT_ONCE = 4;

  private static final boolean METERED =
      ModuleLayer.boot().findModule("jdk.management").isPresent();

  private static volatile long price = FIRST_PRICE;

  /** Made ahead, so that the kernel call that starts it allocates nothing. Null while one runs. */
  private static @Nullable Thread idle = newThread();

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
  static void consider(Loop loop) {
    if (loop.lost >= price) {
      claim(loop);
    }
  }

  private static synchronized void claim(Loop loop) {
    if (!loop.claimed) {
      loop.claimed = true;
      DUE.add(loop);
      start();
    }
  }

  private static void start() {
    price = LATER_PRICE;
    Thread thread = idle;
    idle = null;
    try {
      if (thread != null) {
        thread.start();
      }
    } catch (OutOfMemoryError noMoreThreads) {
      // The scalar twins give the same results.
    }
  }

  private static Thread newThread() {
    Thread thread = new Thread(null, new WarmUp(), "simd-warm-up", 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    return thread;
  }

  /**
   * Moves due loops on stage, and returns whether any is there. With none, this thread must end.
   */
  private static synchronized boolean fill(List<Act> stage) {
    while (stage.size() < AT_ONCE && !DUE.isEmpty()) {
      stage.add(new Act(DUE.remove()));
    }
    if (stage.isEmpty()) {
      idle = newThread();
    }
    return !stage.isEmpty();
  }

  @Override
  public void run() {
    try {
      Primitives simd = SimdProbe.RESULT.primitives();
      if (simd != null) {
        warm(simd);
      }
    } catch (OutOfMemoryError heapIsFull) {
      // The program's own threads will report that, if it concerns them.
    }
  }

  private static void warm(Primitives simd) {
    Rehearsals rehearsals = new Rehearsals(simd);
    List<Act> stage = new ArrayList<>();
    while (fill(stage)) {
      boolean brisk = false;
      for (Iterator<Act> acts = stage.iterator(); acts.hasNext(); ) {
        Act act = acts.next();
        if (isCompiled(rehearsals.of(act.loop), ++act.rounds)) {
          act.loop.compiled = simd;
        }
        if (act.loop.compiled != null || act.rounds == MOST_ROUNDS) {
          acts.remove();
        }
        brisk |= act.rounds < BRISK_ROUNDS;
      }
      LockSupport.parkNanos(brisk ? 0 : PAUSE_NANOS);
    }
  }

  /** Plays one round. */
  private static boolean isCompiled(IntConsumer rehearsal, int round) {
    long before = allocated();
    for (int variant = 0; variant < Rehearsals.VARIANTS; variant++) {
      rehearsal.accept(variant);
    }
    if (before < 0 ? round >= BLIND_ROUNDS : allocated() == before) {
      return true;
    }
    // C2 counts calls. Empty ones cost nothing, and keep the Vector API's slow code out of its
    // queue.
    for (int call = 0; call < EMPTY_CALLS; call++) {
      rehearsal.accept(0);
    }
    return false;
  }

  private static long allocated() {
    return METERED ? Meter.allocated() : -1;
  }

  /** A loop in rehearsal. */
  private static final class Act {
    final Loop loop;
    int rounds;

    Act(Loop loop) {
      this.loop = loop;
    }
  }

  /** A class of its own, because jdk.management may be absent. */
  private static final class Meter {
    private static final Object THREADS = ManagementFactory.getThreadMXBean();

    private Meter() {}

    /** The bytes that this thread has allocated, or −1 if the JVM does not count them. */
    static long allocated() {
      return THREADS instanceof ThreadMXBean threads && threads.isThreadAllocatedMemorySupported()
          ? threads.getCurrentThreadAllocatedBytes()
          : -1;
    }
  }
}
