package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;

/**
 * Says which stages are wanted, one after the other, and takes their solutions. The steps and
 * Newton's method can each go on where the other has left it.
 */
public interface Course {
  /** Returns the η of the stage that is wanted next, or 0 if there is none. */
  double aim();

  /** Tells it of a point near which the stages will lie. */
  default void expectNear(double[] point) {}

  /** Returns the stage error that will do for a point with these measures, or 0 for the least. */
  double accuracy(double eta, Certificate its);

  /** Takes the solution of any stage. */
  void take(double[] point, double eta, Certificate its);

  /** Notes that no solution of a stage was found, perhaps as it has none. */
  void miss(double eta);

  default boolean isOn() {
    return aim() > 0;
  }
}
