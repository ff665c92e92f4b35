package dev.bivi;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the bound behind {@link Result#selectionGap()} is computed from: a point y of the domain and
 * a number η. As F is monotone, f* is at least the least value of f(z) + ⟨F(y), z − y⟩ / η over the
 * domain, however y was found. Immutable. Do not implement this interface.
 */
public interface Witness {
  /** {@return a copy of y, block after block} */
  double[] point();

  /** {@return η; empty for the bound that needs no F, the least value of f on the whole domain} */
  OptionalDouble eta();

  /**
   * {@return for each row of {@link Problem#subjectTo} its price at y, signed as a shadow price}
   */
  double[] prices();

  /**
   * {@return what to add to {@link #point()} in exact arithmetic, where its digits do not suffice}
   */
  Optional<double[]> correction();

  /**
   * {@return what to add to {@link #prices()} likewise; present with a correction and constraints}
   */
  Optional<double[]> priceCorrection();
}
