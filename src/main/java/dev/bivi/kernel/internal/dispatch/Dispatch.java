package dev.bivi.kernel.internal.dispatch;

import dev.bivi.kernel.Backend;
import java.util.Objects;

/**
 * The one place that chooses between a loop's twins. They give the same bits, so under {@code AUTO}
 * the choice may change at any call. Thread-safe.
 */
public final class Dispatch {
  private static final Dispatch SCALAR = new Dispatch(Backend.SCALAR);

  /** The lanes of this JVM's vectors, or 1 until something has loaded the Vector API. */
  static volatile int lanesSeen = 1;

  private final Backend backend;
  private volatile boolean hasRunSimd;

  private Dispatch(Backend backend) {
    this.backend = backend;
    hasRunSimd = backend == Backend.SIMD;
  }

  /** The scalar twins. This loads no Vector API class and reads no VM flag. */
  public static Dispatch scalar() {
    return SCALAR;
  }

  /**
   * The loops of a back end. {@code AUTO} loads nothing until a loop has done enough work.
   *
   * @throws IllegalStateException with the reason, if SIMD is asked for and cannot run
   */
  public static Dispatch of(Backend backend) {
    if (Objects.requireNonNull(backend, "backend") == Backend.SCALAR) {
      return SCALAR;
    }
    if (backend == Backend.SIMD) {
      if (!simdAvailable()) {
        throw new IllegalStateException("SIMD cannot run: " + reason());
      }
    } else if (Jvm.hasModule(Jvm.VECTOR_MODULE)) {
      WarmUp.prepare();
    } else {
      SimdProbe.hintOnce();
      return SCALAR;
    }
    return new Dispatch(backend);
  }

  /** Returns the twin to run on so many elements. */
  public <L extends Loop> L pick(Twins<L> twins, long elements) {
    if (backend != Backend.AUTO) {
      return backend == Backend.SIMD ? twins.simd() : twins.scalar;
    }
    L compiled = twins.compiled;
    if (compiled == null) {
      twins.missed(elements);
      return twins.scalar;
    }
    if (!hasRunSimd) {
      hasRunSimd = true;
    }
    return compiled;
  }

  /** Either "simd" or "scalar": under {@code AUTO}, whether this has picked a SIMD twin yet. */
  public String name() {
    return hasRunSimd ? "simd" : "scalar";
  }

  /** The doubles in a vector of the loops that {@link #name} names; 1 for scalar code. */
  public int lanes() {
    return hasRunSimd ? SimdProbe.FIRST_LOOK.lanes : 1;
  }

  /**
   * The lanes that this will come to run with, as far as that is known without loading anything.
   */
  public int likelyLanes() {
    return backend == Backend.SCALAR ? 1 : lanesSeen;
  }

  /** Whether this runs SIMD, at once or after the warm-up. */
  public boolean reachesSimd() {
    return backend != Backend.SCALAR && simdAvailable();
  }

  /** Tells {@code AUTO} that much work is coming, so that it loads the Vector API now. */
  public static void expectLargeWork() {
    WarmUp.hurry();
  }

  /** Whether SIMD can run. The first call reads VM flags and loads the Vector API. */
  public static boolean simdAvailable() {
    return SimdProbe.verdict().lanes > 1;
  }

  /** Why SIMD can or cannot run, as a clause for a person to read. */
  public static String reason() {
    return SimdProbe.verdict().reason;
  }
}
