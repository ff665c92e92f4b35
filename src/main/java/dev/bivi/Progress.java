package dev.bivi;

/**
 * A view of a running solve, valid only inside the callback that receives it.
 *
 * <p>Under the automatic method the measures describe the latest point that was checked, and are
 * free. Under {@link PaperMethod} they describe the ergodic mean, and the first that needs F costs
 * one evaluation. A measure that does not exist is NaN.
 */
public interface Progress {
  /** {@return the number of finished iterations} */
  long iteration();

  /** {@return the calls of F so far} */
  long evaluations();

  /** {@return the time spent so far, without the time spent in callbacks} */
  double seconds();

  /** {@return the gap, as in {@link Result#gap()}} */
  double gap();

  /** {@return the gap over its scale, as in {@link Result#relativeGap()}} */
  double relativeGap();

  /** {@return the selection criterion f} */
  double objective();

  /** {@return the proven bound on f(x) − f*} */
  double selectionGap();

  /** {@return the paper's D, the distance that the ergodic mean just moved} */
  double stationarity();

  /** {@return the paper's φ, the squared norm of x − P(x − F(x)) at the ergodic mean} */
  double residual();

  /** {@return the step λ of this iteration} */
  double stepSize();

  /** {@return the regularization η of this iteration} */
  double regularization();

  /** {@return the inertia α of this iteration} */
  double inertia();

  /**
   * Copies the current point: the ergodic mean under {@link PaperMethod}, else the latest iterate.
   * On the {@code working-set} route it is the best point that a round has ended with.
   *
   * @param out receives the point
   */
  void copyPoint(double[] out);

  /**
   * Copies the last iterate. Under {@link PaperMethod} that is x after this iteration, as in {@link
   * Result#last()}; else it is the current point.
   *
   * @param out receives the point
   */
  default void copyLast(double[] out) {
    copyPoint(out);
  }
}
