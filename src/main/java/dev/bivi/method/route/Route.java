package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;

/** A method that offers points and witnesses to the {@link Incumbent}. It never gives a status. */
public interface Route {
  /** How a stretch of work ended. */
  enum Ending {
    /** It has more to do before it has anything to offer. */
    GOING_ON,
    /** It has offered what it was after. */
    OFFERED,
    STUCK,
    /** The checker has accepted its proof that there is no solution. */
    REFUTED,
    NOT_FINITE,
    /** The budget ran out. */
    STOPPED
  }

  /** Returns the name that results give it. */
  String name();

  /** Works on, no further than to its next look at the point. */
  Ending advance();

  /** Offers what it has, as the run ends without it. */
  default void conclude() {}

  /** Returns the measures that a callback sees. */
  Certificate latest();

  /** Returns the point that a callback sees. */
  double[] point();

  /** Returns the latest iterate, where that point is a mean. */
  default double[] last() {
    return point();
  }
}
