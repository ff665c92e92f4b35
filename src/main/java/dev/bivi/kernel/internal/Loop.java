package dev.bivi.kernel.internal;

import org.jspecify.annotations.Nullable;

/** A SIMD loop that warms up by itself, and how far it has come in this JVM. */
// One warm state for the JVM is the point: compiled code is shared in the same way.
@SuppressWarnings("ImmutableEnumChecker")
enum Loop {
  COMBINE(100),
  INERTIA(100),
  DESCEND(100),
  MULTIPLY(100),
  CLAMP(700),
  AT_LEAST(700),
  EXP(2500),
  LOG(3000),
  SUM(200),
  DOT(300),
  DIFFERENCE_DOT(400),
  WEIGHTED_DOT(500),
  ENTROPY_DISTANCE(1000),
  LARGEST(600),
  DENSE_ROWS(150),
  INVERT(800),
  NORMALIZE_PACKED(500),
  NORMALIZE_SHORT(400),
  SCALE(500),
  LOWER(700),
  LOWER_RANGE(700),
  SORT_COLUMNS(3000),
  SORTED_THRESHOLDS(1000),
  PROJECT_PACKED(2000),
  BATCH_THRESHOLDS(3000),
  EXCESS(600),
  WHOLE_POWER(1500),
  DIVIDE(500),
  AFFINE(300),
  GROWTH(1000);

  /** Roughly the picoseconds that SIMD saves on an element. It only ranks and times warm-ups. */
  private final int saving;

  /** The SIMD back end, once C2 has compiled this loop of it. */
  volatile @Nullable Primitives compiled;

  /** Picoseconds lost to the scalar twin. Threads race on it, which only delays the warm-up. */
  long lost;

  /** Whether the loop has had its turn, or has been promised one. */
  volatile boolean claimed;

  Loop(int saving) {
    this.saving = saving;
  }

  /** Books elements that went to the scalar twin. */
  void missed(long elements) {
    if (!claimed) {
      lost += elements * saving;
      WarmUp.consider(this);
    }
  }
}
