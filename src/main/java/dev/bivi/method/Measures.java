package dev.bivi.method;

/** What is known of one point. NaN stands for a measure that does not exist. */
final class Measures {
  double gap;
  double relativeGap;
  double objective;

  /** The bound on ⟨H(x), x − z⟩ over the equilibria z that this point's own stage gives. */
  double ownBound;

  /** How far the point is from solving F + ηH, without units. For η = 0 the relative gap. */
  double stageError;

  /** The least {@link #stageError} that rounding lets one see. */
  double stageNoise;

  Measures() {
    clear();
  }

  void clear() {
    gap = Double.NaN;
    relativeGap = Double.NaN;
    objective = Double.NaN;
    ownBound = Double.NaN;
    stageError = Double.NaN;
    stageNoise = 0;
  }

  void copyFrom(Measures other) {
    gap = other.gap;
    relativeGap = other.relativeGap;
    objective = other.objective;
    ownBound = other.ownBound;
    stageError = other.stageError;
    stageNoise = other.stageNoise;
  }
}
