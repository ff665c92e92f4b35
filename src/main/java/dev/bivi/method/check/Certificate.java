package dev.bivi.method.check;

/** What is known of a point, and of a witness with it. NaN stands for what does not exist. */
public final class Certificate {
  private static final Certificate UNKNOWN = new Certificate();

  public double gap = Double.NaN;
  public double relativeGap = Double.NaN;

  /** Falls steadily toward an equilibrium, while the worst row may keep the relative gap at 1. */
  public double progress = Double.NaN;

  /** The worst breach of a linear constraint, in that row's own scale. */
  public double breach;

  /** The estimated distance to a solution: the largest over the variables, each in its scale. */
  public double distance = Double.NaN;

  public double objective = Double.NaN;

  /** What the selection tolerance multiplies. */
  public double criterionSize = Double.NaN;

  /** The proven bound on f(x) − f*, which may be infinite. */
  public double excess = Double.POSITIVE_INFINITY;

  /** The same among the equilibria within reach, in directions that nothing else can bound. */
  public double nearExcess = Double.POSITIVE_INFINITY;

  /** The part of those bounds that is f(x) less f at the witness. */
  public double rise = Double.NaN;

  public void clear() {
    copyFrom(UNKNOWN);
  }

  public void copyFrom(Certificate other) {
    gap = other.gap;
    relativeGap = other.relativeGap;
    progress = other.progress;
    breach = other.breach;
    distance = other.distance;
    objective = other.objective;
    criterionSize = other.criterionSize;
    excess = other.excess;
    nearExcess = other.nearExcess;
    rise = other.rise;
  }
}
