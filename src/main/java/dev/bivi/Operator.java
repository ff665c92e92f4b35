package dev.bivi;

/** A map from points to vectors of the same length, such as the paper's F or H. */
@FunctionalInterface
public interface Operator {
  /**
   * Writes the operator's value at {@code x} into every entry of {@code out}. The solver calls this
   * from the thread that solves, with two distinct arrays that it owns: neither change {@code x}
   * nor keep either array.
   *
   * @param x the point
   * @param out receives the value
   */
  void apply(double[] x, double[] out);
}
