package dev.bivi;

/** One method's turn in a solve: see {@link Result#route()}. Do not implement this interface. */
public interface Leg {
  /**
   * {@return the method's name, such as {@code steps} or {@code newton}; later releases may add
   * some}
   */
  String method();

  /** {@return its calls of F, with those for checking what it found} */
  long evaluations();

  /** {@return its time} */
  double seconds();
}
