package dev.bivi.kernel.internal.dispatch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A loop's two twins, and how far the SIMD one has come. Like compiled code, the JVM has one. */
public final class Twins<L extends Loop> {

  private static final List<Twins<?>> LOADED = new ArrayList<>();

  final L scalar;

  /** The SIMD twin, once C2 has compiled it. */
  volatile @Nullable L compiled;

  /** Picoseconds lost to the scalar twin. Threads race on it, which only delays the warm-up. */
  long lost;

  /** Whether the warm-up has the loop in hand, or has given it up. */
  volatile boolean claimed;

  /** Whether the warm-up has given it up. */
  volatile boolean refused;

  /** The rounds that the candidate has waited for C2. */
  int rounds;

  int failedTries;

  private final int saving;
  private volatile @Nullable L simd;
  private @Nullable L copy;

  /**
   * Lists a loop.
   *
   * @param saving roughly the picoseconds that SIMD saves on an element; it only times the warm-up
   */
  public Twins(L scalar, int saving) {
    this.scalar = scalar;
    this.saving = saving;
    synchronized (LOADED) {
      LOADED.add(this);
    }
  }

  /** The loops that have run under {@code AUTO}. */
  public static List<Twins<?>> inUse() {
    synchronized (LOADED) {
      return LOADED.stream().filter(loop -> loop.lost > 0).toList();
    }
  }

  public String name() {
    return scalar.getClass().getSimpleName();
  }

  public boolean isCompiled() {
    return compiled != null;
  }

  public boolean isRefused() {
    return refused || !Dispatch.simdAvailable();
  }

  /** Books elements that went to the scalar twin. */
  void missed(long elements) {
    lost += elements * saving;
    if (!claimed) {
      WarmUp.consider(this);
    }
  }

  L simd() {
    L twin = simd;
    return twin != null ? twin : loadSimd();
  }

  @SuppressWarnings("unchecked") // The SIMD twin extends the scalar one.
  private L loadSimd() {
    try {
      L twin = (L) SimdProbe.instantiate(simdName());
      simd = twin;
      return twin;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(scalar.getClass() + " has no SIMD twin", e);
    }
  }

  /** What the warm-up rehearses. */
  L candidate() {
    return copy != null ? copy : simd();
  }

  /** Makes the candidate a copy of the SIMD twin that no compiler has seen. */
  @SuppressWarnings("unchecked") // It has the SIMD twin's superclass.
  void renewCandidate() {
    rounds = 0;
    try {
      copy = (L) SimdProbe.instantiateCopy(simdName());
    } catch (IOException | ReflectiveOperationException classFileIsHidden) {
      // The old candidate gets the time instead.
    }
  }

  private String simdName() {
    return "Simd".concat(name());
  }

  void markCompiled() {
    simd = candidate();
    compiled = simd;
  }
}
