package dev.bivi;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a selection has changed, and what it could with a little gap. Immutable. Do not implement
 * this interface.
 */
public interface SelectionEffect {
  /** {@return whether the answer differs from the point that the solve had before it selected} */
  boolean hasChanged();

  /**
   * {@return the criterion f at that point; empty without an f, and if the point was too far from
   * equilibrium to show a change}
   */
  OptionalDouble objectiveBefore();

  /**
   * {@return a point with a very small gap and a far lower f than the answer's, if one was seen}
   */
  Optional<PathPoint> nearTie();

  /** {@return a value for {@link Options#within} that reaches that point} */
  OptionalDouble suggestedWithin();
}
