package dev.bivi.method.certify;

/** What is known of one point. NaN stands for a measure that does not exist. */
public final class Measures {
  public double gap;
  public double relativeGap;
  public double objective;

  /** The estimated distance to a solution: the largest over the variables, each in its scale. */
  public double distance;

  /** What the selection tolerance multiplies at this point. */
  public double selectionScale;

  /** The bound on ⟨H(x), x − z⟩ over the equilibria z that this point's own stage gives. */
  double ownBound;

  /** How far the point is from solving F + ηH, without units. For η = 0 the relative gap. */
  public double stageError;

  /** The least {@link #stageError} that rounding lets one see. */
  public double stageNoise;

  public Measures() {
    clear();
  }

  public void clear() {
    gap = Double.NaN;
    relativeGap = Double.NaN;
    objective = Double.NaN;
    distance = Double.NaN;
    selectionScale = Double.NaN;
    ownBound = Double.NaN;
    stageError = Double.NaN;
    stageNoise = 0;
  }

  public void copyFrom(Measures other) {
    gap = other.gap;
    relativeGap = other.relativeGap;
    objective = other.objective;
    distance = other.distance;
    selectionScale = other.selectionScale;
    ownBound = other.ownBound;
    stageError = other.stageError;
    stageNoise = other.stageNoise;
  }
}
