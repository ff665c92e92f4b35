package dev.bivi;

/** Watches a solve. */
@FunctionalInterface
public interface Callback {
  /**
   * Called after every iteration, on the thread that solves.
   *
   * @param progress the state of the run, valid during this call
   * @return false to stop with {@link Status#CANCELLED} and the best point so far
   */
  boolean onIteration(Progress progress);
}
