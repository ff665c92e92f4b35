package dev.bivi;

/** A parameter of the paper's method as a function of the iteration. */
@FunctionalInterface
public interface Schedule {
  /**
   * Returns the value for one iteration.
   *
   * @param iteration the paper's k, from 0
   * @return a finite value, not negative
   */
  double at(long iteration);

  /**
   * Returns a schedule that never changes.
   *
   * @param value the value at every iteration
   * @return the schedule
   */
  static Schedule constant(double value) {
    return iteration -> value;
  }

  /**
   * Returns {@code first / (k + 1)^exponent}.
   *
   * @param first the value at iteration 0
   * @param exponent the rate of decay; the paper's experiments use 0.5
   * @return the schedule
   */
  static Schedule decaying(double first, double exponent) {
    if (exponent == 0.5) {
      return iteration -> first / Math.sqrt(iteration + 1.0);
    }
    return iteration -> first / StrictMath.pow(iteration + 1.0, exponent);
  }
}
