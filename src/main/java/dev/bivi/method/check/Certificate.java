package dev.bivi.method.check;

/** What is known of a point, and of a witness with it. NaN stands for what does not exist. */
public final class Certificate {
  public double gap;
  public double relativeGap;

  /** Falls steadily toward an equilibrium, while the worst row may keep the relative gap at 1. */
  public double progress;

  /** The worst breach of a linear constraint, in that row's own scale. */
  public double breach;

  /** The estimated distance to a solution: the largest over the variables, each in its scale. */
  public double distance;

  public double objective;

  /** What the selection tolerance multiplies. */
  public double criterionSize;

  /** The proven bound on f(x) − f*, which may be infinite. */
  public double excess;

  /** The same among the equilibria within reach, in directions that nothing else can bound. */
  public double nearExcess;

  /** The part of those bounds that is f(x) less f at the witness. */
  public double rise;

  public Certificate() {
    clear();
  }

  public void clear() {
    gap = Double.NaN;
    relativeGap = Double.NaN;
    progress = Double.NaN;
    breach = 0;
    distance = Double.NaN;
    objective = Double.NaN;
    criterionSize = Double.NaN;
    excess = Double.POSITIVE_INFINITY;
    nearExcess = Double.POSITIVE_INFINITY;
    rise = Double.NaN;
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
