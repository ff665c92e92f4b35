package dev.bivi.method;

import dev.bivi.Status;

/** Puts a status into words. */
public final class Endings {
  public static final String PAPER_RAN = "the paper's method ran its iterations";

  static final String NO_DISTANCE =
      "the distance to a solution could not be estimated; if the problem is badly conditioned, x may be"
          + " far from one although its residual is small";

  static final String NO_BOUND =
      "the variables differ so much in size that rounding allows no bound on the criterion; the"
          + " selection was checked among the equilibria near x";

  static final String SEARCH_CUT =
      "the run ended before it had found the greatest η; more of the allowed gap may buy a lower"
          + " objective";

  static final String GAP_TOO_SMALL =
      "x meets the tolerance, but rounding or the operator's accuracy may allow no gap as small as the one"
          + " to select within";

  static final String OWN_LOGARITHM =
      "F may fail at the boundary. If it holds a term τ ln x, take that out and state it with"
          + " Problem.withEntropy(τ), which keeps it inside the steps";

  private Endings() {}

  /** The {@code culprit} is the operator to name if one is not monotone. */
  public static String explain(Status status, String culprit) {
    return switch (status) {
      case SOLVED -> "the certificates meet their tolerances";
      case ITERATION_LIMIT -> "the iterations ran out before the certificates met their tolerances";
      case TIME_LIMIT -> "the time ran out before the certificates met their tolerances";
      case CANCELLED -> "the run was stopped before the certificates met their tolerances";
      case DIVERGED ->
          "the problem has no solution: the operator drives x ever further along a ray";
      case STALLED ->
          "the certificates stopped improving: the tolerances may be finer than rounding allows,"
              + " or the problem may have no solution or no best one";
      case NOT_MONOTONE -> culprit + " is not monotone: the gap holds, but no selection is proven";
      case NOT_FINITE -> "an operator returned NaN or an infinity, or the iterates overflowed";
    };
  }
}
