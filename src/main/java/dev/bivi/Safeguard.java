package dev.bivi;

import dev.bivi.method.Guard;

/**
 * The paper's set Ω, which contains the domain X. Inertia can carry a point out of X; it is
 * projected onto Ω first, so operators are never evaluated outside Ω. They must be monotone on Ω.
 */
public final class Safeguard {
  final Guard guard;

  private Safeguard(Guard guard) {
    this.guard = guard;
  }

  /** {@return Ω = X, the default} */
  public static Safeguard feasibleSet() {
    return new Safeguard(Guard.FEASIBLE_SET);
  }

  /** {@return the whole domain of the geometry, which saves a projection in each iteration} */
  public static Safeguard wholeDomain() {
    return new Safeguard(new Guard(true, null));
  }

  /**
   * Returns any set between those two.
   *
   * @param projection maps w to its Bregman projection onto Ω
   * @return the safeguard
   */
  public static Safeguard of(Operator projection) {
    return new Safeguard(new Guard(false, projection));
  }
}
