package dev.bivi;

/**
 * The solution of F + ηH for one η, measured as a result is. A greater η gives up more gap for a
 * lower f. Immutable. Do not implement this interface.
 */
public interface PathPoint {
  /** {@return η} */
  double eta();

  /** {@return its {@link Result#gap()}} */
  double gap();

  /** {@return its {@link Result#relativeGap()}} */
  double relativeGap();

  /** {@return the criterion f there} */
  double objective();
}
