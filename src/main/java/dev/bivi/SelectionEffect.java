package dev.bivi;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a selection has changed, and what it could with a little gap. Immutable. Do not implement
 * this interface.
 */
public interface SelectionEffect {
  /**
   * {@return whether the answer differs from an equilibrium that was found without the selection;
   * empty if a large solve selected before it had one}
   */
  Optional<Boolean> hasChanged();

  /** {@return the criterion f at that equilibrium, if there are both} */
  OptionalDouble objectiveBefore();

  /**
   * {@return a point with a very small gap and a far lower f than the answer's, if one was seen}
   */
  Optional<PathPoint> nearTie();

  /** {@return a value for {@link Options#within} that reaches that point} */
  OptionalDouble suggestedWithin();
}
