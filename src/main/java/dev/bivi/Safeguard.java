package dev.bivi;

import dev.bivi.method.runtime.SafeguardSet;

/**
 * The paper's set Ω, which contains the domain X. Inertia can carry a point out of X; it is
 * projected onto Ω first, so operators are never evaluated outside Ω. They must be monotone on Ω.
 */
public final class Safeguard {
  final SafeguardSet omega;

  private Safeguard(SafeguardSet omega) {
    this.omega = omega;
  }

  /** {@return Ω = X, the default} */
  public static Safeguard feasibleSet() {
    return new Safeguard(SafeguardSet.FEASIBLE_SET);
  }

  /** {@return the whole domain of the geometry, which saves a projection in each iteration} */
  public static Safeguard wholeDomain() {
    return new Safeguard(new SafeguardSet(true, null));
  }

  /**
   * Returns any set between those two.
   *
   * @param projection maps w to its Bregman projection onto Ω
   * @return the safeguard
   */
  public static Safeguard of(Operator projection) {
    return new Safeguard(new SafeguardSet(false, projection));
  }
}
