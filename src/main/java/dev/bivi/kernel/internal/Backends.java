package dev.bivi.kernel.internal;

import dev.bivi.kernel.Backend;
import java.util.Objects;

/** Chooses between the SIMD loops and their scalar twins. */
public final class Backends {
  private static final Primitives SCALAR = new ScalarPrimitives();

  private Backends() {}

  /** The scalar twins. This loads no Vector API class and reads no VM flag. */
  public static Primitives scalar() {
    return SCALAR;
  }

  /**
   * The loops of a back end.
   *
   * @throws IllegalStateException with the reason, if SIMD is asked for and cannot run
   */
  public static Primitives of(Backend backend) {
    if (Objects.requireNonNull(backend, "backend") == Backend.SCALAR) {
      return SCALAR;
    }
    Primitives simd = SimdProbe.RESULT.primitives();
    if (simd != null) {
      return simd;
    }
    if (backend == Backend.SIMD) {
      throw new IllegalStateException("SIMD cannot run: " + reason());
    }
    SimdProbe.RESULT.hintOnce();
    return SCALAR;
  }

  /**
   * Like {@link #of}, but the loops of {@code AUTO} never wait for the JIT, and their name and
   * lanes say what this instance has run so far. Once warm, they cost about a tenth more.
   */
  public static Primitives tiered(Backend backend) {
    return backend == Backend.AUTO && ModuleLayer.boot().findModule(SimdProbe.MODULE).isPresent()
        ? new TieredPrimitives()
        : of(backend);
  }

  /** Tells the {@link #tiered} loops that much work is coming, so that they start warming now. */
  public static void expectLargeWork() {
    WarmUp.hurry();
  }

  /** Whether SIMD can run. The first call reads VM flags and loads the Vector API. */
  public static boolean simdAvailable() {
    return SimdProbe.RESULT.primitives() != null;
  }

  /** Why SIMD can or cannot run, as a clause for a person to read. */
  public static String reason() {
    return SimdProbe.RESULT.reason();
  }
}
